package io.freqtrack.dsp.find;

import static io.freqtrack.dsp.find.bank.FramePlan.EDGE;
import static io.freqtrack.dsp.find.bank.FramePlan.HOP;
import static io.freqtrack.dsp.find.bank.FramePlan.SIGNAL_BINS;

import io.freqtrack.dsp.find.bank.FramePlan;
import io.freqtrack.dsp.find.loop.CarrierTracker;
import io.freqtrack.dsp.find.loop.Course;
import io.freqtrack.dsp.find.search.Line;

/**
 * Converts between the finder's units. Loops count in baseband samples since the run began, and searches in bins and
 * frames. Both see frequencies multiplied by the phase order.
 */
final class Scale {
    /** A real signal nearer than this to 0 Hz or to half the rate merges with its mirror image. */
    private static final double REAL_MARGIN_BINS = 2;

    final FramePlan plan;
    final int order;
    final double basebandHz;
    // The band, in the frame's own bins.
    final double lowBin;
    final double highBin;

    Scale(FramePlan plan, FinderSpec spec) {
        this.plan = plan;
        order = spec.phaseOrder();
        basebandHz = plan.basebandHz();
        double half = plan.size() / 2.0;
        double binsPerHz = plan.size() / plan.rateHz();
        lowBin = Math.min(half, Math.max(spec.lowHz() * binsPerHz, plan.real() ? REAL_MARGIN_BINS : -half));
        highBin = Math.max(lowBin, Math.min(spec.highHz() * binsPerHz, plan.real() ? half - REAL_MARGIN_BINS : half));
    }

    /** The position of a frame's first new sample. */
    static long firstOf(long frame) {
        return frame * HOP + EDGE;
    }

    static double middleOf(long frame) {
        return (double) firstOf(frame) + HOP / 2.0;
    }

    static double binOf(Course course, long frame) {
        return course.cyclesAt(middleOf(frame)) * SIGNAL_BINS;
    }

    static Line lineOf(Course course, long frame) {
        return new Line(binOf(course, frame), course.slope() * SIGNAL_BINS * HOP);
    }

    static Course courseOf(Line line, long frame) {
        return new Course(middleOf(frame), 0, line.bin() / SIGNAL_BINS, line.drift() / SIGNAL_BINS / HOP);
    }

    boolean isInBand(double bin) {
        return bin >= lowBin * order && bin < highBin * order;
    }

    double bins(double hz) {
        return cycles(hz) * SIGNAL_BINS;
    }

    double cycles(double hz) {
        return hz / basebandHz;
    }

    double slope(double hzPerSecond) {
        return hzPerSecond / basebandHz / basebandHz;
    }

    double samples(double seconds) {
        return seconds * basebandHz;
    }

    Strength strength(CarrierTracker tracker) {
        double stretch = plan.rateHz() / plan.nominalHz();
        double bandwidthHz = tracker.bandwidthHz() * stretch / order;
        return order == 1
                ? new Strength(tracker.power(), tracker.noiseDensity() / stretch, bandwidthHz)
                : new Strength(Double.NaN, Double.NaN, bandwidthHz);
    }

    /** In true hertz and seconds. */
    Sighting sighting(Course course, double position) {
        double rateHz = plan.rateHz() / plan.decimation();
        return new Sighting(
                position * plan.decimation(),
                course.cyclesAt(position) * rateHz / order,
                course.slope() * rateHz * rateHz / order);
    }
}
