package io.freqtrack.dsp;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** Samples for a front end's tests, built up by adding parts. Frequencies are in cycles per sample. */
public final class Waveform {
    public final double[] re;
    public final double[] im;

    public Waveform(int length) {
        re = new double[length];
        im = new double[length];
    }

    public int length() {
        return re.length;
    }

    public Waveform tone(double amplitude, double cycles) {
        return burst(0, length(), amplitude, cycles);
    }

    public Waveform burst(int from, int to, double amplitude, double cycles) {
        return carrier(from, to, amplitude, n -> cycles * n);
    }

    /** A carrier whose frequency at sample n is {@code cycles + slope * n}. */
    public Waveform chirp(double amplitude, double cycles, double slope) {
        return carrier(0, length(), amplitude, n -> n * (cycles + slope * n / 2));
    }

    public Waveform carrier(int from, int to, double amplitude, DoubleUnaryOperator turnsAt) {
        Phasor phasor = new Phasor();
        for (int n = from; n < to; n++) {
            phasor.set(Phasor.phaseOf(turnsAt.applyAsDouble(n)));
            re[n] += amplitude * phasor.cos;
            im[n] += amplitude * phasor.sin;
        }
        return this;
    }

    /** White Gaussian noise, at which a unit carrier has this signal-to-noise ratio. */
    public Waveform noise(double snrDb, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double deviation = Math.sqrt(Math.pow(10, -snrDb / 10) / 2);
        for (int n = 0; n < length(); n++) {
            re[n] += deviation * random.nextGaussian();
            im[n] += deviation * random.nextGaussian();
        }
        return this;
    }

    public Waveform times(double factor) {
        for (int n = 0; n < length(); n++) {
            re[n] *= factor;
            im[n] *= factor;
        }
        return this;
    }

    public Waveform realPart() {
        Arrays.fill(im, 0);
        return this;
    }
}
