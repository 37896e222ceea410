package io.freqtrack.dsp.kernel;

/**
 * The discriminator's arithmetic: conjugate products, and their angles in cycles, within 1e-11 rad.
 *
 * <p>With {@code t = (|y| - |x|) / (|y| + |x|)} the first quadrant's angle is {@code 1/8 + atan(t)/2π}, and the signs
 * give the other quadrants without a branch. HotSpot vectorises only small loops whose arrays share one index, which
 * is why the arithmetic is spread over several. {@code Math.fma} is left out: it is a thousand times slower on a
 * processor without the instruction, and choosing by processor would make machines disagree.
 */
public class AngleKernels {
    // The minimax odd polynomial for atan(t)/2π on [-1, 1] among those that give exactly 1/8 at 1, so that the axes
    // are exact.
    private static final double C1 = 0.15915494307585534;
    private static final double C3 = -0.05305164564598967;
    private static final double C5 = 0.031830910585381504;
    private static final double C7 = -0.022735030943348312;
    private static final double C9 = 0.017669818277861012;
    private static final double C11 = -0.014378620127065825;
    private static final double C13 = 0.01185357099423636;
    private static final double C15 = -0.009421951302807235;
    private static final double C17 = 0.0067089121786558445;
    private static final double C19 = -0.003906759113283505;
    private static final double C21 = 0.0016734467241609134;
    private static final double C23 = -0.00045591767764911403;
    private static final double C25 = 5.8322973992698535e-05;

    /** Makes the angle of zero 0, not NaN. */
    private static final double NEARLY_ZERO = 1e-300;
    /** Brings any accepted value into (-1, 1), where its floor is its sign bit. */
    static final double INTO_UNIT = 1e-125;

    AngleKernels() {}

    /** Writes {@code x[i]·x*[i-1]} for i from 1 up to {@code count}, to arrays other than the samples'. */
    public void products(double[] re, double[] im, int count, double[] outRe, double[] outIm) {
        // Copies, because HotSpot does not vectorise a loop that reads at i and at i - 1.
        System.arraycopy(re, 0, outRe, 1, count - 1);
        System.arraycopy(im, 0, outIm, 1, count - 1);
        for (int i = 1; i < count; i++) {
            double a = re[i];
            double b = im[i];
            double c = outRe[i];
            double d = outIm[i];
            outRe[i] = a * c + b * d;
            outIm[i] = b * c - a * d;
        }
    }

    /**
     * Writes the angles of the first {@code count} numbers, from -1/2 to 1/2. Magnitudes are below 1e125. A zero part
     * counts as positive, whatever its sign.
     */
    public void cycles(double[] re, double[] im, int count, double[] ratios, double[] angles) {
        ratios(re, im, count, ratios);
        highTerms(ratios, count, angles);
        lowTerms(ratios, count, angles);
        quadrants(re, im, 0, count, angles);
    }

    private static void ratios(double[] re, double[] im, int count, double[] ratios) {
        for (int i = 0; i < count; i++) {
            double x = Math.abs(re[i]) + NEARLY_ZERO;
            double y = Math.abs(im[i]);
            ratios[i] = (y - x) / (y + x);
        }
    }

    private static void highTerms(double[] ratios, int count, double[] sums) {
        for (int i = 0; i < count; i++) {
            double u = ratios[i] * ratios[i];
            sums[i] = ((((((C25 * u + C23) * u + C21) * u + C19) * u + C17) * u + C15) * u + C13) * u + C11;
        }
    }

    private static void lowTerms(double[] ratios, int count, double[] sums) {
        for (int i = 0; i < count; i++) {
            double t = ratios[i];
            double u = t * t;
            sums[i] = (((((sums[i] * u + C9) * u + C7) * u + C5) * u + C3) * u + C1) * t - 0.125;
        }
    }

    void quadrants(double[] re, double[] im, int from, int to, double[] angles) {
        for (int i = from; i < to; i++) {
            double halfSignX = Math.floor(re[i] * INTO_UNIT) + 0.5;
            double halfSignY = Math.floor(im[i] * INTO_UNIT) + 0.5;
            angles[i] = (angles[i] * halfSignX * 4 + 0.5) * halfSignY;
        }
    }
}
