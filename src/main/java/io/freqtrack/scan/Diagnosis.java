package io.freqtrack.scan;

import io.freqtrack.Text;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.frontend.FrontEnd;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.frontend.LockReport;
import io.freqtrack.scan.choose.Rounding;
import io.freqtrack.scan.inspect.Contents;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Output;
import io.freqtrack.scan.samples.Quantiles;
import io.freqtrack.scan.samples.Samples;
import io.freqtrack.scan.samples.Spectrogram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * Tells why a track is not to be trusted, by running its settings again on a few pieces of the recording. Each answer
 * names the cause, and the flag that cures it where there is one.
 */
public final class Diagnosis {
    /** The kurtosis of one signal 8 dB over the noise, where the phase begins to slip. */
    private static final double NOISY = 1.27;
    /** Shaped PSK has up to 1.5 by itself. */
    private static final double NOISY_PSK = 1.7;
    /** Past here the decimator has begun to cut, in cycles per output sample. */
    private static final double FILTER_EDGE = 0.38;

    private static final double NOTABLE_LOSS = 0.2;
    private static final int MAX_SPECTRUM_SIZE = 1 << 14;

    private final FrontEndSpec spec;
    private final EstimatorSpec estimator;
    private final double rateHz;
    private final List<Excerpt> pieces;
    private final List<Output> outputs = new ArrayList<>();
    private final List<Output.Run> runs = new ArrayList<>();

    /** @param pieces at least one, from a {@link Sampler} */
    public Diagnosis(List<Excerpt> pieces, FrontEndSpec spec, EstimatorSpec estimator) {
        this.pieces = pieces;
        this.spec = spec;
        this.estimator = estimator;
        rateHz = pieces.get(0).rateHz();
        for (Excerpt piece : pieces) {
            Output output =
                    new Output(spec, rateHz, piece.samples(), 0, piece.samples().count());
            outputs.add(output);
            runs.addAll(output.runs());
        }
    }

    /** How many input samples a piece should have. */
    public static long samplesFor(FrontEndSpec spec, EstimatorSpec estimator) {
        return spec.decimate()
                * Math.max(
                        spec.autoTune() ? 16_384L : 1024L,
                        10L * estimator.smoother().length());
    }

    /** The first fault that shows, given the share of the whole recording for which there are estimates. */
    public Optional<String> fault(double estimatedShare) {
        return tuningOutsideBand()
                .or(this::powerOutsideBand)
                .or(this::missingCarrier)
                .or(() -> lostLock(estimatedShare))
                .or(this::noise)
                .or(this::signalOnEdge);
    }

    private FrontEnd frontEnd() {
        return outputs.get(0).frontEnd();
    }

    private String usableBand() {
        return "the usable band, " + hz(frontEnd().lowestHz()) + " to "
                + hz(frontEnd().highestHz()) + " Hz";
    }

    private Optional<String> tuningOutsideBand() {
        boolean outside = spec.tuneHz() != 0
                && (spec.tuneHz() < frontEnd().lowestHz()
                        || spec.tuneHz() > frontEnd().highestHz());
        return when(
                outside,
                "--tune " + Text.plain(spec.tuneHz()) + " lies outside " + usableBand()
                        + ", so the track is of something else. A larger --decimate widens the band towards its ends");
    }

    /** Beside a band that the user chose there may well be stronger signals, but the track must not be their leakage. */
    private Optional<String> powerOutsideBand() {
        Samples input = pieces.get(pieces.size() / 2).samples();
        int size = Math.min(MAX_SPECTRUM_SIZE, Integer.highestOneBit(input.count() / 2));
        boolean chosen = spec.autoTune() ? spec.band() != null : spec.decimate() > 1;
        if (size < 256 || spec.swapIq() || spec.iqSkew() != 0 || (chosen ? spec.autoTune() : !input.isReal())) {
            return Optional.empty();
        }
        Spectrogram spectrum = Spectrogram.of(input, size, input.count());
        double[] density = spectrum.row(0);
        Interval passed = chosen
                ? Interval.around(spec.tuneHz() / rateHz, 1.2 / spec.decimate()).widened(2.0 / size)
                : new Interval(frontEnd().lowestHz() / rateHz, frontEnd().highestHz() / rateHz);
        double inside = 0;
        double outside = 0;
        int peak = -1;
        // A constant offset of real samples is no signal.
        for (int bin = input.isReal() && !chosen ? 2 : 0; bin < density.length; bin++) {
            double cycles = spectrum.cyclesOf(bin);
            if (passed.contains(cycles) || passed.contains(cycles - Math.signum(cycles))) {
                inside += density[bin];
            } else {
                outside += density[bin];
                peak = peak < 0 || density[bin] > density[peak] ? bin : peak;
            }
        }
        if (!(outside > (chosen ? 1e7 : 1) * inside)) {
            return Optional.empty();
        }
        return Optional.of(
                "most of the power lies outside " + usableBand() + ", near " + hz(spectrum.cyclesOf(peak) * rateHz)
                        + " Hz, so the track is of something weaker. --tune and --decimate move the band");
    }

