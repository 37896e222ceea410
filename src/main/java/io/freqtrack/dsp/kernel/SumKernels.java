package io.freqtrack.dsp.kernel;

import static io.freqtrack.dsp.kernel.Kernels.LANES;

import io.freqtrack.dsp.math.Chunk;

/** The sums that filters are made of. Where there are lanes, a run of samples is whole groups of them. */
public class SumKernels {
    public static final int ROWS_A_PASS = 4;
    public static final int PARTIALS = 3 * LANES;

    /** Under this many outputs, HotSpot's vector loops cost more to set up than they save. */
    private static final int FEW = 24;

    private static final ThreadLocal<double[][]> SHIFTED =
            ThreadLocal.withInitial(() -> new double[][] {Chunk.newArray(), Chunk.newArray()});

    SumKernels() {}

    /**
     * Four dot products of the same samples, lane by lane.
     *
     * @param weights four rows, from {@code row} on, whose ends go with the last sample
     * @param lanes takes the sums: from {@code row * LANES} on, all lanes of the first, then of the second, and so on
     */
    public void fourDots(double[] x, int from, int to, double[][] weights, int row, double[] lanes) {
        for (int next = row; next < row + ROWS_A_PASS; next += 2) {
            twoDots(x, from, to, weights[next], weights[next + 1], lanes, next * LANES);
        }
    }

    private static void twoDots(double[] x, int from, int to, double[] u, double[] v, double[] lanes, int at) {
        int shift = u.length - to;
        double u0 = 0, u1 = 0, u2 = 0, u3 = 0, v0 = 0, v1 = 0, v2 = 0, v3 = 0;
        for (int i = from; i < to; i += LANES) {
            u0 += x[i] * u[i + shift];
            v0 += x[i] * v[i + shift];
            u1 += x[i + 1] * u[i + shift + 1];
            v1 += x[i + 1] * v[i + shift + 1];
            u2 += x[i + 2] * u[i + shift + 2];
            v2 += x[i + 2] * v[i + shift + 2];
            u3 += x[i + 3] * u[i + shift + 3];
            v3 += x[i + 3] * v[i + shift + 3];
        }
        put(lanes, at, u0, u1, u2, u3);
        put(lanes, at + LANES, v0, v1, v2, v3);
    }

    private static void put(double[] lanes, int at, double first, double second, double third, double fourth) {
        lanes[at] = first;
        lanes[at + 1] = second;
        lanes[at + 2] = third;
        lanes[at + 3] = fourth;
    }

    /**
     * Feeds five integrators in series, lane by lane.
     *
     * @param sums from {@code at} on: all lanes of the first integrator, then of the second, and so on
     */
    public void integrate(double[] x, int from, int to, double[] sums, int at) {
        // Two lanes at a time, so that one's additions fill the other's wait.
        for (int lane = at; lane < at + LANES; lane += 2) {
            double a0 = sums[lane], b0 = sums[lane + 1];
            double a1 = sums[lane + LANES], b1 = sums[lane + LANES + 1];
            double a2 = sums[lane + 2 * LANES], b2 = sums[lane + 2 * LANES + 1];
            double a3 = sums[lane + 3 * LANES], b3 = sums[lane + 3 * LANES + 1];
            double a4 = sums[lane + 4 * LANES], b4 = sums[lane + 4 * LANES + 1];
            for (int i = from + lane - at; i < to; i += LANES) {
                a0 += x[i];
                b0 += x[i + 1];
                a1 += a0;
                b1 += b0;
                a2 += a1;
                b2 += b1;
                a3 += a2;
                b3 += b2;
                a4 += a3;
                b4 += b3;
            }
            putDown(sums, lane, a0, a1, a2, a3, a4);
            putDown(sums, lane + 1, b0, b1, b2, b3, b4);
        }
    }

    private static void putDown(double[] sums, int at, double s0, double s1, double s2, double s3, double s4) {
        sums[at] = s0;
        sums[at + LANES] = s1;
        sums[at + 2 * LANES] = s2;
        sums[at + 3 * LANES] = s3;
        sums[at + 4 * LANES] = s4;
    }

