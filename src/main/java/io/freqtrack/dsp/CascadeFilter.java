package io.freqtrack.dsp;

/**
 * One-pole sections in series, each fed by the last value of the one before, and a weighted sum of them all:
 * {@code erl} and {@code lsq}. Section k responds with {@code C(m, k) p^(m-k)}, so the taps can form any polynomial
 * times {@code p^m}. Unlike the paper's direct form, it stays accurate as the pole nears 1.
 */
final class CascadeFilter extends RecursiveFilter {
    private final double pole;
    private final double[] taps;

    CascadeFilter(double pole, double[] taps, double[] steadyState) {
        super(steadyState);
        this.pole = pole;
        this.taps = taps;
    }

    @Override
    double step(double input) {
        double feed = input + SUBNORMAL_GUARD;
        double sum = 0;
        for (int k = 0; k < state.length; k++) {
            double old = state[k];
            state[k] = pole * old + feed;
            sum += taps[k] * state[k];
            feed = old;
        }
        return sum;
    }

    @Override
    int run(double[] in, double[] out, int from, int to, double reach) {
        if (taps[0] == 0 && taps.length == 3) {
            return runThreeSections(in, out, from, to, reach);
        }
        if (taps[0] == 0 && taps.length == 5) {
            return runFiveSections(in, out, from, to, reach);
        }
        return runPlain(in, out, from, to, reach);
    }

    private int runThreeSections(double[] in, double[] out, int from, int to, double reach) {
        double p = pole;
        double tap1 = taps[1];
        double tap2 = taps[2];
        double s0 = state[0];
        double s1 = state[1];
        double s2 = state[2];
        double y = output;
        int i = from;
        for (; i < to; i++) {
            double x = in[i];
            if (Math.abs(x - y) > reach) {
                if (Math.abs(y) > 1) {
                    break;
                }
                x = turnedTowards(x, y);
            }
            s2 = p * s2 + s1;
            s1 = p * s1 + s0;
            s0 = p * s0 + (x + SUBNORMAL_GUARD);
            y = tap1 * s1 + tap2 * s2;
            out[i] = y;
        }
        state[0] = s0;
        state[1] = s1;
        state[2] = s2;
        output = y;
        return i;
    }

    private int runFiveSections(double[] in, double[] out, int from, int to, double reach) {
        double p = pole;
        double tap1 = taps[1];
        double tap2 = taps[2];
        double tap3 = taps[3];
        double tap4 = taps[4];
        double s0 = state[0];
        double s1 = state[1];
        double s2 = state[2];
        double s3 = state[3];
        double s4 = state[4];
        double y = output;
        int i = from;
        for (; i < to; i++) {
            double x = in[i];
            if (Math.abs(x - y) > reach) {
                if (Math.abs(y) > 1) {
                    break;
                }
                x = turnedTowards(x, y);
            }
            s4 = p * s4 + s3;
            s3 = p * s3 + s2;
            s2 = p * s2 + s1;
            s1 = p * s1 + s0;
            s0 = p * s0 + (x + SUBNORMAL_GUARD);
            y = tap1 * s1 + tap2 * s2 + tap3 * s3 + tap4 * s4;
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
}
