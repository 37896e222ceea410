package io.freqtrack.dsp;

import static io.freqtrack.dsp.DecimatorDesign.INTERVALS;
import static io.freqtrack.dsp.DecimatorDesign.SUMS;

import java.util.Arrays;

/**
 * Filters by a {@link DecimatorDesign} and keeps one sample in D. An input sample costs ten additions, and the state
 * is 32 numbers, whatever D is. The sums start afresh in each interval, so nothing drifts.
 */
final class Decimator {
    /** The first outputs, for which the filter is not yet full. */
    static final int PARTIAL_OUTPUTS = INTERVALS - 1;

    private final DecimatorDesign design;
    /** Of the interval under way: the real parts' sums, then the imaginary parts'. */
    private final double[] sums = new double[2 * SUMS];
    /** What the finished intervals add to the coming outputs, real and imaginary in turn. The last pair stays 0. */
    private final double[] pending = new double[2 * INTERVALS];

    private int taken;

    Decimator(int factor) {
        design = DecimatorDesign.of(factor);
    }

    DecimatorDesign design() {
        return design;
    }

    /**
     * Takes the samples from {@code from} up to {@code to}, and writes the outputs over the same arrays.
     *
     * @param at where the first output goes; at most {@code from}
     * @return the index after the last output
     */
    int process(double[] re, double[] im, int from, int to, int at) {
        int next = from;
        int written = at;
        while (next < to) {
            int count = Math.min(to - next, design.factor - taken);
            accumulate(re, im, next, next + count);
            next += count;
            taken += count;
            if (taken == design.factor) {
                endInterval(re, im, written++);
            }
        }
        return written;
    }

    private void accumulate(double[] re, double[] im, int from, int to) {
        double[] s = sums;
        double re0 = s[0], re1 = s[1], re2 = s[2], re3 = s[3], re4 = s[4];
        double im0 = s[5], im1 = s[6], im2 = s[7], im3 = s[8], im4 = s[9];
        for (int i = from; i < to; i++) {
            re0 += re[i];
            im0 += im[i];
            re1 += re0;
            im1 += im0;
            re2 += re1;
            im2 += im1;
            re3 += re2;
            im3 += im2;
            re4 += re3;
            im4 += im3;
        }
        s[0] = re0;
        s[1] = re1;
        s[2] = re2;
        s[3] = re3;
        s[4] = re4;
        s[5] = im0;
        s[6] = im1;
        s[7] = im2;
        s[8] = im3;
        s[9] = im4;
    }

    private void endInterval(double[] re, double[] im, int at) {
        re[at] = spread(0);
        im[at] = spread(1);
        Arrays.fill(sums, 0);
        taken = 0;
    }

    /** Adds the real (0) or imaginary (1) sums to all outputs that they reach, and returns the one that is complete. */
    private double spread(int part) {
        double[] w = design.weights;
        double[] p = pending;
        int at = part * SUMS;
        double s0 = sums[at], s1 = sums[at + 1], s2 = sums[at + 2], s3 = sums[at + 3], s4 = sums[at + 4];
        double output = p[part] + w[0] * s0 + w[1] * s1 + w[2] * s2 + w[3] * s3 + w[4] * s4;
        for (int k = 1; k < INTERVALS; k++) {
            int i = k * SUMS;
            p[2 * k - 2 + part] =
                    p[2 * k + part] + w[i] * s0 + w[i + 1] * s1 + w[i + 2] * s2 + w[i + 3] * s3 + w[i + 4] * s4;
        }
        return output;
    }

    void reset() {
        Arrays.fill(sums, 0);
        Arrays.fill(pending, 0);
        taken = 0;
    }

    void save(StateWriter out) {
        out.putInt(taken).putDoubles(sums).putDoubles(pending, 0, pending.length - 2);
    }

    void restore(StateReader in) {
        taken = in.getInt();
        in.getDoubles(sums);
        in.getDoubles(pending, 0, pending.length - 2);
    }
}
