package io.freqtrack.dsp.filter;

/**
 * One-pole sections in series and a weighted sum of them all: {@code erl} and {@code lsq}. Section k responds with
 * {@code C(m, k) p^m}, so the taps can form any polynomial times {@code p^m}. Unlike the paper's direct form, it stays
 * accurate as the pole nears 1.
 */
final class CascadeFilter extends RecursiveFilter {
    /** What all filters of one design share. */
    static final class Tables {
        private static final int LONGEST_LAP = 256;

        private final double[] taps;
        /** {@code p^-(n+1)} and {@code p^(n+1)} for each position n of a lap. */
        private final double[] up;

        private final double[] down;
        /** The state at the start of a lap, where the input has always been 1. */
        private final double[] steadyState;

        Tables(double pole, double[] taps) {
            this.taps = taps;
            up = new double[lapLengthFor(pole, LONGEST_LAP)];
            down = new double[up.length];
            for (int n = 0; n < up.length; n++) {
                down[n] = StrictMath.pow(pole, n + 1);
                up[n] = 1 / down[n];
            }
            steadyState = new double[taps.length];
            for (int k = 0; k < taps.length; k++) {
                steadyState[k] = StrictMath.pow(pole / (1 - pole), k) / (1 - pole);
            }
        }
    }

    private final Tables tables;

    CascadeFilter(Tables tables) {
        super(tables.taps.length, tables.up.length);
        this.tables = tables;
    }

    @Override
    double stepInLap(double input) {
        double feed = input * tables.up[position];
        double sum = 0;
        for (int k = 0; k < state.length; k++) {
            double old = state[k];
            state[k] = old + feed;
            sum += tables.taps[k] * state[k];
            feed = old;
        }
        return sum * tables.down[position];
    }

    @Override
    boolean hasFastLoop() {
        double[] taps = tables.taps;
        return taps[0] == 0 && (taps.length == 5 || (taps.length == 3 && taps[2] == 2 * taps[1]));
    }

    @Override
    int runInLap(double[] in, double[] out, int from, int to, boolean unwrap) {
        return state.length == 3 ? runSquare(in, out, from, to, unwrap) : runFiveSections(in, out, from, to, unwrap);
    }

    /** For {@code m² p^m}: since {@code m² = C(m, 2) + C(m + 1, 2)}, it is the last section now plus one step on. */
    private int runSquare(double[] in, double[] out, int from, int to, boolean unwrap) {
        double[] up = tables.up;
        double[] down = tables.down;
        int toLap = position - from;
        double tap = tables.taps[1];
        double s0 = state[0];
        double s1 = state[1];
        double s2 = state[2];
        double next = s2 + s1;
        double y = output;
        int i = from;
        for (; i < to; i++) {
            double x = in[i];
            if (unwrap && Math.abs(x - y) > 0.5) {
                if (Math.abs(y) > 1) {
                    break;
                }
                x = turnedTowards(x, y);
            }
            s2 = next;
            s1 += s0;
            s0 += x * up[i + toLap];
            next = s2 + s1;
            y = (s2 + next) * (tap * down[i + toLap]);
            out[i] = y;
        }
        state[0] = s0;
        state[1] = s1;
        state[2] = s2;
        output = y;
        return i;
    }

    private int runFiveSections(double[] in, double[] out, int from, int to, boolean unwrap) {
        double[] up = tables.up;
        double[] down = tables.down;
        int toLap = position - from;
        double tap1 = tables.taps[1];
        double tap2 = tables.taps[2];
        double tap3 = tables.taps[3];
        double tap4 = tables.taps[4];
        double s0 = state[0];
        double s1 = state[1];
        double s2 = state[2];
        double s3 = state[3];
        double s4 = state[4];
        double y = output;
        int i = from;
        for (; i < to; i++) {
            double x = in[i];
            if (unwrap && Math.abs(x - y) > 0.5) {
                if (Math.abs(y) > 1) {
                    break;
                }
                x = turnedTowards(x, y);
            }
            s4 += s3;
            s3 += s2;
            s2 += s1;
            s1 += s0;
            s0 += x * up[i + toLap];
            y = ((tap1 * s1 + tap2 * s2) + (tap3 * s3 + tap4 * s4)) * down[i + toLap];
            out[i] = y;
        }
        state[0] = s0;
        state[1] = s1;
        state[2] = s2;
        state[3] = s3;
        state[4] = s4;
        output = y;
        return i;
    }

    @Override
    void unscaleState() {
        double down = tables.down[position - 1];
        for (int k = 0; k < state.length; k++) {
            state[k] *= down;
        }
        state[0] += SUBNORMAL_GUARD;
    }

    @Override
    void shiftState(double offset) {
        double scaled = position == 0 ? offset : offset * tables.up[position - 1];
        for (int k = 0; k < state.length; k++) {
            state[k] += scaled * tables.steadyState[k];
        }
    }
}
