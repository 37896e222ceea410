package io.freqtrack.scan.choose;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.reading.BlindErrorMeter;
import io.freqtrack.scan.inspect.Emission;
import io.freqtrack.scan.inspect.Kind;
import io.freqtrack.scan.samples.Curve;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Output;
import io.freqtrack.scan.samples.Samples;
import java.util.Arrays;
import java.util.List;

/**
 * One front end on one signal, with {@code kay} at lengths that grow by √2. It has the least noise of the finite
 * smoothers, and a finite one has settled after its length, which a short burst needs.
 */
final class Trial {
    /** Of the front end's output; it bounds the time that a trial takes. */
    private static final int MOST_SAMPLES = 1 << 16;
    /** The share of the signal that the smoother's start-up may cost. */
    private static final double MOST_SETTLING = 0.22;
    /** A rise by this much is past the first minimum of the error, and no accident. */
    private static final double PAST_MINIMUM = 1.2;

    private static final double STEP = Math.sqrt(2);
    private static final double LEAP = 3;
    /** In power: 9 dB. */
    private static final double NOISY_SNR = 8;

    private static final int ROWS_IN_LENGTH = 8;

    /** The decimator has already cost the run its ends. */
    private static final int DECIMATOR_SAMPLES = 10;

    private final Emission signal;
    private final double rateHz;
    private final Output output;
    private final Interval tried;
    private final List<Output.Run> runs;
    private final Probes probes;
    private final int longest;

    Trial(Samples excerpt, double rateHz, Emission signal, FrontEndSpec spec) {
        this.signal = signal;
        this.rateHz = rateHz;
        double margin = 200.0 * spec.decimate() + (spec.removeDc() ? 8192 : 0);
        double from = signal.span().from();
        tried = new Interval(from, Math.min(signal.span().to(), from + (double) MOST_SAMPLES * spec.decimate()));
        output =
                new Output(spec, rateHz, excerpt, excerpt.indexOf(from - margin), excerpt.indexOf(tried.to() + margin));
        runs = output.runs().stream()
                .filter(run -> spanOf(run).overlap(tried) > 0)
                .toList();
        probes = Probes.of(signal, tried);
        longest = longestLength();
    }

    private static Interval spanOf(Output.Run run) {
        return new Interval(
                run.samples().positionOf(0),
                run.samples().positionOf(run.samples().count()));
    }

    /** @param shortest in positions: a smoother that another trial has shown to round off nothing, or 0 */
    Settings best(Domain domain, double shortest) {
        return signal.kind() == Kind.KEYED
                ? cheapest(domain)
                : firstMinimum(domain, shortest / output.spec().decimate());
    }

    /** Against a known course, a length that smooths the movement away shows as an error. */
    private Settings cheapest(Domain domain) {
        Settings best = settings(domain, longest);
        for (double length = longest / STEP; length >= SmootherSpec.MIN_LENGTH; length /= STEP) {
            Settings next = settings(domain, roundLength(length));
            best = next.cost() < best.cost() ? next : best;
        }
        return best;
    }

