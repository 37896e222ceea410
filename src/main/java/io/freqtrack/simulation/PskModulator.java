package io.freqtrack.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Phase-shift keying by random symbols, shaped by a root-raised-cosine pulse as a transmitter's would be. */
final class PskModulator implements Modulation.Modulator {
    /** The most that the overlapping pulses add up to. */
    static final double PEAK = 1.5;

    private static final double ROLL_OFF = 0.5;
    private static final int SPAN_SYMBOLS = 8;
    private static final int STEPS_PER_SYMBOL = 1024;
    private static final double[] PULSE = new double[SPAN_SYMBOLS * STEPS_PER_SYMBOL];

    static {
        // Taken half a step late, which also avoids the points where the formula is 0/0.
        Arrays.setAll(PULSE, i -> rootRaisedCosine((i + 0.5) / STEPS_PER_SYMBOL - SPAN_SYMBOLS / 2.0));
    }

    private final int order;
    private final double symbolsPerSample;
    private final SplittableRandom random;
    /** Newest first. */
    private final double[] symbolsRe = new double[SPAN_SYMBOLS];

    private final double[] symbolsIm = new double[SPAN_SYMBOLS];
    /** In symbols since the newest began. */
    private double position = SPAN_SYMBOLS;

    PskModulator(int order, double symbolsPerSample, SplittableRandom random) {
        this.order = order;
        this.symbolsPerSample = symbolsPerSample;
        this.random = random;
    }

    @Override
    public void apply(double[] re, double[] im, int count) {
        for (int n = 0; n < count; n++) {
            for (; position >= 1; position--) {
                drawSymbol();
            }
            int step = (int) (position * STEPS_PER_SYMBOL);
            double gainRe = 0;
            double gainIm = 0;
            for (int k = 0; k < SPAN_SYMBOLS; k++) {
                gainRe += symbolsRe[k] * PULSE[k * STEPS_PER_SYMBOL + step];
                gainIm += symbolsIm[k] * PULSE[k * STEPS_PER_SYMBOL + step];
            }
            double productRe = re[n] * gainRe - im[n] * gainIm;
            im[n] = re[n] * gainIm + im[n] * gainRe;
            re[n] = productRe;
            position += symbolsPerSample;
        }
    }

    private void drawSymbol() {
        System.arraycopy(symbolsRe, 0, symbolsRe, 1, SPAN_SYMBOLS - 1);
        System.arraycopy(symbolsIm, 0, symbolsIm, 1, SPAN_SYMBOLS - 1);
        double radians = 2 * Math.PI * random.nextInt(order) / order;
        symbolsRe[0] = Math.cos(radians);
        symbolsIm[0] = Math.sin(radians);
    }

    /** Of unit energy, at {@code t} symbols from its middle. */
    private static double rootRaisedCosine(double t) {
        double x = 4 * ROLL_OFF * t;
        return (Math.sin(Math.PI * t * (1 - ROLL_OFF)) + x * Math.cos(Math.PI * t * (1 + ROLL_OFF)))
                / (Math.PI * t * (1 - x * x));
    }
}
