package io.freqtrack.dsp.find.loop;

import static io.freqtrack.dsp.find.loop.Steps.ADVANCE;
import static io.freqtrack.dsp.find.loop.Steps.IM;
import static io.freqtrack.dsp.find.loop.Steps.LEAST_RE;
import static io.freqtrack.dsp.find.loop.Steps.RE;
import static io.freqtrack.dsp.find.loop.Steps.REACH;
import static io.freqtrack.dsp.find.loop.Steps.SLOPE;

import io.freqtrack.dsp.math.Phasor;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/**
 * Holds a loop's steps back until they are vouched for, and filters them to a width in which their angle is clear of
 * the noise. The loop's own phase goes through the same filter, so the two add up to the carrier's phase whatever
 * the loop did. The filter is a Hann window about the step, so its width can change without a change of delay.
 */
final class Readout {
    /** The signal-to-noise ratio that the filter is narrowed for, 20 dB. */
    private static final double WANTED_SNR = 100;

    private static final double LONGEST_REACH_SECONDS = 0.1;

    private final Steps steps;
    private final double rateHz;
    private final int longestReach;
    /** For each reach, the weights from the middle outwards. */
    private final double[][] windows;

    /** The step to be read next. */
    private long next;
    /** What the filter added to the loop's phase at the step before. */
    private double smoothing;

    // The step that was read last.
    double re;
    double im;
    double advance;

    Readout(Steps steps, double rateHz) {
        this.steps = steps;
        this.rateHz = rateHz;
        longestReach = (int) (LONGEST_REACH_SECONDS * rateHz);
        windows = new double[longestReach + 1][0];
    }

    /** @param stepAdvance how far the loop's phase moves from this step to the next */
    void add(double stepRe, double stepIm, double stepAdvance, double slope, Levels levels) {
        double leastRe = Math.min(0.5 * levels.amplitude(), levels.amplitudeAt(10 * WANTED_SNR * rateHz));
        steps.add(stepRe, stepIm, stepAdvance, slope, reachFor(levels.cn0()), leastRe);
    }

    /** The noise bandwidth for a carrier of this strength. */
    double bandwidthHz(double cn0) {
        int reach = reachFor(cn0);
        return reach == 0 ? rateHz : 0.75 * rateHz / (reach + 1);
    }

    /** The steps that have not been read. */
    int waiting() {
        return (int) (steps.end() - next);
    }

    /** The oldest step that the filter may still take. */
    long oldestNeeded() {
        return next - longestReach - 1;
    }

    /** Reads the next step, unless its filter would reach into the latest {@code withheld}. */
    boolean read(int withheld) {
        if (waiting() == 0 || steps.get(next, REACH) >= waiting() - withheld) {
            return false;
        }
        int reach = (int) Math.min(next, (int) steps.get(next, REACH));
        double[] weights = window(reach);
        double slope = steps.get(next, SLOPE);
        re = weights[0] * steps.get(next, RE);
        im = weights[0] * steps.get(next, IM);
        double bend = 0;
        double added = 0;
        for (int i = 1; i <= reach; i++) {
            re += weights[i] * (steps.get(next + i, RE) + steps.get(next - i, RE));
            im += weights[i] * (steps.get(next + i, IM) + steps.get(next - i, IM));
            // The sweep's own bend is left out, or a change of width would be a step in phase.
            bend += steps.get(next + i - 1, ADVANCE) - steps.get(next - i, ADVANCE) - (2 * i - 1) * slope;
            added += weights[i] * bend;
        }
        // The lock is vouched for, so a dip is noise or a pause, and must not take the angle round the origin.
        re = Math.max(re, steps.get(next, LEAST_RE));
        advance = steps.get(Math.max(0, next - 1), ADVANCE) + added - smoothing;
        smoothing = added;
        next++;
        return true;
    }

    private int reachFor(double cn0) {
        return (int) Math.min(longestReach, 0.75 * rateHz * WANTED_SNR / cn0);
    }

    private double[] window(int reach) {
        if (windows[reach].length == 0) {
            Phasor phasor = new Phasor();
            windows[reach] = new double[reach + 1];
            Arrays.setAll(
                    windows[reach], i -> (1 + phasor.set(Phasor.phaseOf(0.5 * i / (reach + 1))).cos) / (2 * reach + 2));
        }
        return windows[reach];
    }

    void save(StateWriter out) {
        out.putLong(next).putDouble(smoothing);
    }

    void restore(StateReader in) {
        next = in.getLong();
        smoothing = in.getDouble();
    }
}
