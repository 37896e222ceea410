package io.freqtrack.dsp.filter;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/**
 * A smoother made of one-pole sections, run without a multiplication in any feedback loop.
 *
 * <p>{@code s = p·s + x} makes each sample wait for a multiplication and an addition. Within a short lap, counted from
 * the start of the stream, the state is therefore kept as {@code s/p^n}: inputs are scaled up by a table and only
 * added, and outputs are scaled down by another. The end of the lap takes the scale off the state.
 */
abstract class RecursiveFilter extends Filter {
    /** Added to the state once a lap, so that it never decays into the slow subnormal numbers. */
    static final double SUBNORMAL_GUARD = 1e-140;

    /** The most that the scale grows in a lap, as a power of e. Samples' range leaves room for it. */
    private static final double MAX_GROWTH = 50;

    final double[] state;
    int position;

    private final int lapLength;

    RecursiveFilter(int stateSize, int lapLength) {
        this.state = new double[stateSize];
        this.lapLength = lapLength;
    }

    static int lapLengthFor(double smallestPole, int longest) {
        return (int) Math.max(1, Math.min(longest, -MAX_GROWTH / StrictMath.log(smallestPole)));
    }

    /** As {@link #step}, at the present position and without moving on. */
    abstract double stepInLap(double input);

    /** Whether {@link #runInLap} suits this filter's parameters. */
    abstract boolean hasFastLoop();

    /** As {@link #run}, for inputs that end within the present lap, and without moving on. */
    abstract int runInLap(double[] in, double[] out, int from, int to, boolean unwrap);

    /** Takes the scale of the present position, which is not 0, off the state. */
    abstract void unscaleState();

    /** Ends the lap here, after which the state has no scale. */
    final void restartLap() {
        if (position > 0) {
            unscaleState();
            position = 0;
        }
    }

    final void copyFrom(RecursiveFilter twin) {
        output = twin.output;
        position = twin.position;
        System.arraycopy(twin.state, 0, state, 0, state.length);
    }

    @Override
    final double step(double input) {
        double result = stepInLap(input);
        moveOn(1);
        return result;
    }

    @Override
    final int run(double[] in, double[] out, int from, int to, boolean unwrap) {
        if (!hasFastLoop()) {
            return runPlain(in, out, from, to, unwrap);
        }
        for (int start = from; start < to; ) {
            int end = Math.min(to, start + lapLength - position);
            int reached = runInLap(in, out, start, end, unwrap);
            moveOn(reached - start);
            if (reached < end) {
                return reached;
            }
            start = end;
        }
        return to;
    }

    @Override
    final void primeState(double value) {
        position = 0;
        Arrays.fill(state, 0);
        shiftState(value);
    }

    @Override
    final void saveState(StateWriter out) {
        out.putInt(position).putDoubles(state);
    }

    @Override
    final void restoreState(StateReader in) {
        position = in.getInt();
        in.getDoubles(state);
    }

    private void moveOn(int samples) {
        position += samples;
        if (position == lapLength) {
            restartLap();
        }
    }
}
