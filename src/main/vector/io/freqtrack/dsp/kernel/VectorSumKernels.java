package io.freqtrack.dsp.kernel;

import static io.freqtrack.dsp.kernel.Kernels.LANES;
import static io.freqtrack.dsp.kernel.Vectors.DOUBLES;
import static io.freqtrack.dsp.kernel.Vectors.SUMS;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

final class VectorSumKernels extends SumKernels {
    private static final int WIDTH = DOUBLES.length();

    /** So many taps go into one pass over the outputs. */
    private static final int TAPS_A_PASS = 4;

    private final MethodHandle dotLoop = Loops.find(MethodHandles.lookup(), "dotLoop");
    private final MethodHandle integratorLoop = Loops.find(MethodHandles.lookup(), "integratorLoop");
    private final MethodHandle spreadLoop = Loops.find(MethodHandles.lookup(), "spreadLoop");
    private final MethodHandle shareLoop = Loops.find(MethodHandles.lookup(), "shareLoop");
    private final MethodHandle evenTapLoop = Loops.find(MethodHandles.lookup(), "evenTapLoop");
    private final MethodHandle oddTapLoop = Loops.find(MethodHandles.lookup(), "oddTapLoop");
    private final MethodHandle tapLoop = Loops.find(MethodHandles.lookup(), "tapLoop");

    @Override
    public void fourDots(double[] x, int from, int to, double[][] weights, int row, double[] lanes) {
        for (int lane = 0; lane < LANES; lane += SUMS.length()) {
            try {
                dotLoop.invokeExact(x, from + lane, to, weights, row, lanes, row * LANES + lane);
            } catch (Throwable e) {
                throw Loops.unchecked(e);
            }
        }
    }

    private static void dotLoop(double[] x, int from, int to, double[][] weights, int row, double[] lanes, int at) {
        double[] t = weights[row], u = weights[row + 1], v = weights[row + 2], w = weights[row + 3];
        int shift = t.length - to;
        DoubleVector sumT = DoubleVector.zero(SUMS);
        DoubleVector sumU = DoubleVector.zero(SUMS);
        DoubleVector sumV = DoubleVector.zero(SUMS);
        DoubleVector sumW = DoubleVector.zero(SUMS);
        for (int i = from; i < to; i += LANES) {
            DoubleVector samples = fromArray(SUMS, x, i);
            sumT = sumT.add(samples.mul(fromArray(SUMS, t, i + shift)));
            sumU = sumU.add(samples.mul(fromArray(SUMS, u, i + shift)));
            sumV = sumV.add(samples.mul(fromArray(SUMS, v, i + shift)));
            sumW = sumW.add(samples.mul(fromArray(SUMS, w, i + shift)));
        }
        sumT.intoArray(lanes, at);
        sumU.intoArray(lanes, at + LANES);
        sumV.intoArray(lanes, at + 2 * LANES);
        sumW.intoArray(lanes, at + 3 * LANES);
    }

    @Override
    public void integrate(double[] x, int from, int to, double[] sums, int at) {
        for (int lane = 0; lane < LANES; lane += SUMS.length()) {
            try {
                integratorLoop.invokeExact(x, from + lane, to, sums, at + lane);
            } catch (Throwable e) {
                throw Loops.unchecked(e);
            }
        }
    }

    private static void integratorLoop(double[] x, int from, int to, double[] sums, int at) {
        DoubleVector s0 = fromArray(SUMS, sums, at);
        DoubleVector s1 = fromArray(SUMS, sums, at + LANES);
        DoubleVector s2 = fromArray(SUMS, sums, at + 2 * LANES);
        DoubleVector s3 = fromArray(SUMS, sums, at + 3 * LANES);
        DoubleVector s4 = fromArray(SUMS, sums, at + 4 * LANES);
        for (int i = from; i < to; i += LANES) {
            s0 = s0.add(fromArray(SUMS, x, i));
            s1 = s1.add(s0);
            s2 = s2.add(s1);
            s3 = s3.add(s2);
            s4 = s4.add(s3);
        }
        s0.intoArray(sums, at);
        s1.intoArray(sums, at + LANES);
        s2.intoArray(sums, at + 2 * LANES);
        s3.intoArray(sums, at + 3 * LANES);
        s4.intoArray(sums, at + 4 * LANES);
    }

    @Override
    public void spread(double[] inputs, double[] weights, double[] re, double[] im) {
        try {
            spreadLoop.invokeExact(inputs, 0, weights, re);
            spreadLoop.invokeExact(inputs, inputs.length / 2, weights, im);
        } catch (Throwable e) {
            throw Loops.unchecked(e);
        }
    }

    private static void spreadLoop(double[] inputs, int at, double[] weights, double[] partials) {
        double s0 = inputs[at], s1 = inputs[at + 1], s2 = inputs[at + 2], s3 = inputs[at + 3], s4 = inputs[at + 4];
        for (int k = 0; k < PARTIALS; k += SUMS.length()) {
            fromArray(SUMS, partials, k + 1)
                    .add(fromArray(SUMS, weights, k).mul(s0))
                    .add(fromArray(SUMS, weights, k + PARTIALS).mul(s1))
                    .add(fromArray(SUMS, weights, k + 2 * PARTIALS).mul(s2))
                    .add(fromArray(SUMS, weights, k + 3 * PARTIALS).mul(s3))
                    .add(fromArray(SUMS, weights, k + 4 * PARTIALS).mul(s4))
                    .intoArray(partials, k);
        }
    }