    /**
     * A step of a transposed FIR filter with five complex inputs: each partial output moves one place forward, and takes
     * its share of them.
     *
     * @param inputs the real parts, then the imaginary parts
     * @param weights a row of {@link #PARTIALS} for each input
     * @param re the partial outputs, and a 0 behind them; the first is then complete
     */
    public void spread(double[] inputs, double[] weights, double[] re, double[] im) {
        double re0 = inputs[0], re1 = inputs[1], re2 = inputs[2], re3 = inputs[3], re4 = inputs[4];
        double im0 = inputs[5], im1 = inputs[6], im2 = inputs[7], im3 = inputs[8], im4 = inputs[9];
        for (int k = 0; k < PARTIALS; k++) {
            double w0 = weights[k], w1 = weights[k + PARTIALS], w2 = weights[k + 2 * PARTIALS];
            double w3 = weights[k + 3 * PARTIALS], w4 = weights[k + 4 * PARTIALS];
            re[k] = re[k + 1] + w0 * re0 + w1 * re1 + w2 * re2 + w3 * re3 + w4 * re4;
            im[k] = im[k + 1] + w0 * im0 + w1 * im1 + w2 * im2 + w3 * im3 + w4 * im4;
        }
    }

    /**
     * Many such steps for one part of the inputs, with the same bits.
     *
     * @param inputs a row of {@code count} for each input
     * @param count whole groups of lanes
     * @param partials step j adds to those from j on, which do not move
     */
    public void spreadMany(double[][] inputs, int count, double[] weights, double[] partials) {
        for (int k = PARTIALS - 1; k >= 0; k--) {
            addShare(inputs, count, weights, k, partials);
        }
    }

    private static void addShare(double[][] inputs, int count, double[] weights, int k, double[] partials) {
        double[] s0 = inputs[0], s1 = inputs[1], s2 = inputs[2], s3 = inputs[3], s4 = inputs[4];
        double w0 = weights[k], w1 = weights[k + PARTIALS], w2 = weights[k + 2 * PARTIALS];
        double w3 = weights[k + 3 * PARTIALS], w4 = weights[k + 4 * PARTIALS];
        for (int j = 0; j < count; j++) {
            partials[j + k] = partials[j + k] + w0 * s0[j] + w1 * s1[j] + w2 * s2[j] + w3 * s3[j] + w4 * s4[j];
        }
    }

    /**
     * A FIR filter whose taps are symmetric or antisymmetric about the middle one, for up to a chunk. It adds
     * {@code taps[m]·(older + sign·newer)} to each output, for m from {@code first} on in steps of two or one.
     *
     * @param line output i has its middle at {@code i + taps.length - 1}
     * @param sign 1 or -1
     */
    public void addFolded(double[] line, double[] taps, int first, int step, double sign, double[] sums, int count) {
        int middle = taps.length - 1;
        if (count < FEW) {
            addFoldedBySample(line, taps, first, step, sign, sums, 0, count);
            return;
        }
        double[][] shifted = SHIFTED.get();
        for (int m = first; m <= middle; m += step) {
            System.arraycopy(line, middle - m, shifted[0], 0, count);
            System.arraycopy(line, middle + m, shifted[1], 0, count);
            addTap(taps[m], shifted[0], sign, shifted[1], sums, count);
        }
    }

    static void addFoldedBySample(
            double[] line, double[] taps, int first, int step, double sign, double[] sums, int from, int to) {
        int middle = taps.length - 1;
        for (int i = from; i < to; i++) {
            double sum = sums[i];
            for (int m = first; m <= middle; m += step) {
                sum += taps[m] * (line[i + middle - m] + sign * line[i + middle + m]);
            }
            sums[i] = sum;
        }
    }

    private static void addTap(double tap, double[] older, double sign, double[] newer, double[] sums, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += tap * (older[i] + sign * newer[i]);
        }
    }
}
