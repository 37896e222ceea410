package io.freqtrack.dsp.filter;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * A running smoother with a dc gain of 1. {@link #step} is the plain form for any parameters; subclasses override
 * {@link #run} with the same arithmetic in registers for the paper's parameters.
 */
public abstract class Filter {
    /** The last output. */
    public double output;

    /** Starts as if the input had always been {@code value}. */
    public final void prime(double value) {
        output = value;
        primeState(value);
    }

    /** Filters the first {@code count} inputs; the arrays may be one. */
    public final void smooth(double[] in, double[] out, int count) {
        smooth(in, out, 0, count, false);
    }

    /** @param unwrap whether they are angles in cycles, each to be moved by a turn where that brings it nearer to the last output */
    final void smooth(double[] in, double[] out, int from, int to, boolean unwrap) {
        prepare(to - from);
        int done = run(in, out, from, to, unwrap);
        while (done < to) {
            dropWholeTurns();
            done = run(in, out, done, to, unwrap);
        }
    }

    /** A signal that sweeps for ever would otherwise take the state, and its rounding errors, with it. */
    final void dropWholeTurns() {
        double turns = -Math.rint(output);
        output += turns;
        shiftState(turns);
    }

    /**
     * Filters inputs {@code from} up to {@code to}. Unwrapping is a rarely taken branch: arithmetic in its place would
     * chain every sample to the one before.
     *
     * @return {@code to}, or the index at which it stopped because the output had left [-1, 1]
     */
    int run(double[] in, double[] out, int from, int to, boolean unwrap) {
        return runPlain(in, out, from, to, unwrap);
    }

    final int runPlain(double[] in, double[] out, int from, int to, boolean unwrap) {
        for (int i = from; i < to; i++) {
            double x = in[i];
            if (unwrap && Math.abs(x - output) > 0.5) {
                if (Math.abs(output) > 1) {
                    return i;
                }
                x = turnedTowards(x, output);
            }
            output = step(x);
            out[i] = output;
        }
        return to;
    }

    static double turnedTowards(double cycles, double target) {
        return target > 0 ? cycles + 1 : cycles - 1;
    }

    public final void save(StateWriter out) {
        saveState(out.putDouble(output));
    }

    public final void restore(StateReader in) {
        output = in.getDouble();
        restoreState(in);
    }

    /** Readies the state for {@code count} more inputs. */
    void prepare(int count) {}

    abstract double step(double input);

    abstract void primeState(double value);

    /** Changes the state as if every input so far had been greater by {@code offset}. */
    abstract void shiftState(double offset);

    abstract void saveState(StateWriter out);

    abstract void restoreState(StateReader in);
}
