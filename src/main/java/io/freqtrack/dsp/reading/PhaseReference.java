package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * A second-order loop that follows a carrier's phase slowly enough to ride out noise, crashes and short dips. It only
 * settles the whole turns of steps that are in doubt, and so smooths nothing.
 */
final class PhaseReference {
    private static final double PHASE_GAIN = 1.0 / 4;
    private static final double FREQUENCY_GAIN = 1.0 / 64;
    /** Out of lock, the frequency is the mean of about this many steps. */
    private static final int PULL_IN_STEPS = 8;

    private static final double MISFIT_GAIN = 1.0 / 16;
    /** The mean distance from the loop's phase, in cycles. A carrier at 0 dB gives 0.11. */
    private static final double MISFIT_OF_NOISE = 0.25;

    private static final double MISFIT_IN_LOCK = 0.16;

    /** A little over a half, so that a carrier at the very edge keeps to one side. */
    private static final double BAND_EDGE_CYCLES = 0.55;

    private double stepCycles;
    /** The last sample's phase less the loop's. */
    private double lagCycles;

    private double misfit = MISFIT_OF_NOISE;
    private int steps;

    /** Forgets the carrier. */
    void reset() {
        stepCycles = 0;
        lagCycles = 0;
        misfit = MISFIT_OF_NOISE;
        steps = 0;
    }

    /** False until a step has told the frequency. */
    boolean expectsStep() {
        return steps > 0;
    }

    double stepCycles() {
        return stepCycles;
    }

    double lagCycles() {
        return lagCycles;
    }

    boolean isLocked() {
        return misfit < MISFIT_IN_LOCK;
    }

    /**
     * @param surprise the step less the expected one
     * @param error the sample's phase less the loop's
     * @param trust how far this sample may move the loop, from 0 to 1
     */
    void follow(double surprise, double error, double trust) {
        if (steps < PULL_IN_STEPS) {
            stepCycles += surprise / ++steps;
            return;
        }
        double pull = isLocked() ? FREQUENCY_GAIN * error : surprise * (1.0 / PULL_IN_STEPS);
        stepCycles += trust * pull;
        lagCycles = error - trust * PHASE_GAIN * error;
        misfit += MISFIT_GAIN * (Math.abs(error) - misfit);
    }

    /** Moves a frequency that has clearly left the band to its alias. True if so: later steps then differ by a turn. */
    boolean returnToBand() {
        if (Math.abs(stepCycles) <= BAND_EDGE_CYCLES) {
            return false;
        }
        stepCycles = Cycles.wrap(stepCycles);
        return true;
    }

    /** Takes the last sample's phase for its own. */
    void jump() {
        lagCycles = 0;
    }

    void save(StateWriter out) {
        out.putDouble(stepCycles).putDouble(lagCycles).putDouble(misfit).putInt(steps);
    }

    void restore(StateReader in) {
        stepCycles = in.getDouble();
        lagCycles = in.getDouble();
        misfit = in.getDouble();
        steps = in.getInt();
    }
}
