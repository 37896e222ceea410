package io.freqtrack.dsp.carrier;

import io.freqtrack.dsp.math.Phasor;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** A mixer whose frequency changes often. Only the frequency matters, so its phase may gather rounding errors. */
final class Oscillator {
    private final boolean interleaved;
    private final Phasor now = new Phasor();
    private final Phasor next = new Phasor();
    private final Phasor turn = new Phasor();

    /** @param interleaved whether odd and even samples get a recursion each, which pays where retuning is rare */
    Oscillator(boolean interleaved) {
        this.interleaved = interleaved;
    }

    void start(double cycles) {
        now.set(0);
        tune(cycles);
    }

    /** From the next sample on, this frequency is moved to 0. */
    void tune(double cycles) {
        double toUnit = 1.5 - 0.5 * (now.cos * now.cos + now.sin * now.sin);
        now.cos *= toUnit;
        now.sin *= toUnit;
        setTurn(cycles);
    }

    private void setTurn(double cycles) {
        turn.set(Phasor.phaseOf(-cycles));
        next.cos = now.cos * turn.cos - now.sin * turn.sin;
        next.sin = now.cos * turn.sin + now.sin * turn.cos;
    }

    void mix(double[] re, double[] im, int from, int to) {
        if (interleaved) {
            mixInterleaved(re, im, from, to);
            return;
        }
        double cos = now.cos;
        double sin = now.sin;
        for (int i = from; i < to; i++) {
            double x = re[i];
            re[i] = x * cos - im[i] * sin;
            im[i] = x * sin + im[i] * cos;
            double turned = cos * turn.cos - sin * turn.sin;
            sin = cos * turn.sin + sin * turn.cos;
            cos = turned;
        }
        now.cos = cos;
        now.sin = sin;
    }

    private void mixInterleaved(double[] re, double[] im, int from, int to) {
        double cos = now.cos;
        double sin = now.sin;
        double nextCos = next.cos;
        double nextSin = next.sin;
        double twiceCos = turn.cos * turn.cos - turn.sin * turn.sin;
        double twiceSin = 2 * turn.cos * turn.sin;
        for (int i = from; i < to; i++) {
            double x = re[i];
            double y = im[i];
            re[i] = x * cos - y * sin;
            im[i] = x * sin + y * cos;
            double laterCos = cos * twiceCos - sin * twiceSin;
            double laterSin = cos * twiceSin + sin * twiceCos;
            cos = nextCos;
            sin = nextSin;
            nextCos = laterCos;
            nextSin = laterSin;
        }
        now.cos = cos;
        now.sin = sin;
        next.cos = nextCos;
        next.sin = nextSin;
    }

    void save(StateWriter out) {
        out.putDouble(now.cos).putDouble(now.sin).putDouble(next.cos).putDouble(next.sin);
    }

    void restore(StateReader in, double cycles) {
        now.cos = in.getDouble();
        now.sin = in.getDouble();
        setTurn(cycles);
        if (in.format() != StateFormat.FIRST) {
            next.cos = in.getDouble();
            next.sin = in.getDouble();
        }
    }
}
