package io.freqtrack.dsp.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
    /** Rounding grows with the root of the size, as do the bins of noise. */
    private static final double TOLERANCE = 1e-13;

    static IntStream sizes() {
        return IntStream.rangeClosed(1, 16).map(bits -> 1 << bits);
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void binsAreTheSumsOfTheDefinition(int size) {
        double[] re = noise(size, 1);
        double[] im = noise(size, 2);
        double[] binsRe = new double[size];
        double[] binsIm = new double[size];

        Fft.of(size).forward(re, im, binsRe, binsIm);

        for (int bin : new Random(3).ints(12, 0, size).toArray()) {
            double sumRe = 0;
            double sumIm = 0;
            for (int n = 0; n < size; n++) {
                double radians = -2 * Math.PI * (double) ((long) bin * n % size) / size;
                sumRe += re[n] * Math.cos(radians) - im[n] * Math.sin(radians);
                sumIm += re[n] * Math.sin(radians) + im[n] * Math.cos(radians);
            }
            assertThat(Math.hypot(binsRe[bin] - sumRe, binsIm[bin] - sumIm)).isLessThan(TOLERANCE * Math.sqrt(size));
        }
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void theInverseGivesTheSamplesBack(int size) {
        double[] re = noise(size, 1);
        double[] im = noise(size, 2);

        Fft.of(size).forward(re, im);
        Fft.of(size).inverse(re, im);

        assertThat(largestDifference(re, 1.0 / size, noise(size, 1))).isLessThan(TOLERANCE);
        assertThat(largestDifference(im, 1.0 / size, noise(size, 2))).isLessThan(TOLERANCE);
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 128, 4096, 32768})
    void singlePrecisionAgreesTo120Decibels(int size) {
        double[] re = noise(size, 1);
        double[] im = noise(size, 2);
        float[] floatRe = new float[size];
        float[] floatIm = new float[size];
        for (int i = 0; i < size; i++) {
            floatRe[i] = (float) re[i];
            floatIm[i] = (float) im[i];
        }

        FloatFft.of(size).forward(floatRe, floatIm, floatRe, floatIm);
        Fft.of(size).forward(re, im);

        assertThat(IntStream.range(0, size)
                        .mapToDouble(i -> Math.hypot(floatRe[i] - re[i], floatIm[i] - im[i]))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-6 * Math.sqrt(size));
    }

    @Test
    void aToneUnderTheHannWindowFillsThreeBins() {
        Fft fft = Fft.of(8);
        double[] re = IntStream.range(0, 8).mapToDouble(fft::hann).toArray();
        double[] power = {1, 1, 1, 1, 1, 1, 1, 1};

        fft.addPower(re, new double[8], power);

        assertThat(power).containsExactly(new double[] {17, 5, 1, 1, 1, 1, 1, 5}, within(1e-13));
    }

    @Test
    void otherSizesAreRefused() {
        assertThatThrownBy(() -> Fft.of(12)).hasMessage("size must be a power of two, got 12");
    }

    private static double[] noise(int size, long seed) {
        return new Random(seed).doubles(size, -1, 1).toArray();
    }

    private static double largestDifference(double[] values, double scale, double[] expected) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> Math.abs(values[i] * scale - expected[i]))
                .max()
                .orElseThrow();
    }
}
