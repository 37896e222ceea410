package io.freqtrack.dsp;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** Modulated test signals of amplitude 1. Frequencies are in cycles per sample. */
public final class Modulated {
    /** PARIS and a word's gap, in dots. */
    private static final String PARIS = "10111011101000101110001011101000101000101010000000";

    private Modulated() {}

    /** Random symbols of PSK, on a carrier with this phase in turns. */
    public static Waveform psk(int length, int order, int symbolSamples, DoubleUnaryOperator turnsAt) {
        int[] symbols = new SplittableRandom(1)
                .ints(length / symbolSamples + 1, 0, order)
                .toArray();
        return new Waveform(length)
                .carrier(
                        0,
                        length,
                        1,
                        n -> turnsAt.applyAsDouble(n) + (double) symbols[(int) n / symbolSamples] / order);
    }

    public static boolean isKeyDown(double sample, int dotSamples) {
        return PARIS.charAt((int) (sample / dotSamples) % PARIS.length()) == '1';
    }

    /** The oscillator starts with another phase after each pause. */
    public static Waveform morse(int length, int dotSamples, DoubleUnaryOperator turnsAt) {
        Waveform morse = new Waveform(length);
        double phase = 0;
        for (int from = 0; from < length; from += dotSamples) {
            double start = phase;
            if (isKeyDown(from, dotSamples)) {
                morse.carrier(from, Math.min(length, from + dotSamples), 1, n -> turnsAt.applyAsDouble(n) + start);
            } else {
                phase += 0.37;
            }
        }
        return morse;
    }

    /** FSK with continuous phase. */
    public static Waveform fsk(int length, DoubleUnaryOperator cyclesAt) {
        double[] turns = new double[length];
        for (int n = 1; n < length; n++) {
            turns[n] = turns[n - 1] + cyclesAt.applyAsDouble(n);
        }
        return new Waveform(length).carrier(0, length, 1, n -> turns[(int) n]);
    }
}
