package io.freqtrack.simulation;

import java.util.SplittableRandom;
import java.util.function.BiFunction;

/** What is done to a carrier's magnitude and phase. The true frequency stays the carrier's. */
public final class Modulation {
    public static final Modulation NONE = new Modulation(1, (rate, random) -> (re, im, count) -> {});

    static final Modulation FADING = new Modulation(1, (rate, random) -> new Fading(random));

    /** Changes the next {@code count} samples of the carrier in place. */
    interface Modulator {
        void apply(double[] re, double[] im, int count);
    }

    /** The largest magnitude that it gives. */
    final double peak;

    private final BiFunction<Double, SplittableRandom, Modulator> start;

    private Modulation(double peak, BiFunction<Double, SplittableRandom, Modulator> start) {
        this.peak = peak;
        this.start = start;
    }

    /** Random symbols of mean power 1, with {@code order} 2 for BPSK and 4 for QPSK. */
    public static Modulation psk(int order, double baud) {
        return new Modulation(PskModulator.PEAK, (rate, random) -> new PskModulator(order, baud / rate, random));
    }

    /** A beacon's call, over and over. The oscillator runs on while the key is up. */
    public static Modulation morse(double wordsPerMinute) {
        return new Modulation(1, (rate, random) -> new MorseKeyer(wordsPerMinute, rate));
    }

    /** Adds the second harmonic, the third and so on, at these levels against the fundamental. */
    public static Modulation harmonics(double... levelsDb) {
        double[] amplitudes = new double[levelsDb.length];
        double peak = 1;
        for (int k = 0; k < amplitudes.length; k++) {
            amplitudes[k] = Math.pow(10, levelsDb[k] / 20);
            peak += amplitudes[k];
        }
        return new Modulation(peak, (rate, random) -> (re, im, count) -> addHarmonics(amplitudes, re, im, count));
    }

    Modulator start(double sampleRateHz, SplittableRandom random) {
        return start.apply(sampleRateHz, random);
    }

    /** The powers of a unit phasor are its harmonics. */
    private static void addHarmonics(double[] amplitudes, double[] re, double[] im, int count) {
        for (int n = 0; n < count; n++) {
            double cos = re[n];
            double sin = im[n];
            double powerRe = cos;
            double powerIm = sin;
            for (double amplitude : amplitudes) {
                double nextRe = powerRe * cos - powerIm * sin;
                powerIm = powerRe * sin + powerIm * cos;
                powerRe = nextRe;
                re[n] += amplitude * powerRe;
                im[n] += amplitude * powerIm;
            }
        }
    }
}
