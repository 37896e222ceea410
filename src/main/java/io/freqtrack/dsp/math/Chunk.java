package io.freqtrack.dsp.math;

/** The run of samples that a kernel works on at a time. */
public final class Chunk {
    /** The most samples that one call takes or hands on: their arrays then stay in the first-level cache. */
    public static final int SIZE = 512;

    private Chunk() {}

    /**
     * An array for a chunk. With its 16-byte header it fills whole cache lines, so arrays that lie side by side are
     * aligned alike, and a vector loop that is aligned for one of them splits no line in the others.
     */
    public static double[] newArray() {
        return new double[SIZE + 6];
    }
}
