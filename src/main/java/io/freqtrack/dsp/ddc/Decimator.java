package io.freqtrack.dsp.ddc;

import static io.freqtrack.dsp.ddc.DecimatorDesign.INTERVALS;
import static io.freqtrack.dsp.ddc.DecimatorDesign.SUMS;
import static io.freqtrack.dsp.kernel.Kernels.LANES;

import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Filters by a {@link DecimatorDesign} and keeps one sample in D. An input sample costs ten additions, and the state
 * is at most 62 numbers, whatever D is. The sums start afresh in each interval, so nothing drifts.
 */
public final class Decimator {
    /** The first outputs, for which the filter is not yet full. */
    public static final int PARTIAL_OUTPUTS = INTERVALS - 1;

    /** Under this factor, joining the lanes costs more than they save. */
    private static final int LEAST_FACTOR_FOR_LANES = 64;

    /** The same where an interval is not whole groups of lanes. */
    private static final int LEAST_ODD_FACTOR_FOR_LANES = 256;

    /** So many whole intervals in a row are summed first and then weighed together, which gives the same bits sooner. */
    private static final int LEAST_BATCH = 16;

    private static final int MOST_BATCH = 64;

    private static final class Batch {
        final double[][] sums = new double[SUMS][MOST_BATCH];
        final double[] partials = new double[MOST_BATCH + INTERVALS];
    }

    private static final ThreadLocal<Batch> BATCH = ThreadLocal.withInitial(Batch::new);

    private final DecimatorDesign design;
    private final @Nullable LaneSums lanes;

    /** Without lanes, of the interval under way: the real parts' sums, then the imaginary parts'. */
    private final double[] sums = new double[2 * SUMS];

    /** The last output, what the coming ones have gathered so far, and a constant 0. */
    private final double[] pendingRe = new double[INTERVALS + 1];

    private final double[] pendingIm = new double[INTERVALS + 1];
    private int taken;

    public Decimator(int factor) {
        design = DecimatorDesign.of(factor);
        int least = factor % LANES == 0 ? LEAST_FACTOR_FOR_LANES : LEAST_ODD_FACTOR_FOR_LANES;
        lanes = factor >= least ? new LaneSums() : null;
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
        int written = at;
        for (int start = from; start < to; ) {
            if (taken == 0 && lanes == null && to - start >= LEAST_BATCH * design.factor) {
                int intervals = Math.min(MOST_BATCH, (to - start) / design.factor / LANES * LANES);
                processBatch(re, start, intervals, pendingRe, written);
                processBatch(im, start, intervals, pendingIm, written);
                start += intervals * design.factor;
                written += intervals;
                continue;
            }
            int end = Math.min(to, start + design.factor - taken);
            if (lanes != null) {
                lanes.add(re, im, start, end, design.factor - taken);
            } else {
                add(re, im, start, end);
            }
            taken += end - start;
            start = end;
            if (taken == design.factor) {
                endInterval();
                re[written] = pendingRe[0];
                im[written++] = pendingIm[0];
            }
        }
        return written;
    }

    private void processBatch(double[] x, int from, int intervals, double[] pending, int at) {
        Batch batch = BATCH.get();
        sumIntervals(x, from, intervals, batch.sums);
        double[] partials = batch.partials;
        System.arraycopy(pending, 1, partials, 0, INTERVALS);
        Arrays.fill(partials, INTERVALS, INTERVALS + intervals, 0);
        Kernels.current().sums().spreadMany(batch.sums, intervals, design.weightsBySum, partials);
        System.arraycopy(partials, 0, x, at, intervals);
        System.arraycopy(partials, intervals, pending, 1, INTERVALS - 1);
    }

    /** Two intervals at a time, so that one's additions fill the other's wait. */
    private void sumIntervals(double[] x, int from, int intervals, double[][] out) {
        double[] out0 = out[0], out1 = out[1], out2 = out[2], out3 = out[3], out4 = out[4];
        int factor = design.factor;
        for (int j = 0; j < intervals; j += 2) {
            double a0 = 0, a1 = 0, a2 = 0, a3 = 0, a4 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0, b4 = 0;
            for (int i = from + j * factor, end = i + factor; i < end; i++) {
                a0 += x[i];
                b0 += x[i + factor];
                a1 += a0;
                b1 += b0;
                a2 += a1;
                b2 += b1;
                a3 += a2;
                b3 += b2;
                a4 += a3;
                b4 += b3;
            }
            out0[j] = a0;
            out0[j + 1] = b0;
            out1[j] = a1;
            out1[j + 1] = b1;
            out2[j] = a2;
            out2[j + 1] = b2;
            out3[j] = a3;
            out3[j + 1] = b3;
            out4[j] = a4;
            out4[j + 1] = b4;
        }
    }

    private void add(double[] re, double[] im, int from, int to) {
        double re0 = sums[0], re1 = sums[1], re2 = sums[2], re3 = sums[3], re4 = sums[4];
        double im0 = sums[5], im1 = sums[6], im2 = sums[7], im3 = sums[8], im4 = sums[9];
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
        keep(0, re0, re1, re2, re3, re4);
        keep(SUMS, im0, im1, im2, im3, im4);
    }

    private void keep(int at, double sum0, double sum1, double sum2, double sum3, double sum4) {
        sums[at] = sum0;
        sums[at + 1] = sum1;
        sums[at + 2] = sum2;
        sums[at + 3] = sum3;
        sums[at + 4] = sum4;
    }

    private void endInterval() {
        if (lanes != null) {
            lanes.finish(sums);
        }
        Kernels.current().sums().spread(sums, design.weightsBySum, pendingRe, pendingIm);
        keep(0, 0, 0, 0, 0, 0);
        keep(SUMS, 0, 0, 0, 0, 0);
        taken = 0;
    }

    public void reset() {
        if (lanes != null) {
            lanes.reset();
        }
        Arrays.fill(sums, 0);
        Arrays.fill(pendingRe, 0);
        Arrays.fill(pendingIm, 0);
        taken = 0;
    }

    public void save(StateWriter out) {
        out.putInt(taken);
        if (lanes != null) {
            lanes.save(out);
        } else {
            out.putDoubles(sums);
        }
        for (int k = 1; k < INTERVALS; k++) {
            out.putDouble(pendingRe[k]).putDouble(pendingIm[k]);
        }
    }

    public void restore(StateReader in) {
        reset();
        taken = in.getInt();
        if (lanes != null && in.format() != StateFormat.FIRST) {
            lanes.restore(in);
        } else {
            in.getDoubles(sums);
        }
        for (int k = 1; k < INTERVALS; k++) {
            pendingRe[k] = in.getDouble();
            pendingIm[k] = in.getDouble();
        }
        if (lanes != null && in.format() == StateFormat.FIRST) {
            lanes.adopt(sums, design.factor - taken);
        }
    }
}