    private Optional<Samples> longestRun() {
        return runs.stream().map(Output.Run::samples).max(Comparator.comparingInt(Samples::count));
    }

    private Optional<String> missingCarrier() {
        int order = spec.phaseOrder() > 1
                ? 1
                : longestRun().map(Contents::phaseOrder).orElse(1);
        return when(
                order > 1,
                "the signal looks like " + (order == 2 ? "BPSK" : "QPSK")
                        + ", which has no carrier, so the track and its error bars are wrong. Add --phase-order "
                        + order);
    }

    private Optional<String> lostLock(double estimatedShare) {
        List<LockReport> reports =
                outputs.stream().map(output -> output.frontEnd().lockReport()).toList();
        double unsteady = reports.stream().mapToDouble(LockReport::unsteady).sum();
        double faded = reports.stream().mapToDouble(LockReport::faded).sum();
        double all = reports.stream().mapToDouble(LockReport::total).sum();
        // A signal that ends once has not been lost.
        boolean lost = unsteady > NOTABLE_LOSS * all
                || (faded > NOTABLE_LOSS * all
                        && reports.stream().mapToInt(LockReport::losses).sum() > 1);
        return when(
                spec.autoTune() && lost && estimatedShare < 1 - NOTABLE_LOSS,
                "--tune auto had no lock for " + percent(1 - estimatedShare) + " of the recording, because "
                        + (unsteady > faded
                                ? "the signal is too weak or too wide for this --decimate, or has no carrier"
                                : "the signal faded or paused for too long. A fixed --tune with --squelch-db needs no lock"));
    }

    /** The magnitude tells noise, but deep modulation too; so the track must also scatter as that of noise does. */
    private Optional<String> noise() {
        double share = Contents.unsteadyShare(
                runs.stream().map(Output.Run::samples).toList(), spec.phaseOrder() > 1 ? NOISY_PSK : NOISY);
        if (!(share > 0.5)) {
            return Optional.empty();
        }
        boolean slips = estimator.domain() == Domain.ANGLE || estimator.domain() == Domain.UNWRAPPED;
        boolean smooth = scatter(runs) < (slips ? 0.03 : 0.3) * scatter(runsOfNoise());
        return when(
                !smooth,
                "the track is mostly noise: for " + percent(share)
                        + " of it there is no signal that stands clear of the"
                        + " noise and of other signals. A narrower band (--tune, --decimate) lifts a weak one, and --squelch-db leaves out pauses");
    }

    private List<Output.Run> runsOfNoise() {
        int factor = Math.min(2, spec.decimate());
        int count = factor
                * Math.min(1 << 18, Math.max(2048, 12 * estimator.smoother().length()));
        Random random = new Random(1);
        Samples noise = new Samples(false, 0, 1, count);
        noise.add(
                DoubleStream.generate(random::nextGaussian).limit(count).toArray(),
                DoubleStream.generate(random::nextGaussian).limit(count).toArray(),
                count);
        return new Output(FrontEndSpec.NONE.withDecimate(factor), 1, noise, 0, count).runs();
    }

    /** The median second difference of a track over its smoother's length; NaN where the runs are too short. */
    private double scatter(List<Output.Run> some) {
        int lag = estimator.smoother().length();
        DoubleStream.Builder bends = DoubleStream.builder();
        for (Output.Run run : some) {
            double[] track = run.estimates(estimator);
            for (int i = 2 * lag; i < track.length; i += 1 + lag / 2) {
                bends.add(Math.abs(track[i] - 2 * track[i - lag] + track[i - 2 * lag]));
            }
        }
        return Quantiles.median(bends.build().filter(Double::isFinite).toArray());
    }

    private Optional<String> signalOnEdge() {
        boolean onEdge = spec.decimate() > 1
                && !spec.hasLoop()
                && longestRun()
                        .filter(run -> run.count() >= 64 && Math.abs(Contents.meanCycles(run)) > FILTER_EDGE)
                        .isPresent();
        return when(
                onEdge,
                "the signal lies outside " + usableBand()
                        + ", where the filter cuts it and it may alias. Move --tune towards it, or lower --decimate");
    }

    private static Optional<String> when(boolean condition, String fault) {
        return condition ? Optional.of(fault) : Optional.empty();
    }

    private static String hz(double hz) {
        return Text.plain(Rounding.toDigits(hz, 5));
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
