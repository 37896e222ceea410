package io.freqtrack.dsp.math;

/**
 * A transform for large sizes, in Bailey's four steps: with the samples as a matrix, transform the columns, multiply by
 * twiddles, transpose, and transform the columns again.
 *
 * <p>Each row is an array of its own. A butterfly is then a loop over whole rows that share one index, which is the
 * only kind that HotSpot vectorises.
 */
final class MatrixFft implements Fft.Kernel {
    /** Rows that are transposed together, so that each store fills a cache line. */
    private static final int STRIP = 8;

    private final int height;
    private final int width;
    /** The twiddles of the pass whose butterflies span h rows begin at index h. */
    private final double[] cos;

    private final double[] sin;
    private final Matrix twiddles;
    private final ThreadLocal<Matrix[]> work;

    @SuppressWarnings("ArrayRecordComponent") // The arrays are the point.
    private record Matrix(double[][] re, double[][] im) {
        /** With its header a row fills whole cache lines, so all rows are aligned alike. */
        Matrix(int height, int width) {
            this(new double[height][width + 6], new double[height][width + 6]);
        }
    }

    MatrixFft(int size) {
        int rows = 1 << (Integer.numberOfTrailingZeros(size) / 2);
        int columns = size / rows;
        height = rows;
        width = columns;
        cos = new double[width];
        sin = new double[width];
        Phasor phasor = new Phasor();
        for (int half = 1; half < width; half *= 2) {
            for (int i = 0; i < half; i++) {
                phasor.set(Phasor.phaseOf(-0.5 * i / half));
                cos[half + i] = phasor.cos;
                sin[half + i] = phasor.sin;
            }
        }
        twiddles = new Matrix(height, width);
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                phasor.set(Phasor.phaseOf(-(double) row * column / size));
                twiddles.re[row][column] = phasor.cos;
                twiddles.im[row][column] = phasor.sin;
            }
        }
        work = ThreadLocal.withInitial(() -> new Matrix[] {new Matrix(rows, columns), new Matrix(columns, rows)});
    }

    @Override
    public void transform(double[] re, double[] im, double[] outRe, double[] outIm) {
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

    private static void sumAndDifference(double[] a, double[] b, int length) {
        for (int i = 0; i < length; i++) {
            double x = a[i];
            double y = b[i];
            a[i] = x + y;
            b[i] = x - y;
        }
    }

    private void butterflies(double[] aRe, double[] aIm, double[] bRe, double[] bIm, int twiddle, int length) {
        double c = cos[twiddle];
        double s = sin[twiddle];
        for (int i = 0; i < length; i++) {
            double x = bRe[i] * c - bIm[i] * s;
            double y = bRe[i] * s + bIm[i] * c;
            double u = aRe[i];
            double v = aIm[i];
            aRe[i] = u + x;
            aIm[i] = v + y;
            bRe[i] = u - x;
            bIm[i] = v - y;
        }
    }

    private static void multiply(double[] re, double[] im, double[] byRe, double[] byIm, int length) {
        for (int i = 0; i < length; i++) {
            double x = re[i] * byRe[i] - im[i] * byIm[i];
            double y = re[i] * byIm[i] + im[i] * byRe[i];
            re[i] = x;
            im[i] = y;
        }
    }

    /** Turns a strip of rows into columns, whose rows are in the bit-reversed order that the next passes want. */
    private void transpose(double[][] from, int row, double[][] to) {
        double[] r0 = from[row];
        double[] r1 = from[row + 1];
        double[] r2 = from[row + 2];
        double[] r3 = from[row + 3];
        double[] r4 = from[row + 4];
        double[] r5 = from[row + 5];
        double[] r6 = from[row + 6];
        double[] r7 = from[row + 7];
        for (int column = 0; column < width; column++) {
            double[] target = to[reversed(column, width)];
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