    @Override
    public void spreadMany(double[][] inputs, int count, double[] weights, double[] partials) {
        try {
            shareLoop.invokeExact(inputs, count, weights, partials);
        } catch (Throwable e) {
            throw Loops.unchecked(e);
        }
    }

    private static void shareLoop(double[][] inputs, int count, double[] weights, double[] partials) {
        double[] s0 = inputs[0], s1 = inputs[1], s2 = inputs[2], s3 = inputs[3], s4 = inputs[4];
        for (int k = PARTIALS - 1; k >= 0; k--) {
            double w0 = weights[k], w1 = weights[k + PARTIALS], w2 = weights[k + 2 * PARTIALS];
            double w3 = weights[k + 3 * PARTIALS], w4 = weights[k + 4 * PARTIALS];
            for (int j = 0; j < count; j += SUMS.length()) {
                fromArray(SUMS, partials, j + k)
                        .add(fromArray(SUMS, s0, j).mul(w0))
                        .add(fromArray(SUMS, s1, j).mul(w1))
                        .add(fromArray(SUMS, s2, j).mul(w2))
                        .add(fromArray(SUMS, s3, j).mul(w3))
                        .add(fromArray(SUMS, s4, j).mul(w4))
                        .intoArray(partials, j + k);
            }
        }
    }

    @Override
    public void addFolded(double[] line, double[] taps, int first, int step, double sign, double[] sums, int count) {
        int end = DOUBLES.loopBound(count);
        MethodHandle passLoop = sign > 0 ? evenTapLoop : oddTapLoop;
        int m = first;
        try {
            for (; end > 0 && m + (TAPS_A_PASS - 1) * step < taps.length; m += TAPS_A_PASS * step) {
                passLoop.invokeExact(line, taps, m, step, sums, end);
            }
            for (; end > 0 && m < taps.length; m += step) {
                tapLoop.invokeExact(line, taps, m, sign, sums, end);
            }
        } catch (Throwable e) {
            throw Loops.unchecked(e);
        }
        addFoldedBySample(line, taps, first, step, sign, sums, end, count);
    }

    private static void evenTapLoop(double[] line, double[] taps, int m, int step, double[] sums, int end) {
        int older = taps.length - 1 - m;
        int newer = taps.length - 1 + m;
        double tap0 = taps[m], tap1 = taps[m + step], tap2 = taps[m + 2 * step], tap3 = taps[m + 3 * step];
        for (int i = 0; i < end; i += WIDTH) {
            DoubleVector pair0 = fromArray(DOUBLES, line, i + older).add(fromArray(DOUBLES, line, i + newer));
            DoubleVector pair1 =
                    fromArray(DOUBLES, line, i + older - step).add(fromArray(DOUBLES, line, i + newer + step));
            DoubleVector pair2 =
                    fromArray(DOUBLES, line, i + older - 2 * step).add(fromArray(DOUBLES, line, i + newer + 2 * step));
            DoubleVector pair3 =
                    fromArray(DOUBLES, line, i + older - 3 * step).add(fromArray(DOUBLES, line, i + newer + 3 * step));
            fromArray(DOUBLES, sums, i)
                    .add(pair0.mul(tap0))
                    .add(pair1.mul(tap1))
                    .add(pair2.mul(tap2))
                    .add(pair3.mul(tap3))
                    .intoArray(sums, i);
        }
    }

    private static void oddTapLoop(double[] line, double[] taps, int m, int step, double[] sums, int end) {
        int older = taps.length - 1 - m;
        int newer = taps.length - 1 + m;
        double tap0 = taps[m], tap1 = taps[m + step], tap2 = taps[m + 2 * step], tap3 = taps[m + 3 * step];
        for (int i = 0; i < end; i += WIDTH) {
            DoubleVector pair0 = fromArray(DOUBLES, line, i + older).sub(fromArray(DOUBLES, line, i + newer));
            DoubleVector pair1 =
                    fromArray(DOUBLES, line, i + older - step).sub(fromArray(DOUBLES, line, i + newer + step));
            DoubleVector pair2 =
                    fromArray(DOUBLES, line, i + older - 2 * step).sub(fromArray(DOUBLES, line, i + newer + 2 * step));
            DoubleVector pair3 =
                    fromArray(DOUBLES, line, i + older - 3 * step).sub(fromArray(DOUBLES, line, i + newer + 3 * step));
            fromArray(DOUBLES, sums, i)
                    .add(pair0.mul(tap0))
                    .add(pair1.mul(tap1))
                    .add(pair2.mul(tap2))
                    .add(pair3.mul(tap3))
                    .intoArray(sums, i);
        }
    }

    private static void tapLoop(double[] line, double[] taps, int m, double sign, double[] sums, int end) {
        int middle = taps.length - 1;
        double tap = taps[m];
        for (int i = 0; i < end; i += WIDTH) {
            DoubleVector pair = fromArray(DOUBLES, line, i + middle - m)
                    .add(fromArray(DOUBLES, line, i + middle + m).mul(sign));
            fromArray(DOUBLES, sums, i).add(pair.mul(tap)).intoArray(sums, i);
        }
    }
}
