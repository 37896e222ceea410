package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** Subtracts a running mean: a one-pole notch at 0 Hz, whose gain is -3 dB at ±1/(2π τ) cycles per sample. */
final class DcBlocker {
    private static final int MIN_TIME_CONSTANT = 512;
    /** Keeps the notch within 1% of the output rate either side. */
    private static final int TIME_CONSTANT_OUTPUTS = 16;
    /** Time constants until under 1e-6 of the response is left. */
    private static final int SETTLING = 14;
    /** Added to each sample's share, so that a mean that decays never turns subnormal. */
    private static final double BIAS = 1e-100;

    private final int timeConstantSamples;
    private double meanRe;
    private double meanIm;

    DcBlocker(int decimate) {
        timeConstantSamples = Math.max(MIN_TIME_CONSTANT, TIME_CONSTANT_OUTPUTS * decimate);
    }

    int timeConstantSamples() {
        return timeConstantSamples;
    }

    long settlingSamples() {
        return (long) SETTLING * timeConstantSamples;
    }

    void process(double[] re, double[] im, int count) {
        double share = 1.0 / timeConstantSamples;
        double kept = 1 - share;
        double x = meanRe;
        double y = meanIm;
        for (int i = 0; i < count; i++) {
            double sampleRe = re[i];
            double sampleIm = im[i];
            re[i] = sampleRe - x;
            im[i] = sampleIm - y;
            x = kept * x + (share * sampleRe + BIAS);
            y = kept * y + (share * sampleIm + BIAS);
        }
        meanRe = x;
        meanIm = y;
    }

    void reset() {
        meanRe = 0;
        meanIm = 0;
    }

    void save(StateWriter out) {
        out.putDouble(meanRe).putDouble(meanIm);
    }

    void restore(StateReader in) {
        meanRe = in.getDouble();
        meanIm = in.getDouble();
    }
}
