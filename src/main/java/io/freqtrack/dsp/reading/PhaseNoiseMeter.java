package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Tells a weak carrier's SNR from the phase that a loop gives it. That phase is linear in the noise, with a variance of
 * {@code 1/(2·SNR)} rad², and its second difference is all but free of the carrier's own movement.
 */
final class PhaseNoiseMeter {
    private static final int FEWEST_TERMS = 32;

    /** NaN where the last sample was not the loop's. */
    private double previousStep = Double.NaN;

    private double sumOfSquares;
    private long terms;

    void add(double stepCycles, boolean tracked) {
        if (tracked && !Double.isNaN(previousStep)) {
            sumOfSquares += (stepCycles - previousStep) * (stepCycles - previousStep);
            terms++;
        }
        previousStep = tracked ? stepCycles : Double.NaN;
    }

    long terms() {
        return terms;
    }

    /** NaN from too few samples. */
    double snr(NoiseCorrelation noise) {
        double gain = 6 - 8 * noise.correlation(1) + 2 * noise.correlation(2);
        return terms < FEWEST_TERMS ? Double.NaN : gain * (double) terms / (8 * Math.PI * Math.PI * sumOfSquares);
    }

    void save(StateWriter out) {
        out.putDouble(previousStep).putDouble(sumOfSquares).putLong(terms);
    }

    void restore(StateReader in) {
        previousStep = in.getDouble();
        sumOfSquares = in.getDouble();
        terms = in.getLong();
    }
}
