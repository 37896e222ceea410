package io.freqtrack.dsp;

import io.freqtrack.dsp.math.Chunk;

/** The working arrays that all smoothers of a thread share, so that a smoother is little more than its state. */
final class SmootherScratch {
    private static final ThreadLocal<SmootherScratch> OF_THREAD = ThreadLocal.withInitial(SmootherScratch::new);

    /** A filter's output, or the real part of a smoothed product. */
    final double[] smoothed = Chunk.newArray();

    final double[] smoothedIm = Chunk.newArray();
    /** For the arctangent. */
    final double[] ratios = Chunk.newArray();

    private SmootherScratch() {}

    static SmootherScratch ofThisThread() {
        return OF_THREAD.get();
    }
}
