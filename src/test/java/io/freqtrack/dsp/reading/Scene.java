package io.freqtrack.dsp.reading;

import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** A seeded signal in noise, with its true frequency. Each step to sample n has the frequency {@code cycles[n]}. */
final class Scene {
    final double[] cycles;
    final double[] re;
    final double[] im;
    private final Random random = new Random(7);

    Scene(int count, IntToDoubleFunction frequency) {
        cycles = new double[count];
        re = new double[count];
        im = new double[count];
        double phase = 0;
        for (int n = 0; n < count; n++) {
            cycles[n] = frequency.applyAsDouble(n);
            phase = (phase + cycles[n]) % 1;
            re[n] = Math.cos(2 * Math.PI * phase);
            im[n] = Math.sin(2 * Math.PI * phase);
        }
    }

    Scene times(IntToDoubleFunction gain) {
        for (int n = 0; n < re.length; n++) {
            double factor = gain.applyAsDouble(n);
            re[n] *= factor;
            im[n] *= factor;
        }
        return this;
    }

    /** Adds white noise whose power is this far under 1. */
    Scene noise(double snrDb) {
        return noise(snrDb, 0);
    }

    /** Adds noise that has been through two one-pole filters with this pole. */
    Scene noise(double snrDb, double pole) {
        double gain = (1 + pole * pole) / Math.pow(1 - pole * pole, 3);
        double deviation = Math.sqrt(Math.pow(10, -snrDb / 10) / 2 / gain);
        for (double[] part : new double[][] {re, im}) {
            double once = 0;
            double twice = 0;
            for (int n = 0; n < part.length; n++) {
                once = pole * once + random.nextGaussian();
                twice = pole * twice + once;
                part[n] += deviation * twice;
            }
        }
        return this;
    }

    /** Adds bursts of three samples of noise, 15 dB over the signal, about this many samples apart. */
    Scene crashes(int apart) {
        for (int n = apart; n + 3 < re.length; n += 3 + random.nextInt(2 * apart)) {
            for (int i = n; i < n + 3; i++) {
                re[i] += 4 * random.nextGaussian();
                im[i] += 4 * random.nextGaussian();
            }
        }
        return this;
    }

    /** A seeded sequence of 1 and -1, each held for this many samples. */
    static IntToDoubleFunction symbols(int samples) {
        double[] signs =
                new Random(3).doubles(1 << 16).map(u -> u < 0.5 ? -1 : 1).toArray();
        return n -> signs[n / samples % signs.length];
    }
}
