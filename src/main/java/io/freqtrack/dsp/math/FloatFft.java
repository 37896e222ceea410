package io.freqtrack.dsp.math;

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

    private final int height;
    private final int width;
    /** The twiddles of the pass whose butterflies span h rows begin at index h. */
    private final float[] cos;

    private final float[] sin;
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
        cos = new float[width];
        sin = new float[width];
        Phasor phasor = new Phasor();
        for (int half = 1; half < width; half *= 2) {
            for (int i = 0; i < half; i++) {
                phasor.set(Phasor.phaseOf(-0.5 * i / half));
                cos[half + i] = (float) phasor.cos;
                sin[half + i] = (float) phasor.sin;
            }
        }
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
        // Each row is copied just before its first butterfly, and used just after its last, while it is in the cache.
        for (int row = 0; row < height; row++) {
            int from = reversed(row, height) * width;
            System.arraycopy(re, from, first.re[row], 0, width);
            System.arraycopy(im, from, first.im[row], 0, width);
            joinUpTo(first, row + 1, width);
        }
        for (int row = 0; row < height; row += STRIP) {
            for (int i = row; i < row + STRIP; i++) {
                multiply(first.re[i], first.im[i], twiddles.re[i], twiddles.im[i], width);
            }
            transpose(first.re, row, second.re);
            transpose(first.im, row, second.im);
        }
        for (int row = 0; row < width; row++) {
            joinUpTo(second, row + 1, height);
        }
        for (int row = 0; row < width; row++) {
            System.arraycopy(second.re[row], 0, outRe, row * height, height);
            System.arraycopy(second.im[row], 0, outIm, row * height, height);
        }
    }

    private static int reversed(int index, int count) {
        return Integer.reverse(index) >>> (Integer.numberOfLeadingZeros(count) + 1);
    }

    /** Does every pass whose group of rows ends at {@code end}: depth first, which keeps small groups in the cache. */
    private void joinUpTo(Matrix matrix, int end, int length) {
        for (int half = 1; end % (2 * half) == 0; half *= 2) {
            int start = end - 2 * half;
            sumAndDifference(matrix.re[start], matrix.re[start + half], length);
            sumAndDifference(matrix.im[start], matrix.im[start + half], length);
            for (int i = 1; i < half; i++) {
                int a = start + i;
                int b = a + half;
                butterflies(matrix.re[a], matrix.im[a], matrix.re[b], matrix.im[b], half + i, length);
            }
        }
    }

    private static void sumAndDifference(float[] a, float[] b, int length) {
        for (int i = 0; i < length; i++) {
            float x = a[i];
            float y = b[i];
            a[i] = x + y;
            b[i] = x - y;
        }
    }

    private void butterflies(float[] aRe, float[] aIm, float[] bRe, float[] bIm, int twiddle, int length) {
        float c = cos[twiddle];
        float s = sin[twiddle];
        for (int i = 0; i < length; i++) {
            float x = bRe[i] * c - bIm[i] * s;
            float y = bRe[i] * s + bIm[i] * c;
            float u = aRe[i];
            float v = aIm[i];
            aRe[i] = u + x;
            aIm[i] = v + y;
            bRe[i] = u - x;
            bIm[i] = v - y;
        }
    }

    private static void multiply(float[] re, float[] im, float[] byRe, float[] byIm, int length) {
        for (int i = 0; i < length; i++) {
            float x = re[i] * byRe[i] - im[i] * byIm[i];
            float y = re[i] * byIm[i] + im[i] * byRe[i];
            re[i] = x;
            im[i] = y;
        }
    }

    /** Turns a strip of rows into columns, whose rows are in the bit-reversed order that the next passes want. */
    private void transpose(float[][] from, int row, float[][] to) {
        float[] r0 = from[row];
        float[] r1 = from[row + 1];
        float[] r2 = from[row + 2];
        float[] r3 = from[row + 3];
        float[] r4 = from[row + 4];
        float[] r5 = from[row + 5];
        float[] r6 = from[row + 6];
        float[] r7 = from[row + 7];
        for (int column = 0; column < width; column++) {
            float[] target = to[reversed(column, width)];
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
