package io.freqtrack.dsp;

/**
 * Complex one-pole sections side by side, one for each pair of poles: {@code but}. A pole's own real and imaginary
 * parts are the coefficients, so it stays where it belongs as it nears 1, which a biquad's poles do not.
 */
final class ModalFilter extends RecursiveFilter {
    private final double direct;
    // These, like the state, hold a real and an imaginary part for each section.
    private final double[] poles;
    private final double[] taps;

    ModalFilter(double direct, double[] poles, double[] taps, double[] steadyState) {
        super(steadyState);
        this.direct = direct;
        this.poles = poles;
        this.taps = taps;
    }

    @Override
    double step(double input) {
        double x = input + SUBNORMAL_GUARD;
        double sum = 0;
        for (int k = 0; k < state.length; k += 2) {
            double re = state[k];
            double im = state[k + 1];
            sum += taps[k] * re + taps[k + 1] * im;
            state[k] = poles[k] * re + x - poles[k + 1] * im;
            state[k + 1] = poles[k] * im + poles[k + 1] * re;
        }
        return sum + direct * x;
    }

    @Override
    int run(double[] in, double[] out, int from, int to, double reach) {
        return state.length == 4 ? runTwoSections(in, out, from, to, reach) : runPlain(in, out, from, to, reach);
    }

    private int runTwoSections(double[] in, double[] out, int from, int to, double reach) {
        double direct = this.direct;
        double poleRe0 = poles[0];
        double poleIm0 = poles[1];
        double poleRe1 = poles[2];
        double poleIm1 = poles[3];
        double tapRe0 = taps[0];
        double tapIm0 = taps[1];
        double tapRe1 = taps[2];
        double tapIm1 = taps[3];
        double re0 = state[0];
        double im0 = state[1];
        double re1 = state[2];
        double im1 = state[3];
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
            x += SUBNORMAL_GUARD;
            y = (tapRe0 * re0 + tapIm0 * im0) + (tapRe1 * re1 + tapIm1 * im1) + direct * x;
            out[i] = y;
            double nextRe0 = poleRe0 * re0 + x - poleIm0 * im0;
            im0 = poleRe0 * im0 + poleIm0 * re0;
            re0 = nextRe0;
            double nextRe1 = poleRe1 * re1 + x - poleIm1 * im1;
            im1 = poleRe1 * im1 + poleIm1 * re1;
            re1 = nextRe1;
        }
        state[0] = re0;
        state[1] = im0;
        state[2] = re1;
        state[3] = im1;
        output = y;
        return i;
    }
}
