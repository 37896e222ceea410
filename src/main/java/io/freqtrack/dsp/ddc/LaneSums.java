package io.freqtrack.dsp.ddc;

import static io.freqtrack.dsp.ddc.DecimatorDesign.SUMS;
import static io.freqtrack.dsp.kernel.Kernels.LANES;

import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.kernel.SumKernels;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/**
 * The sums of one of a {@link Decimator}'s intervals, gathered in lanes that each take every fourth sample. The interval's
 * last sample falls to the last lane.
 */
final class LaneSums {
    private static final int PART = SUMS * LANES;

    /** At {@code PART * p + LANES * q + lane}: what sum q of a lane adds to sum p of the interval. */
    private static final double[] SHARES = shares();

    /** The real parts', then the imaginary parts'. */
    private final double[] lanes = new double[2 * PART];

    /** @param left how many samples the interval lacks before these */
    void add(double[] re, double[] im, int from, int to, int left) {
        int wholeFrom = Math.min(to, from + left % LANES);
        int wholeTo = to - (to - wholeFrom) % LANES;
        for (int i = from; i < wholeFrom; i++) {
            addOne(re[i], im[i], (i - from - left) & (LANES - 1));
        }
        SumKernels kernels = Kernels.current().sums();
        kernels.integrate(re, wholeFrom, wholeTo, lanes, 0);
        kernels.integrate(im, wholeFrom, wholeTo, lanes, PART);
        for (int i = wholeTo; i < to; i++) {
            addOne(re[i], im[i], i - wholeTo);
        }
    }

    private void addOne(double re, double im, int lane) {
        lanes[lane] += re;
        lanes[PART + lane] += im;
        for (int at = LANES + lane; at < PART; at += LANES) {
            lanes[at] += lanes[at - LANES];
            lanes[PART + at] += lanes[PART + at - LANES];
        }
    }

    /** Writes the interval's sums, those of the real parts first, and begins the next. */
    void finish(double[] sums) {
        for (int p = 0; p < SUMS; p++) {
            double re = 0;
            double im = 0;
            for (int at = 0; at <= p * LANES; at += LANES) {
                re += dot(PART * p + at, at);
                im += dot(PART * p + at, PART + at);
            }
            sums[p] = re;
            sums[SUMS + p] = im;
        }
        reset();
    }

    private double dot(int share, int at) {
        return (SHARES[share] * lanes[at] + SHARES[share + 1] * lanes[at + 1])
                + (SHARES[share + 2] * lanes[at + 2] + SHARES[share + 3] * lanes[at + 3]);
    }

    /**
     * Takes over sums that were gathered without lanes. They go to the last lane, as sums that give the same at the
     * interval's end.
     *
     * @param left how many samples the interval lacks
     */
    void adopt(double[] sums, int left) {
        int last = LANES - 1;
        for (int part = 0; part < 2; part++) {
            double[] whole = Arrays.copyOfRange(sums, part * SUMS, (part + 1) * SUMS);
            moveOn(whole, left);
            double[] own = new double[SUMS];
            for (int p = 0; p < SUMS; p++) {
                double rest = whole[p];
                for (int q = 0; q < p; q++) {
                    rest -= SHARES[PART * p + LANES * q + last] * own[q];
                }
                own[p] = rest / SHARES[PART * p + LANES * p + last];
            }
            moveOn(own, -Math.floorDiv(left + last, LANES));
            for (int q = 0; q < SUMS; q++) {
                lanes[part * PART + LANES * q + last] = own[q];
            }
        }
    }

    /** What so many zeros make of five sums in series; a negative count takes them back. */
    private static void moveOn(double[] sums, int zeros) {
        for (int p = SUMS - 1; p > 0; p--) {
            for (int q = 0; q < p; q++) {
                sums[p] += DecimatorDesign.binomial(zeros + p - q - 1, p - q) * sums[q];
            }
        }
    }

    void reset() {
        Arrays.fill(lanes, 0);
    }

    void save(StateWriter out) {
        out.putDoubles(lanes);
    }

    void restore(StateReader in) {
        in.getDoubles(lanes);
    }

    /**
     * A sample of age j in its lane has the weight C(j + q, q) in the lane's sum q, and needs a polynomial in j. The shares
     * of that polynomial are its backward differences at j = -1.
     */
    private static double[] shares() {
        double[] shares = new double[SUMS * PART];
        for (int p = 0; p < SUMS; p++) {
            for (int lane = 0; lane < LANES; lane++) {
                for (int q = 0; q <= p; q++) {
                    for (int back = 0; back <= q; back++) {
                        int age = LANES * (-1 - back) + LANES - 1 - lane;
                        shares[PART * p + LANES * q + lane] += (back % 2 == 0 ? 1 : -1)
                                * DecimatorDesign.binomial(q, back)
                                * DecimatorDesign.binomial(age + p, p);
                    }
                }
            }
        }
        return shares;
    }
}
