package io.freqtrack.dsp.ddc;

import static io.freqtrack.dsp.ddc.AnalyticDesign.DELAY;

import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.kernel.SumKernels;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/** Runs a {@link AnalyticDesign}, which makes the analytic signal of real samples. */
public final class AnalyticFilter {
    /** The samples that it remembers, and so the first outputs, for which it is not yet full. */
    public static final int HISTORY = 2 * DELAY;

    /** The vector kernels save as much on a sample here as on so many in all the rest. */
    private static final int COST = 16;

    private static final class Scratch {
        final double[] line = new double[HISTORY + Chunk.SIZE];
        final double[] otherRe = new double[Chunk.SIZE];
        final double[] otherIm = new double[Chunk.SIZE];
    }

    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

    private final AnalyticDesign design;
    private final double[] historyRe = new double[HISTORY];
    private final double[] historyIm;

    /** @param mixed whether the samples have been through a mixer, and so have imaginary parts */
    public AnalyticFilter(AnalyticDesign design, boolean mixed) {
        this.design = design;
        historyIm = new double[mixed ? HISTORY : 0];
    }

    public AnalyticDesign design() {
        return design;
    }

    public void process(double[] re, double[] im, int count) {
        Kernels.count((long) COST * count);
        Scratch scratch = SCRATCH.get();
        if (historyIm.length == 0) {
            filter(re, historyRe, count, re, im, scratch);
            return;
        }
        double[] otherRe = scratch.otherRe;
        double[] otherIm = scratch.otherIm;
        filter(im, historyIm, count, otherRe, otherIm, scratch);
        filter(re, historyRe, count, re, im, scratch);
        for (int i = 0; i < count; i++) {
            re[i] -= otherIm[i];
            im[i] += otherRe[i];
        }
    }

    /** The sums start at +0, so that skipping a zero tap cannot even change the sign of a zero. */
    private void filter(double[] input, double[] history, int count, double[] re, double[] im, Scratch scratch) {
        double[] line = scratch.line;
        System.arraycopy(history, 0, line, 0, HISTORY);
        System.arraycopy(input, 0, line, HISTORY, count);
        System.arraycopy(line, count, history, 0, HISTORY);
        for (int i = 0; i < count; i++) {
            re[i] = 0.0 + design.tapsRe[0] * line[DELAY + i];
            im[i] = 0;
        }
        SumKernels kernels = Kernels.current().sums();
        int step = design.alternates ? 2 : 1;
        kernels.addFolded(line, design.tapsRe, step, step, 1, re, count);
        kernels.addFolded(line, design.tapsIm, 1, step, -1, im, count);
    }

    public void reset() {
        Arrays.fill(historyRe, 0);
        Arrays.fill(historyIm, 0);
    }

    public void save(StateWriter out) {
        out.putDoubles(historyRe).putDoubles(historyIm);
    }

    public void restore(StateReader in) {
        in.getDoubles(historyRe);
        in.getDoubles(historyIm);
    }
}
