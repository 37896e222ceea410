package io.freqtrack.dsp.find.loop;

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

    // The fields of a step.
    private static final int RE = 0;
    private static final int IM = 1;
    private static final int ADVANCE = 2;
    private static final int SLOPE = 3;
    private static final int REACH = 4;
    private static final int LEAST_RE = 5;
    private static final int FIELDS = 6;

    private final double rateHz;
    private final int longestReach;
    /** For each reach, the weights from the middle outwards. */
    private final double[][] windows;

    private double[] steps = new double[0];
    private int count;
    /** The step to be read next; those before it are kept for the filter. */
    private int next;
    /** What the filter added to the loop's phase at the step before. */
    private double smoothing;

    // The step that was read last.
    double re;
    double im;
    double advance;

    Readout(double rateHz) {
        this.rateHz = rateHz;
        longestReach = (int) (LONGEST_REACH_SECONDS * rateHz);
        windows = new double[longestReach + 1][0];
    }

    /** @param stepAdvance how far the loop's phase moves from this step to the next */
    void add(double stepRe, double stepIm, double stepAdvance, double slope, Levels levels) {
        if (steps.length == count * FIELDS) {
            int spent = Math.max(0, next - longestReach - 1);
            count -= spent;
            next -= spent;
            steps = Arrays.copyOfRange(steps, spent * FIELDS, (spent + count + 64) * FIELDS);
        }
        int at = count++ * FIELDS;
        steps[at + RE] = stepRe;
        steps[at + IM] = stepIm;
        steps[at + ADVANCE] = stepAdvance;
        steps[at + SLOPE] = slope;
        steps[at + REACH] = reachFor(levels.cn0());
        steps[at + LEAST_RE] = Math.min(0.5 * levels.amplitude(), levels.amplitudeAt(10 * WANTED_SNR * rateHz));
    }

    /** The noise bandwidth for a carrier of this strength. */
    double bandwidthHz(double cn0) {
        int reach = reachFor(cn0);
        return reach == 0 ? rateHz : 0.75 * rateHz / (reach + 1);
    }

    /** The steps that have not been read. */
    int waiting() {
        return count - next;
    }

    /** Reads the next step, unless its filter would reach into the latest {@code withheld}. */
    boolean read(int withheld) {
        int at = next * FIELDS;
        if (next >= count || next + steps[at + REACH] >= count - withheld) {
            return false;
        }
        int reach = Math.min(next, (int) steps[at + REACH]);
        double[] weights = window(reach);
        re = weights[0] * steps[at + RE];
        im = weights[0] * steps[at + IM];
        double bend = 0;
        double added = 0;
        for (int i = 1; i <= reach; i++) {
            int later = at + i * FIELDS;
            int earlier = at - i * FIELDS;
            re += weights[i] * (steps[later + RE] + steps[earlier + RE]);
            im += weights[i] * (steps[later + IM] + steps[earlier + IM]);
            // The sweep's own bend is left out, or a change of width would be a step in phase.
            bend += steps[later - FIELDS + ADVANCE] - steps[earlier + ADVANCE] - (2 * i - 1) * steps[at + SLOPE];
            added += weights[i] * bend;
        }
        // The lock is vouched for, so a dip is noise or a pause, and must not take the angle round the origin.
        re = Math.max(re, steps[at + LEAST_RE]);
        advance = steps[Math.max(0, at - FIELDS) + ADVANCE] + added - smoothing;
        smoothing = added;
        next++;
        return true;
    }

    long stateBytes() {
        return (long) count * FIELDS * Double.BYTES;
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
        int spent = Math.max(0, next - longestReach - 1);
        out.putInt(next - spent).putDouble(smoothing).putInt((count - spent) * FIELDS);
        out.putDoubles(steps, spent * FIELDS, (count - spent) * FIELDS);
    }

    void restore(StateReader in) {
        next = in.getInt();
        smoothing = in.getDouble();
        steps = in.getArray();
        count = steps.length / FIELDS;
    }
}
