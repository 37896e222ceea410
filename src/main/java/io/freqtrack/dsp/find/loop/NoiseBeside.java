package io.freqtrack.dsp.find.loop;

import io.freqtrack.dsp.math.Fft;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/**
 * The noise beside a carrier, from spectra of its steps with the lines left out. A loop has to reckon with a neighbour
 * that is not subtracted and with its own jitter, and {@link Levels} counts both. A reading must count neither.
 */
final class NoiseBeside {
    /** The steps in a spectrum. */
    static final int SIZE = 64;

    private static final Fft FFT = Fft.of(SIZE);
    /** The carrier and its fading take the bins below. */
    private static final int FIRST_BIN = 3;
    /** A bin with so many times the median is part of a line. */
    private static final double LINE = 7;
    /** What that leaves of the mean of noise. */
    private static final double KEPT_OF_NOISE = 0.95;
    /** The sum of the window's squares. */
    private static final double HANN_POWER = 0.375 * SIZE;

    private static final int MEMORY_SPECTRA = 4;
    /** From this signal-to-noise ratio of a step on, its magnitude is linear in the noise. */
    private static final double CLEAR_SNR = 30;
    /** More than chance puts between the two measures. */
    private static final double KEYED = 1.8;

    // Keying adds to the first, and the loop a little to the second.
    private double along = Double.NaN;
    private double across = Double.NaN;

    /** Takes note of the latest step. */
    void review(Steps steps, Levels levels) {
        if (steps.end() % SIZE != 0) {
            return;
        }
        boolean clear = levels.power() > CLEAR_SNR * levels.noise();
        double[] re = new double[SIZE];
        double[] im = new double[SIZE];
        for (int i = 0; i < SIZE; i++) {
            double x = steps.get(steps.end() - SIZE + i, Steps.RE);
            double y = steps.get(steps.end() - SIZE + i, Steps.IM);
            re[i] = FFT.hann(i) * (clear ? Math.sqrt(x * x + y * y) : x);
            im[i] = FFT.hann(i) * y;
        }
        FFT.forward(re, im);
        double spectra = (double) Math.min(MEMORY_SPECTRA, steps.end() / SIZE);
        along = blend(along, noiseOfPart(re, im, 1), spectra);
        across = blend(across, noiseOfPart(re, im, -1), spectra);
    }

    /** The variance of one complex step; NaN before the first spectrum. */
    double variance() {
        return along > KEYED * across ? across : along;
    }

    private static double blend(double mean, double latest, double count) {
        return count == 1 ? latest : mean + (latest - mean) / count;
    }

    /** The real part's spectrum is the even half of the whole, with {@code sign} 1, and the imaginary part's the odd. */
    private static double noiseOfPart(double[] re, double[] im, int sign) {
        double[] powers = new double[SIZE / 2 - FIRST_BIN];
        for (int i = 0; i < powers.length; i++) {
            int bin = FIRST_BIN + i;
            double x = re[bin] + sign * re[SIZE - bin];
            double y = im[bin] - sign * im[SIZE - bin];
            powers[i] = (x * x + y * y) / 2;
        }
        Arrays.sort(powers);
        double sum = 0;
        int count = 0;
        while (count < powers.length && powers[count] <= LINE * powers[powers.length / 2]) {
            sum += powers[count++];
        }
        return sum / count / KEPT_OF_NOISE / HANN_POWER;
    }

    void save(StateWriter out) {
        out.putDouble(along).putDouble(across);
    }

    void restore(StateReader in) {
        along = in.getDouble();
        across = in.getDouble();
    }
}