    /**
     * The length at the first minimum of the blind error. A later one may be lower, but only because the signal's own
     * movement has been smoothed away.
     */
    private Settings firstMinimum(Domain domain, double shortest) {

        // In noise, a symbol is read best from most of its length, though that rounds its edges.
        boolean noisyFsk =
                signal.kind() == Kind.FSK && signal.snrAt(1.0 / output.spec().decimate()) < NOISY_SNR;
        int length = Math.max(
                SmootherSpec.MIN_LENGTH, roundLength(noisyFsk ? 0.7 * longest : Math.min(shortest, longest / LEAP)));
        Settings best = settings(domain, length);
        // While noise rules, the error falls with the length to the power of 1.5, and no minimum can lie between.
        while (signal.kind() != Kind.FSK && LEAP * LEAP * length < longest) {
            Settings far = settings(domain, roundLength(LEAP * length));
            if (!(far.rmseHz() < 1.15 * noiseAt(far, best))) {
                break;
            }
            best = far;
            length = lengthOf(far);
        }
        int rises = 0;
        boolean falling = false;
        while (rises < 2 && length < longest) {
            length = Math.min(longest, Math.max(length + 1, roundLength(STEP * length)));
            Settings next = settings(domain, length);
            if (Double.isNaN(next.rmseHz())) {
                // The runs are too short to measure this length. A steady signal's error goes on falling as it did.
                next = settings(domain, longest);
                return falling && agrees(next, best) ? next.withRmseHz(noiseAt(next, best)) : best;
            }
            falling = next.rmseHz() < 0.85 * best.rmseHz();
            // Rows that are noise have a plateau, which is no minimum.
            if (next.rmseHz() < best.rmseHz() || next.coverage() > 1.1 * best.coverage()) {
                if (next.coverage() < 0.7 * best.coverage()) {
                    break;
                }
                best = next;
                rises = 0;
            } else if (next.rmseHz() > PAST_MINIMUM * best.rmseHz()) {
                rises += next.rmseHz() > PAST_MINIMUM * PAST_MINIMUM * best.rmseHz() ? 2 : 1;
            }
        }
        return best;
    }

    /** The error that a longer smoother has if that of a shorter one is all noise. */
    private static double noiseAt(Settings longer, Settings shorter) {
        double ratio = (double) lengthOf(longer) / lengthOf(shorter);
        return shorter.rmseHz() / (ratio * Math.sqrt(ratio));
    }

    /** Whether two tracks differ by no more than the error of the shorter smoother's. */
    private boolean agrees(Settings longer, Settings shorter) {
        double[] a = read(probes.middles(), tracks(longer.estimator()), lengthOf(longer));
        double[] b = read(probes.middles(), tracks(shorter.estimator()), lengthOf(shorter));
        return rms(a, b) * rateHz < 2 * shorter.rmseHz();
    }

    private static int lengthOf(Settings settings) {
        return settings.estimator().smoother().length();
    }

    private static int roundLength(double length) {
        return (int) Rounding.toDigits(Math.rint(length), 2);
    }

    /** A smoother loses its length of each run, and for FSK must fit into a symbol. */
    private int longestLength() {
        double[] counts = runs.stream()
                .mapToDouble(run -> spanOf(run).overlap(tried) / output.spec().decimate())
                .toArray();
        double all = 0;
        double squares = 0;
        for (double count : counts) {
            all += count;
            squares += count * count;
        }
        // The scatter of what has no steady phase hides its movement from the blind error.
        double longest = MOST_SETTLING * squares / Math.max(1, all) / (signal.kind() == Kind.OTHER ? 2.5 : 1)
                - DECIMATOR_SAMPLES;
        // Where a lock comes late, less is left to spend.
        double spare = share(read(
                        probes.middles(),
                        tracks(EstimatorSpec.of(Smoother.KAY, Domain.ANGLE, SmootherSpec.MIN_LENGTH)),
                        SmootherSpec.MIN_LENGTH))
                - Settings.FAIR_COVERAGE
                - 0.01;
        if (spare > 0.02) {
            longest = Math.min(
                    longest,
                    spare * signal.span().within(tried).length() / output.spec().decimate() / counts.length);
        }
        if (signal.kind() == Kind.FSK) {
            longest =
                    Math.min(longest, 0.8 * signal.holdLength() / output.spec().decimate());
        }
        return Math.max(SmootherSpec.MIN_LENGTH, (int) Rounding.downToDigits(Math.max(1, longest + 0.5), 2));
    }

