package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Tells a phase that keeps jumping by half a turn from one that is merely noisy. Doubling takes such a jump away, but
 * it makes noise and modulation larger, and leaves a random phase as random as it was.
 */
final class FlipDetector {
    private static final double MEMORY = 1 - 1.0 / 1024;
    private static final double STANDARD_DEVIATIONS = 3.5;

    private double previousStep;
    private double evidence;
    private double variance;

    /** Takes the next step of the phase, in cycles, and returns whether it has been flipping lately. */
    boolean isFlipping(double step) {
        double change = Cycles.wrap(step - previousStep);
        double doubled = Cycles.wrap(2 * change);
        // The small term keeps the sums from decaying into subnormal numbers.
        double gain = change * change - doubled * doubled - 1e-30;
        previousStep = step;
        evidence = MEMORY * evidence + gain;
        variance = MEMORY * MEMORY * variance + gain * gain;
        return evidence > 0 && evidence * evidence > STANDARD_DEVIATIONS * STANDARD_DEVIATIONS * variance;
    }

    void save(StateWriter out) {
        out.putDouble(previousStep).putDouble(evidence).putDouble(variance);
    }

    void restore(StateReader in) {
        previousStep = in.getDouble();
        evidence = in.getDouble();
        variance = in.getDouble();
    }
}
