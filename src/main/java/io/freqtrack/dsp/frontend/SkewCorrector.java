package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Brings I and Q back into step where one of them lags by whole samples. It delays the other, and drops the first
 * pairs, which lack a half. The samples that remain have the timing of the part that did not lag.
 */
final class SkewCorrector {
    private static final ThreadLocal<double[]> LINE =
            ThreadLocal.withInitial(() -> new double[FrontEndSpec.MAX_IQ_SKEW + Chunk.SIZE]);

    private final boolean quadratureLags;
    private final double[] history;

    /** @param skew by how many samples Q lags I; not 0 */
    SkewCorrector(int skew) {
        quadratureLags = skew > 0;
        history = new double[Math.abs(skew)];
    }

    int delay() {
        return history.length;
    }

    /**
     * Writes the outputs over the start of the arrays, and returns their count.
     *
     * @param first the number of the first sample
     */
    int process(double[] re, double[] im, int count, long first) {
        double[] early = quadratureLags ? re : im;
        double[] late = quadratureLags ? im : re;
        int dropped = (int) Math.max(0, Math.min(count, delay() - first));
        double[] line = LINE.get();
        System.arraycopy(history, 0, line, 0, delay());
        System.arraycopy(early, 0, line, delay(), count);
        System.arraycopy(line, count, history, 0, delay());
        System.arraycopy(line, dropped, early, 0, count - dropped);
        System.arraycopy(late, dropped, late, 0, count - dropped);
        return count - dropped;
    }

    void save(StateWriter out) {
        out.putDoubles(history);
    }

    void restore(StateReader in) {
        in.getDoubles(history);
    }
}
