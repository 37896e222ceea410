package io.freqtrack.dsp.filter;

import org.hipparchus.complex.Complex;

/**
 * Complex one-pole sections side by side, one for each pair of poles: {@code but}. The poles themselves are the
 * coefficients, so they stay where they belong as they near 1, which a biquad's do not.
 */
final class ModalFilter extends RecursiveFilter {
    /** What all filters of one design share. Arrays hold, like the state, a real and an imaginary part a section. */
    static final class Tables {
        private static final int LONGEST_LAP = 64;

        private final double direct;
        private final int lapLength;
        /** {@code p^-(n+1)}, and the conjugate of {@code tap · p^n}, for each position n of a lap. */
        private final double[][] up;

        private final double[][] down;
        /** {@code p^(n+1)}. */
        private final double[][] decay;
        /** The state at the start of a lap, where the input has always been 1. */
        private final double[] steadyState;

        Tables(double direct, Complex[] poles, Complex[] taps) {
            this.direct = direct;
            double smallest = 1;
            for (Complex pole : poles) {
                smallest = Math.min(smallest, StrictMath.hypot(pole.getReal(), pole.getImaginary()));
            }
            lapLength = lapLengthFor(smallest, LONGEST_LAP);
            up = new double[2 * poles.length][lapLength];
            down = new double[2 * poles.length][lapLength];
            decay = new double[2 * poles.length][lapLength];
            steadyState = new double[2 * poles.length];
            for (int k = 0; k < poles.length; k++) {
                Complex power = Complex.ONE;
                for (int n = 0; n < lapLength; n++) {
                    Complex weight = taps[k].multiply(power);
                    power = power.multiply(poles[k]);
                    down[2 * k][n] = weight.getReal();
                    down[2 * k + 1][n] = -weight.getImaginary();
                    up[2 * k][n] = power.reciprocal().getReal();
                    up[2 * k + 1][n] = power.reciprocal().getImaginary();
                    decay[2 * k][n] = power.getReal();
                    decay[2 * k + 1][n] = power.getImaginary();
                }
                Complex steady = poles[k].negate().add(1).reciprocal();
                steadyState[2 * k] = steady.getReal();
                steadyState[2 * k + 1] = steady.getImaginary();
            }
        }
    }

    private final Tables tables;

    ModalFilter(Tables tables) {
        super(tables.steadyState.length, tables.lapLength);
        this.tables = tables;
    }

    @Override
    double stepInLap(double input) {
        double sum = tables.direct * input;
        for (int k = 0; k < state.length; k++) {
            sum += tables.down[k][position] * state[k];
            state[k] += tables.up[k][position] * input;
        }
        return sum;
    }

    @Override
    boolean hasFastLoop() {
        return state.length == 4;
    }

    @Override
    int runInLap(double[] in, double[] out, int from, int to, boolean unwrap) {
        double direct = tables.direct;
        double[] up0 = tables.up[0];
        double[] up1 = tables.up[1];
        double[] up2 = tables.up[2];
        double[] up3 = tables.up[3];
        double[] down0 = tables.down[0];
        double[] down1 = tables.down[1];
        double[] down2 = tables.down[2];
        double[] down3 = tables.down[3];
        int toLap = position - from;
        double s0 = state[0];
        double s1 = state[1];
        double s2 = state[2];
        double s3 = state[3];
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
            int n = i + toLap;
            y = (down0[n] * s0 + down1[n] * s1) + (down2[n] * s2 + down3[n] * s3) + direct * x;
            s0 += up0[n] * x;
            s1 += up1[n] * x;
            s2 += up2[n] * x;
            s3 += up3[n] * x;
            out[i] = y;
        }
        state[0] = s0;
        state[1] = s1;
        state[2] = s2;
        state[3] = s3;
        output = y;
        return i;
    }

    @Override
    void unscaleState() {
        for (int k = 0; k < state.length; k += 2) {
            double decayRe = tables.decay[k][position - 1];
            double decayIm = tables.decay[k + 1][position - 1];
            double re = state[k];
            state[k] = re * decayRe - state[k + 1] * decayIm + SUBNORMAL_GUARD;
            state[k + 1] = re * decayIm + state[k + 1] * decayRe + SUBNORMAL_GUARD;
        }
    }

    @Override
    void shiftState(double offset) {
        double[] steady = tables.steadyState;
        for (int k = 0; k < state.length; k += 2) {
            double upRe = position == 0 ? 1 : tables.up[k][position - 1];
            double upIm = position == 0 ? 0 : tables.up[k + 1][position - 1];
            state[k] += offset * (steady[k] * upRe - steady[k + 1] * upIm);
            state[k + 1] += offset * (steady[k] * upIm + steady[k + 1] * upRe);
        }
    }
}
