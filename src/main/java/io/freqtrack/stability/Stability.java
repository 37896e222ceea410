package io.freqtrack.stability;

import io.freqtrack.stability.ReadingSeries.Count;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The frequency stability of one signal, from a counter's readings without dead time.
 *
 * <pre>{@code
 * ReadingSeries series = new ReadingSeries();
 * readings.forEach(series::add);
 * List<Deviations> table = Stability.of(series).octaves();
 * }</pre>
 *
 * <p>A gap or a restart loses the count of cycles, so the readings fall into unbroken runs, and every term lies in one.
 */
public final class Stability {
    /** The fewest successive readings that give all four deviations. */
    public static final int LEAST_READINGS = 3;

    /** The share of a normal distribution that lies over one standard deviation above its mean. */
    private static final double TAIL = 0.15865525393145707;
    /** The kind of noise is told reliably where a run holds so many averaging times. */
    private static final int TELLING_TAUS = 64;

    private final ReadingSeries.Windows windows;
    /** The phase at the windows' edges, in Hz times windows. */
    private final List<double[]> runs = new ArrayList<>();

    private final double referenceHz;
    private final boolean nominal;
    private final int longestRun;

    private Stability(ReadingSeries.Windows windows, @Nullable Double nominalHz) {
        this.windows = windows;
        List<Count> counts = windows.counts();
        int start = 0;
        for (int end = 1; end <= counts.size(); end++) {
            if (end == counts.size() || !follows(counts.get(end), counts.get(end - 1))) {
                runs.add(phaseOf(counts.subList(start, end)));
                start = end;
            }
        }
        longestRun = runs.stream().mapToInt(phase -> phase.length - 1).max().orElse(0);
        nominal = nominalHz != null;
        referenceHz = nominalHz != null
                ? nominalHz
                : counts.stream()
                        .mapToDouble(count -> count.source().centerHz() + count.offsetHz())
                        .average()
                        .orElse(0);
    }

    /** In fractions of the readings' nominal frequency, or else of their mean. */
    public static Stability of(ReadingSeries series) {
        return of(series, null);
    }

    /** In fractions of this frequency, where one is given. */
    public static Stability of(ReadingSeries series, @Nullable Double nominalHz) {
        return new Stability(series.windows(), nominalHz != null ? nominalHz : series.nominalHz());
    }

    /** At 1, 2, 4 and so on windows, as far as all four deviations have a term. Empty where the readings are too few. */
    public List<Deviations> octaves() {
        List<Deviations> table = new ArrayList<>();
        for (int m = 1; m <= longestRun / LEAST_READINGS; m *= 2) {
            at(m).ifPresent(table::add);
        }
        return table;
    }

    /** At m windows. Nothing where no run is twice as long, or where the fractions would be of 0 Hz. */
    public Optional<Deviations> at(long windowCount) {
        if (windowCount < 1 || windowCount > longestRun / 2 || referenceHz == 0) {
            return Optional.empty();
        }
        int m = (int) windowCount;
        Variances variances = Variances.of(runs, m);
        double freedom = noiseAt(variances).degreesOfFreedom(runs, m);
        ChiSquaredDistribution chiSquared = new ChiSquaredDistribution(freedom);
        double tauSeconds = (double) m * windowMillis() / 1e3;
        double adev = fraction(variances.allan());
        double mdev = fraction(variances.modified());
        return Optional.of(new Deviations(
                tauSeconds,
                variances.terms(),
                adev,
                adev * Math.sqrt(freedom / chiSquared.inverseCumulativeProbability(1 - TAIL)),
                adev * Math.sqrt(freedom / chiSquared.inverseCumulativeProbability(TAIL)),
                known(mdev),
                known(tauSeconds * mdev / Math.sqrt(3)),
                known(fraction(variances.hadamard()))));
    }

    /** How many windows are used. */
    public int readings() {
        return windows.counts().size();
    }

    /** How many gaps and restarts lie between them. */
    public int breaks() {
        return Math.max(0, runs.size() - 1);
    }

    /** The most windows that follow each other without a break. */
    public int longestRun() {
        return longestRun;
    }

    /** The windows' length; 0 where there is none. */
    public long windowMillis() {
        return readings() == 0 ? 0 : windows.counts().get(0).source().windowMillis();
    }

    /** How many readings were left out since their windows differ in length from the latest one. */
    public long otherLengthReadings() {
        return windows.otherLength();
    }

    /** How many readings were left out since a later one has the same time and another frequency. */
    public long replacedReadings() {
        return windows.replaced();
    }

    /** The frequency that the deviations are fractions of. */
    public double referenceHz() {
        return referenceHz;
    }

    /** False where {@link #referenceHz} is the readings' mean. */
    public boolean referenceIsNominal() {
        return nominal;
    }

    /** The widths of the filters that the readings were measured through. Phase noise grows with them. */
    public DoubleSummaryStatistics bandwidthHz() {
        return windows.counts().stream()
                .mapToDouble(count -> count.source().bandwidthHz())
                .summaryStatistics();
    }

    /**
     * A long averaging time has too few terms to show its own noise, and takes that of a shorter one. But phase noise
     * gives narrow bounds and yields to frequency noise in the end, so it has to show at both.
     */
    private PowerLawNoise noiseAt(Variances variances) {
        int tellingM = Math.max(PowerLawNoise.LEAST_TELLING_M, Math.min(variances.m(), longestRun / TELLING_TAUS));
        if (tellingM == variances.m()) {
            return PowerLawNoise.of(variances);
        }
        PowerLawNoise told = PowerLawNoise.of(Variances.of(runs, tellingM));
        boolean isPhaseNoise = told.compareTo(PowerLawNoise.WHITE_FREQUENCY) < 0;
        if (tellingM > variances.m() || !isPhaseNoise) {
            return told;
        }
        PowerLawNoise own = PowerLawNoise.of(variances);
        return own.compareTo(told) > 0 ? own : told;
    }

    private double fraction(double varianceHz2) {
        return Math.sqrt(varianceHz2) / Math.abs(referenceHz);
    }

    private static @Nullable Double known(double value) {
        return Double.isNaN(value) ? null : value;
    }

    private static boolean follows(Count count, Count earlier) {
        return count.source().continues(earlier.source())
                && count.startMillis() - earlier.startMillis() == count.source().windowMillis();
    }

    /** The run's mean frequency is taken off first, since its ramp of phase would use up the digits. */
    private static double[] phaseOf(List<Count> run) {
        double meanHz = run.stream().mapToDouble(Count::offsetHz).average().orElseThrow();
        double[] phase = new double[run.size() + 1];
        for (int i = 0; i < run.size(); i++) {
            phase[i + 1] = phase[i] + (run.get(i).offsetHz() - meanHz);
        }
        return phase;
    }
}
