package io.freqtrack.dsp.carrier;

import static io.freqtrack.dsp.kernel.Kernels.LANES;

import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.kernel.MixKernels;
import io.freqtrack.dsp.math.Phasor;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** A mixer whose frequency changes often. Only the frequency matters, so its phase may gather rounding errors. */
final class Oscillator {
    /** How many samples in a row have a recursion each. */
    private final int width;

    /** The phasors for the next samples: the cosines, and from {@code LANES} on the sines. */
    private final double[] lanes = new double[2 * LANES];

    /** What moves a phasor on by the width. */
    private final Phasor turn = new Phasor();

    /** @param inLanes pays where retuning is rare */
    Oscillator(boolean inLanes) {
        width = inLanes ? LANES : 1;
    }

    void start(double cycles) {
        lanes[0] = 1;
        lanes[LANES] = 0;
        tune(cycles);
    }

    /** From the next sample on, this frequency is moved to 0. */
    void tune(double cycles) {
        double toUnit = 1.5 - 0.5 * (lanes[0] * lanes[0] + lanes[LANES] * lanes[LANES]);
        lanes[0] *= toUnit;
        lanes[LANES] *= toUnit;
        spread(cycles);
    }

    /** Sets the turn, and the other lanes from the first. */
    private void spread(double cycles) {
        turn.set(Phasor.phaseOf(-cycles));
        for (int filled = 1; filled < width; filled *= 2) {
            for (int lane = 0; lane < filled; lane++) {
                setTurned(filled + lane, lanes[lane], lanes[LANES + lane]);
            }
            double cos = turn.cos;
            turn.cos = cos * cos - turn.sin * turn.sin;
            turn.sin = 2 * cos * turn.sin;
        }
    }

    private void setTurned(int lane, double cos, double sin) {
        lanes[lane] = cos * turn.cos - sin * turn.sin;
        lanes[LANES + lane] = cos * turn.sin + sin * turn.cos;
    }

    void mix(double[] re, double[] im, int from, int to) {
        if (width == 1) {
            mixInOneLane(re, im, from, to);
            return;
        }
        int end = to - (to - from) % LANES;
        Kernels.current().mixing().byLanes(re, im, from, end, lanes, turn);
        for (int i = end; i < to; i++) {
            double cos = lanes[0];
            double sin = lanes[LANES];
            MixKernels.multiply(re, im, i, cos, sin);
            System.arraycopy(lanes, 1, lanes, 0, 2 * LANES - 1);
            setTurned(LANES - 1, cos, sin);
        }
    }

    private void mixInOneLane(double[] re, double[] im, int from, int to) {
        double cos = lanes[0];
        double sin = lanes[LANES];
        for (int i = from; i < to; i++) {
            MixKernels.multiply(re, im, i, cos, sin);
            double turned = cos * turn.cos - sin * turn.sin;
            sin = cos * turn.sin + sin * turn.cos;
            cos = turned;
        }
        lanes[0] = cos;
        lanes[LANES] = sin;
    }

    void save(StateWriter out) {
        for (int lane = 0; lane < width; lane++) {
            out.putDouble(lanes[lane]).putDouble(lanes[LANES + lane]);
        }
    }

    void restore(StateReader in, double cycles) {
        lanes[0] = in.getDouble();
        lanes[LANES] = in.getDouble();
        spread(cycles);
        for (int lane = 1; lane < width && in.format() != StateFormat.FIRST; lane++) {
            lanes[lane] = in.getDouble();
            lanes[LANES + lane] = in.getDouble();
        }
    }
}
