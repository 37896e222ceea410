package io.freqtrack.simulation;

import io.freqtrack.dsp.SmootherDesign;
import java.util.Arrays;

/** A smoother applied to any real sequence, by its impulse response up to the settling length. */
public final class Convolution {
    private final double[] taps;
    private final double[] history;

    /** It starts as if its input had always been {@code before}. */
    public Convolution(SmootherDesign design, double before) {
        taps = design.impulseResponse(design.settlingLength());
        history = new double[taps.length - 1];
        Arrays.fill(history, before);
    }

    public double[] next(double[] input) {
        double[] all = Arrays.copyOf(history, history.length + input.length);
        System.arraycopy(input, 0, all, history.length, input.length);
        double[] output = new double[input.length];
        double[] delayed = new double[input.length];
        for (int m = 0; m < taps.length; m++) {
            // The copy lets the JIT vectorise the loop, which it does only where the indices are equal.
            System.arraycopy(all, history.length - m, delayed, 0, input.length);
            addScaled(output, delayed, taps[m]);
        }
        System.arraycopy(all, input.length, history, 0, history.length);
        return output;
    }

    private static void addScaled(double[] sum, double[] values, double scale) {
        for (int n = 0; n < sum.length; n++) {
            sum[n] += scale * values[n];
        }
    }
}
