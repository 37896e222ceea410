package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.math.BoundedCache;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/** Subtracts a running mean: a one-pole notch at 0 Hz, whose gain is -3 dB at ±1/(2π τ) cycles per sample. */
final class DcBlocker {
    private static final int MIN_TIME_CONSTANT = 512;
    /** Keeps the notch within 1% of the output rate either side. */
    private static final int TIME_CONSTANT_OUTPUTS = 16;
    /** Time constants until under 1e-6 of the response is left. */
    private static final int SETTLING = 14;
    /** Added once a lap, so that a mean that decays never turns subnormal. */
    private static final double BIAS = 1e-100;

    private static final int LAP = 256;

    /** For each position n of a lap, and for its end: what is left of the mean, and a sample's share over what is left after it. */
    private static final class Scales {
        final double[] down = new double[LAP + 1];
        final double[] up = new double[LAP];

        Scales(int timeConstantSamples) {
            double share = 1.0 / timeConstantSamples;
            Arrays.setAll(down, n -> StrictMath.pow(1 - share, n));
            Arrays.setAll(up, n -> share / down[n + 1]);
        }
    }

    private static final BoundedCache<Integer, Scales> SCALES = new BoundedCache<>(256, Scales::new);

    private final int timeConstantSamples;
    private final Scales scales;

    // Within a lap the means are kept without their decay, so that a sample waits only for an addition.
    private double meanRe;
    private double meanIm;
    private int position;

    DcBlocker(int decimate) {
        timeConstantSamples = Math.max(MIN_TIME_CONSTANT, TIME_CONSTANT_OUTPUTS * decimate);
        scales = SCALES.get(timeConstantSamples);
    }

    int timeConstantSamples() {
        return timeConstantSamples;
    }

    long settlingSamples() {
        return (long) SETTLING * timeConstantSamples;
    }

    void process(double[] re, double[] im, int count) {
        for (int from = 0; from < count; ) {
            int to = Math.min(count, from + LAP - position);
            processInLap(re, im, from, to);
            position += to - from;
            from = to;
            if (position == LAP) {
                meanRe = meanRe * scales.down[LAP] + BIAS;
                meanIm = meanIm * scales.down[LAP] + BIAS;
                position = 0;
            }
        }
    }

    private void processInLap(double[] re, double[] im, int from, int to) {
        double[] down = scales.down;
        double[] up = scales.up;
        int toLap = position - from;
        double x = meanRe;
        double y = meanIm;
        for (int i = from; i < to; i++) {
            double sampleRe = re[i];
            double sampleIm = im[i];
            double left = down[i + toLap];
            double share = up[i + toLap];
            re[i] = sampleRe - x * left;
            im[i] = sampleIm - y * left;
            x += share * sampleRe;
            y += share * sampleIm;
        }
        meanRe = x;
        meanIm = y;
    }

    void reset() {
        meanRe = 0;
        meanIm = 0;
        position = 0;
    }

    void save(StateWriter out) {
        out.putDouble(meanRe).putDouble(meanIm).putInt(position);
    }

    void restore(StateReader in) {
        meanRe = in.getDouble();
        meanIm = in.getDouble();
        position = in.format() == StateFormat.FIRST ? 0 : in.getInt();
    }
}
