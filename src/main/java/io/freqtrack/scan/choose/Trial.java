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
import java.util.ArrayList;
import java.util.List;

/**
 * One front end on one signal, with {@code kay} at lengths that grow by √2. It has the least noise of the finite
 * smoothers, and a finite one has settled after its length, which a short burst needs.
 */
final class Trial {
    /** Of the front end's output; it bounds the time that a trial takes. */
    private static final int MOST_SAMPLES = 1 << 16;
    /** The share of the signal that the smoother's start-up may cost. */
    private static final double MOST_SETTLING = 0.19;
    /** A rise by this much is past the first minimum of the error, and no accident. */
    private static final double PAST_MINIMUM = 1.2;

    /** In power: 9 dB. */
    private static final double NOISY_SNR = 8;

    private static final int ROWS_IN_LENGTH = 8;
    private static final int PROBES = 128;
    /** The decimator has already cost the run its ends. */
    private static final int DECIMATOR_SAMPLES = 10;

    private static final int FEWEST_PEAKS = 8;

    private final Emission signal;
    private final double rateHz;
    private final Output output;
    private final Interval tried;
    private final List<Output.Run> runs;
    private final List<Curve.Point> peaks;
    private final List<Curve.Point> middles;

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
        peaks = signal.ridge().stream()
                .filter(point -> tried.contains(point.position()))
                .toList();
        middles = middles();
    }

    private static Interval spanOf(Output.Run run) {
        return new Interval(
                run.samples().positionOf(0),
                run.samples().positionOf(run.samples().count()));
    }

    /**
     * The length at the first minimum of the blind error. A later one may be lower, but only because the signal's own
     * movement has been smoothed away.
     */
    Settings best(Domain domain) {
        int longest = longest();
        // In noise, a symbol is read best from most of its length, though that rounds its edges.
        boolean noisyFsk =
                signal.kind() == Kind.FSK && signal.snrAt(1.0 / output.spec().decimate()) < NOISY_SNR;
        int shortest =
                noisyFsk ? Math.max(SmootherSpec.MIN_LENGTH, roundLength(0.7 * longest)) : SmootherSpec.MIN_LENGTH;
        Settings best = settings(domain, shortest);
        int rises = 0;
        boolean falling = false;
        for (double length = shortest * Math.sqrt(2); rises < 2 && length < 1.3 * longest; length *= Math.sqrt(2)) {
            Settings next = settings(domain, Math.min(longest, roundLength(length)));
            if (Double.isNaN(next.rmseHz())) {
                // The runs are too short to measure this length. A steady signal's error goes on falling as it did.
                double longer = (double) next.estimator().smoother().length()
                        / best.estimator().smoother().length();
                if (falling && next.coverage() > 0.9 * best.coverage()) {
                    best = new Settings(
                            next.frontEnd(),
                            next.estimator(),
                            best.rmseHz() / (longer * Math.sqrt(longer)),
                            next.coverage());
                }
                break;
            }
            falling = next.rmseHz() < 0.85 * best.rmseHz();
            // Rows that are noise have a plateau, which is no minimum.
            if (next.rmseHz() < best.rmseHz() || next.coverage() > 1.1 * best.coverage()) {
                if (next.coverage() < 0.8 * best.coverage()) {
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

    private static int roundLength(double length) {
        return (int) Rounding.toDigits(Math.rint(length), 2);
    }

    /** A smoother loses its length of each run, and for FSK must fit into a symbol. */
    private int longest() {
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
        if (signal.kind() == Kind.FSK) {
            longest =
                    Math.min(longest, 0.8 * signal.holdLength() / output.spec().decimate());
        }
        return Math.max(SmootherSpec.MIN_LENGTH, roundLength(Math.max(1, longest)));
    }

    private Settings settings(Domain domain, int length) {
        EstimatorSpec estimator = EstimatorSpec.of(Smoother.KAY, domain, length);
        BlindErrorMeter meter =
                new BlindErrorMeter(estimator.smoother(), output.frontEnd().noise());
        List<double[]> tracks = new ArrayList<>();
        for (Output.Run run : runs) {
            double[] estimates = run.estimates(estimator);
            tracks.add(estimates);
            int to = run.samples().indexOf(tried.to());
            for (int from = Math.min(to, run.samples().indexOf(tried.from()) + length); from < to; from++) {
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
        FrontEndSpec spec = output.spec();
        double rmseHz = meter.closeWindow() * rateHz / ((double) spec.phaseOrder() * spec.decimate());
        return new Settings(
                spec, estimator.withEvery(Math.max(1, length / ROWS_IN_LENGTH)), rmseHz, coverage(tracks, length));
    }

    /** The blind error cannot see a track that is steadily wrong, or on another signal. The ridge can. */
    private double coverage(List<double[]> tracks, int length) {
        double inCorridor = shareHit(middles, 0.6 * signal.corridor().width(), tracks, length);
        if (peaks.size() < FEWEST_PEAKS) {
            return inCorridor;
        }
        double onRidge = shareHit(peaks, signal.ridgeCycles(), tracks, length);
        // A keyed carrier has peaks only in its longest elements.
        return signal.kind() == Kind.KEYED ? Math.min(inCorridor, onRidge) : onRidge;
    }

    private double shareHit(List<Curve.Point> probes, double tolerance, List<double[]> tracks, int length) {
        int hits = 0;
        for (Curve.Point probe : probes) {
            double position = probe.position() + length / 2.0 * output.spec().decimate();
            for (int i = 0; i < runs.size(); i++) {
                if (spanOf(runs.get(i)).contains(position)) {
                    double estimate = tracks.get(i)[
                            Math.min(
                                    tracks.get(i).length - 1,
                                    runs.get(i).samples().indexOf(position))];
                    hits += Math.abs(output.cyclesOf(estimate) - probe.cycles()) < tolerance ? 1 : 0;
                    break;
                }
            }
        }
        return hits / Math.max(1.0, probes.size());
    }

    private List<Curve.Point> middles() {
        List<Curve.Point> points = new ArrayList<>();
        double bridged = signal.kind() == Kind.KEYED ? 10 / signal.corridor().width() : 0;
        for (int i = 0; i < PROBES; i++) {
            double position = tried.from() + tried.length() * (i + 0.5) / PROBES;
            if (signal.runs().stream().anyMatch(run -> run.widened(bridged).contains(position))) {
                points.add(new Curve.Point(
                        position,
                        signal.kind() == Kind.KEYED
                                ? signal.course().at(position)
                                : signal.corridor().path().at(position)));
            }
        }
        return points;
    }
}
