package io.freqtrack.dsp.kernel;

import static io.freqtrack.dsp.kernel.Kernels.LANES;

import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.math.Phasor;

/** Multiplies the samples from {@code from} up to {@code to} by an oscillator, in place. */
public class MixKernels {
    private static final ThreadLocal<double[][]> OSCILLATOR =
            ThreadLocal.withInitial(() -> new double[][] {Chunk.newArray(), Chunk.newArray()});

    MixKernels() {}

    /** The oscillator is a table from the index {@code tableFrom} on, turned by a phasor. It takes up to a chunk. */
    public void byTable(
            double[] re, double[] im, int from, int to, double[] tableRe, double[] tableIm, int tableFrom, Phasor by) {
        double[][] oscillator = OSCILLATOR.get();
        if (tableFrom == from) {
            turn(tableRe, tableIm, by, oscillator[0], oscillator[1], from, to);
        } else {
            // The copy lets the loop index all arrays alike, without which HotSpot does not vectorise it.
            System.arraycopy(tableRe, tableFrom, oscillator[0], from, to - from);
            System.arraycopy(tableIm, tableFrom, oscillator[1], from, to - from);
            turn(oscillator[0], oscillator[1], by, oscillator[0], oscillator[1], from, to);
        }
        multiply(re, im, oscillator[0], oscillator[1], from, to);
    }

    /**
     * The oscillator is a recursion in each lane, for whole groups of lanes.
     *
     * @param lanes the phasors for the next samples, which it moves on: the cosines, then the sines
     * @param by the turn from one group to the next
     */
    public void byLanes(double[] re, double[] im, int from, int to, double[] lanes, Phasor by) {
        double byCos = by.cos;
        double bySin = by.sin;
        // Two lanes at a time, so that one's products fill the other's wait.
        for (int lane = 0; lane < LANES; lane += 2) {
            double cos = lanes[lane];
            double sin = lanes[LANES + lane];
            double nextCos = lanes[lane + 1];
            double nextSin = lanes[LANES + lane + 1];
            for (int i = from + lane; i < to; i += LANES) {
                multiply(re, im, i, cos, sin);
                multiply(re, im, i + 1, nextCos, nextSin);
                double turned = cos * byCos - sin * bySin;
                sin = cos * bySin + sin * byCos;
                cos = turned;
                double nextTurned = nextCos * byCos - nextSin * bySin;
                nextSin = nextCos * bySin + nextSin * byCos;
                nextCos = nextTurned;
            }
            lanes[lane] = cos;
            lanes[LANES + lane] = sin;
            lanes[lane + 1] = nextCos;
            lanes[LANES + lane + 1] = nextSin;
        }
    }

    /** Writes numbers times a phasor to the same indices of arrays that may be the same. */
    public static void turn(double[] re, double[] im, Phasor by, double[] outRe, double[] outIm, int from, int to) {
        double cos = by.cos;
        double sin = by.sin;
        for (int i = from; i < to; i++) {
            double x = re[i];
            double y = im[i];
            outRe[i] = x * cos - y * sin;
            outIm[i] = x * sin + y * cos;
        }
    }

    /** Mixes one sample. */
    public static void multiply(double[] re, double[] im, int index, double cos, double sin) {
        double x = re[index];
        double y = im[index];
        re[index] = x * cos - y * sin;
        im[index] = x * sin + y * cos;
    }

    private static void multiply(double[] re, double[] im, double[] byRe, double[] byIm, int from, int to) {
        for (int i = from; i < to; i++) {
            multiply(re, im, i, byRe[i], byIm[i]);
        }
    }
}