    private Settings settings(Domain domain, int length) {
        EstimatorSpec estimator = EstimatorSpec.of(Smoother.KAY, domain, length);
        List<double[]> tracks = tracks(estimator);
        double[] middles = read(probes.middles(), tracks, length);
        double tolerance = 0.6 * signal.corridor().width();
        double onSignal = probes.peaks().isEmpty()
                ? shareNear(middles, probes.middles(), tolerance)
                : shareNear(
                        read(probes.peaks(), tracks, length),
                        probes.peaks(),
                        Math.max(signal.ridgeCycles(), signal.kind() == Kind.PSK ? 0 : tolerance));
        // Keying pulls a track by more than its scatter shows.
        double rmse = signal.kind() == Kind.KEYED
                ? rms(
                        middles,
                        probes.middles().stream()
                                .mapToDouble(Curve.Point::cycles)
                                .toArray())
                : blindRmse(estimator, tracks);
        return new Settings(
                output.spec(),
                estimator.withEvery(Math.max(1, length / ROWS_IN_LENGTH)),
                rmse * rateHz,
                share(middles) * (signal.kind() == Kind.KEYED ? 1 : onSignal));
    }

    private List<double[]> tracks(EstimatorSpec estimator) {
        return runs.stream().map(run -> run.estimates(estimator)).toList();
    }

    /** In cycles per input sample. */
    private double blindRmse(EstimatorSpec estimator, List<double[]> tracks) {
        BlindErrorMeter meter =
                new BlindErrorMeter(estimator.smoother(), output.frontEnd().noise());
        for (int i = 0; i < runs.size(); i++) {
            Samples samples = runs.get(i).samples();
            double[] estimates = tracks.get(i);
            int to = samples.indexOf(tried.to());
            for (int from = Math.min(
                            to,
                            samples.indexOf(tried.from()) + estimator.smoother().length());
                    from < to;
                    from++) {
                int start = from;
                while (from < to && !Double.isNaN(estimates[from])) {
                    from++;
                }
                if (from > start) {
                    meter.add(estimates, start, from);
                    meter.breakOff();
                }
            }
        }
        return meter.closeWindow()
                / ((double) output.spec().phaseOrder() * output.spec().decimate());
    }

    /** The track at each point's position; NaN where it has no settled estimate from within the signal's time. */
    private double[] read(List<Curve.Point> points, List<double[]> tracks, int length) {
        double delay = length / 2.0 * output.spec().decimate();
        // The decimator spreads the signal's edges.
        double blur = Math.min(3.0 * output.spec().decimate(), 0.1 * tried.length());
        Interval inside = new Interval(tried.from() + 2 * delay + blur, tried.to() - blur);
        double[] cycles = new double[points.size()];
        Arrays.fill(cycles, Double.NaN);
        for (int i = 0; i < runs.size(); i++) {
            Samples samples = runs.get(i).samples();
            Interval settled = spanOf(runs.get(i)).within(inside);
            double[] track = tracks.get(i);
            for (int p = 0; p < cycles.length; p++) {
                double position = points.get(p).position() + delay;
                if (settled.length() > 0 && settled.contains(position)) {
                    int index = Math.min(track.length - 1, samples.indexOf(position));
                    // On a sweep, half a sample's time makes a difference.
                    cycles[p] = output.cyclesOf(track[index]) + signal.slope() * (position - samples.positionOf(index));
                }
            }
        }
        return cycles;
    }

    private static double share(double[] values) {
        int known = 0;
        for (double value : values) {
            known += Double.isNaN(value) ? 0 : 1;
        }
        return known / Math.max(1.0, values.length);
    }

    /** Of the values that are known. */
    private static double shareNear(double[] values, List<Curve.Point> points, double tolerance) {
        int hits = 0;
        for (int i = 0; i < values.length; i++) {
            hits += Math.abs(values[i] - points.get(i).cycles()) < tolerance ? 1 : 0;
        }
        return hits / Math.max(1, share(values) * values.length);
    }

    /** Of the differences that are known; NaN where none is. */
    private static double rms(double[] a, double[] b) {
        double squares = 0;
        int count = 0;
        for (int i = 0; i < a.length; i++) {
            if (!Double.isNaN(a[i] - b[i])) {
                squares += (a[i] - b[i]) * (a[i] - b[i]);
                count++;
            }
        }
        return Math.sqrt(squares / count);
    }
}
