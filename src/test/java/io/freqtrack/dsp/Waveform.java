package io.freqtrack.dsp;

import io.freqtrack.dsp.math.Phasor;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Builds a {@link TestSignal} by adding parts. Frequencies are in cycles per sample. */
public final class Waveform {
    public final TestSignal signal;

    public Waveform(int length) {
        signal = new TestSignal(length);
    }

    public int length() {
        return signal.re.length;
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
            signal.re[n] += amplitude * phasor.cos;
            signal.im[n] += amplitude * phasor.sin;
        }
        return this;
    }

    /** White Gaussian noise, at which a unit carrier has this signal-to-noise ratio. */
    public Waveform noise(double snrDb, long seed) {
        signal.noisy(snrDb, seed);
        return this;
    }

    public Waveform realPart() {
        Arrays.fill(signal.im, 0);
        return this;
    }
}
