package io.freqtrack.dsp.math;

import java.util.Arrays;

/**
 * A Fourier transform in single precision, for whole bands: rounding stays 130 dB under the strongest signal.
 *
 * <p>It takes Bailey's four steps: with the samples as a matrix, transform the columns, multiply by
 * twiddles, transpose, and transform the columns again.
 * Each row is an array of its own. A butterfly is then a loop over whole rows that share one index, which is the
 * only kind that HotSpot vectorises.
 */
public final class FloatFft {
    private static final BoundedCache<Integer, FloatFft> CACHE = new BoundedCache<>(8, FloatFft::new);
    /** Rows that are transposed together, so that stores fall side by side. */
    private static final int STRIP = 8;
    /** Rows that fit the second-level cache together. */
    private static final int GROUP = 32;

    private final int height;
    private final int width;
    /** Those of the pass that joins rows h apart begin at index h. */
    private final RowButterfly[] butterflies;

    private final int[] columnOrder;
    private final Matrix twiddles;
    private final ThreadLocal<Matrix[]> work;

    @SuppressWarnings("ArrayRecordComponent") // The arrays are the point.
    private record Matrix(float[][] re, float[][] im) {
        /** With its header a row fills whole cache lines, so all rows are aligned alike. */
        Matrix(int height, int width) {
            this(new float[height][width + 12], new float[height][width + 12]);
        }
    }

    /** The transform of a size that is a power of two, from 64 on. Threads may share it. */
    public static FloatFft of(int size) {
        return CACHE.get(size);
    }

    private FloatFft(int size) {
        int rows = 1 << (Integer.numberOfTrailingZeros(size) / 2);
        int columns = size / rows;
        height = rows;
        width = columns;
        columnOrder = new int[width];
        Arrays.setAll(columnOrder, column -> reversed(column, columns));
        butterflies = new RowButterfly[width];
        for (int half = 1; half < width; half *= 2) {
            for (int i = 0; i < half; i++) {
                butterflies[half + i] = RowButterfly.of(i, half);
            }
        }
        Phasor phasor = new Phasor();
        twiddles = new Matrix(height, width);
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                phasor.set(Phasor.phaseOf(-(double) row * column / size));
                twiddles.re[row][column] = (float) phasor.cos;
                twiddles.im[row][column] = (float) phasor.sin;
            }
        }
        work = ThreadLocal.withInitial(() -> new Matrix[] {new Matrix(rows, columns), new Matrix(columns, rows)});
    }

    /** As {@link Fft#forward}. The output may be the input. */
    public void forward(float[] re, float[] im, float[] outRe, float[] outIm) {
        Matrix first = work.get()[0];
        Matrix second = work.get()[1];
        for (int row = 0; row < height; row++) {
            int from = reversed(row, height) * width;
            System.arraycopy(re, from, first.re[row], 0, width);
            System.arraycopy(im, from, first.im[row], 0, width);
            joinNear(first, row + 1, width);
        }
        for (int row = 0; row < Math.min(GROUP, height); row++) {
            joinFar(first, row, width);
            for (int i = row; i < height; i += GROUP) {
                multiply(first.re[i], first.im[i], twiddles.re[i], twiddles.im[i], width);
            }
        }
        transpose(first.re, second.re);
        transpose(first.im, second.im);
        for (int row = 0; row < width; row++) {
            joinNear(second, row + 1, height);
        }
        for (int row = 0; row < Math.min(GROUP, width); row++) {
            joinFar(second, row, height);
            for (int i = row; i < width; i += GROUP) {
                System.arraycopy(second.re[i], 0, outRe, i * height, height);
                System.arraycopy(second.im[i], 0, outIm, i * height, height);
            }
        }
    }

    private static int reversed(int index, int count) {
        return Integer.reverse(index) >>> (Integer.numberOfLeadingZeros(count) + 1);
    }

    /** Does the passes within a group whose rows end at {@code end}: depth first, while they are in the cache. */
    private void joinNear(Matrix matrix, int end, int length) {
        for (int half = 1; half < GROUP && (end & (2 * half - 1)) == 0; half *= 2) {
            for (int row = end - 2 * half; row < end - half; row++) {
                join(matrix, row, half, length);
            }
        }
    }

    /** Does all later passes for the rows that have one place in their groups. */
    private void joinFar(Matrix matrix, int place, int length) {
        for (int half = GROUP; half < matrix.re.length; half *= 2) {
            for (int row = place; row < matrix.re.length; row += GROUP) {
                if ((row & half) == 0) {
                    join(matrix, row, half, length);
                }
            }
        }
    }

    private void join(Matrix matrix, int row, int half, int length) {
        butterflies[half + (row & (half - 1))].apply(
                matrix.re[row], matrix.im[row], matrix.re[row + half], matrix.im[row + half], length);
    }

    private static void multiply(float[] re, float[] im, float[] byRe, float[] byIm, int length) {
        for (int i = 0; i < length; i++) {
            float x = re[i] * byRe[i] - im[i] * byIm[i];
            float y = re[i] * byIm[i] + im[i] * byRe[i];
            re[i] = x;
            im[i] = y;
        }
    }

    /** The rows come out in the bit-reversed order that the next passes want. */
    private void transpose(float[][] from, float[][] to) {
        for (int row = 0; row < height; row += STRIP) {
            transposeStrip(from, row, to);
        }
    }

    private void transposeStrip(float[][] from, int row, float[][] to) {
        float[] r0 = from[row];
        float[] r1 = from[row + 1];
        float[] r2 = from[row + 2];
        float[] r3 = from[row + 3];
        float[] r4 = from[row + 4];
        float[] r5 = from[row + 5];
        float[] r6 = from[row + 6];
        float[] r7 = from[row + 7];
        for (int column = 0; column < width; column++) {
            float[] target = to[columnOrder[column]];
            target[row] = r0[column];
            target[row + 1] = r1[column];
            target[row + 2] = r2[column];
            target[row + 3] = r3[column];
            target[row + 4] = r4[column];
            target[row + 5] = r5[column];
            target[row + 6] = r6[column];
            target[row + 7] = r7[column];
        }
    }
}
