package io.freqtrack.dsp.ddc;

import static io.freqtrack.dsp.ddc.DecimatorDesign.INTERVALS;
import static io.freqtrack.dsp.ddc.DecimatorDesign.SUMS;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/**
 * Filters by a {@link DecimatorDesign} and keeps one sample in D. An input sample costs ten additions, and the state
 * is 32 numbers, whatever D is. The sums start afresh in each interval, so nothing drifts.
 */
public final class Decimator {
    /** The first outputs, for which the filter is not yet full. */
    public static final int PARTIAL_OUTPUTS = INTERVALS - 1;

    private final DecimatorDesign design;
    /** Of the interval under way: the real parts' sums, then the imaginary parts'. */
    private final double[] sums = new double[2 * SUMS];
    /** Pairs of real and imaginary: the last output, what the coming ones have gathered so far, and a constant 0. */
    private final double[] pending = new double[2 * INTERVALS + 2];

    private int taken;

    public Decimator(int factor) {
        design = DecimatorDesign.of(factor);
    }

    public DecimatorDesign design() {
        return design;
    }

    /**
     * Takes the samples from {@code from} up to {@code to}, and writes the outputs over the same arrays.
     *
     * @param at where the first output goes; at most {@code from}
     * @return the index after the last output
     */
    public int process(double[] re, double[] im, int from, int to, int at) {
        double[] w = design.weights;
        double[] p = pending;
        // One method, so that the sums stay in registers from the first sample to the last.
        double re0 = sums[0], re1 = sums[1], re2 = sums[2], re3 = sums[3], re4 = sums[4];
        double im0 = sums[5], im1 = sums[6], im2 = sums[7], im3 = sums[8], im4 = sums[9];
        int factor = design.factor;
        int written = at;
        int start = from;
        int intervalEnd = from + factor - taken;
        while (true) {
            int end = Math.min(to, intervalEnd);
            for (int i = start; i < end; i++) {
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
            if (end < intervalEnd) {
                break;
            }
            for (int k = 0; k < INTERVALS; k++) {
                int i = SUMS * k;
                double w0 = w[i], w1 = w[i + 1], w2 = w[i + 2], w3 = w[i + 3], w4 = w[i + 4];
                p[2 * k] = p[2 * k + 2] + w0 * re0 + w1 * re1 + w2 * re2 + w3 * re3 + w4 * re4;
                p[2 * k + 1] = p[2 * k + 3] + w0 * im0 + w1 * im1 + w2 * im2 + w3 * im3 + w4 * im4;
            }
            re[written] = p[0];
            im[written++] = p[1];
            re0 = re1 = re2 = re3 = re4 = im0 = im1 = im2 = im3 = im4 = 0;
            start = end;
            intervalEnd += factor;
        }
        taken = factor - (intervalEnd - to);
        keep(0, re0, re1, re2, re3, re4);
        keep(SUMS, im0, im1, im2, im3, im4);
        return written;
    }

    private void keep(int at, double sum0, double sum1, double sum2, double sum3, double sum4) {
        sums[at] = sum0;
        sums[at + 1] = sum1;
        sums[at + 2] = sum2;
        sums[at + 3] = sum3;
        sums[at + 4] = sum4;
    }

    public void reset() {
        Arrays.fill(sums, 0);
        Arrays.fill(pending, 0);
        taken = 0;
    }

    public void save(StateWriter out) {
        out.putInt(taken).putDoubles(sums).putDoubles(pending, 2, pending.length - 4);
    }

    public void restore(StateReader in) {
        taken = in.getInt();
        in.getDoubles(sums);
        in.getDoubles(pending, 2, pending.length - 4);
    }
}
