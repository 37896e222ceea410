package io.freqtrack.dsp.kernel;

import static io.freqtrack.dsp.kernel.Kernels.LANES;
import static io.freqtrack.dsp.kernel.Vectors.DOUBLES;
import static io.freqtrack.dsp.kernel.Vectors.SUMS;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.freqtrack.dsp.math.Phasor;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

final class VectorMixKernels extends MixKernels {
    private final MethodHandle tableLoop = Loops.find(MethodHandles.lookup(), "tableLoop");
    private final MethodHandle laneLoop = Loops.find(MethodHandles.lookup(), "laneLoop");

    @Override
    public void byTable(
            double[] re, double[] im, int from, int to, double[] tableRe, double[] tableIm, int tableFrom, Phasor by) {
        int end = from + DOUBLES.loopBound(to - from);
        int shift = tableFrom - from;
        try {
            tableLoop.invokeExact(re, im, from, end, tableRe, tableIm, shift, by);
        } catch (Throwable e) {
            throw Loops.unchecked(e);
        }
        for (int i = end; i < to; i++) {
            double a = tableRe[i + shift];
            double b = tableIm[i + shift];
            multiply(re, im, i, a * by.cos - b * by.sin, a * by.sin + b * by.cos);
        }
    }

    private static void tableLoop(
            double[] re, double[] im, int from, int end, double[] tableRe, double[] tableIm, int shift, Phasor by) {
        DoubleVector byCos = DoubleVector.broadcast(DOUBLES, by.cos);
        DoubleVector bySin = DoubleVector.broadcast(DOUBLES, by.sin);
        for (int i = from; i < end; i += DOUBLES.length()) {
            DoubleVector a = fromArray(DOUBLES, tableRe, i + shift);
            DoubleVector b = fromArray(DOUBLES, tableIm, i + shift);
            DoubleVector cos = a.mul(byCos).sub(b.mul(bySin));
            DoubleVector sin = a.mul(bySin).add(b.mul(byCos));
            DoubleVector x = fromArray(DOUBLES, re, i);
            DoubleVector y = fromArray(DOUBLES, im, i);
            x.mul(cos).sub(y.mul(sin)).intoArray(re, i);
            x.mul(sin).add(y.mul(cos)).intoArray(im, i);
        }
    }

    @Override
    public void byLanes(double[] re, double[] im, int from, int to, double[] lanes, Phasor by) {
        for (int lane = 0; lane < LANES; lane += SUMS.length()) {
            try {
                laneLoop.invokeExact(re, im, from + lane, to, lanes, lane, by);
            } catch (Throwable e) {
                throw Loops.unchecked(e);
            }
        }
    }

    private static void laneLoop(double[] re, double[] im, int from, int to, double[] lanes, int lane, Phasor by) {
        DoubleVector byCos = DoubleVector.broadcast(SUMS, by.cos);
        DoubleVector bySin = DoubleVector.broadcast(SUMS, by.sin);
        DoubleVector cos = fromArray(SUMS, lanes, lane);
        DoubleVector sin = fromArray(SUMS, lanes, LANES + lane);
        for (int i = from; i < to; i += LANES) {
            DoubleVector x = fromArray(SUMS, re, i);
            DoubleVector y = fromArray(SUMS, im, i);
            x.mul(cos).sub(y.mul(sin)).intoArray(re, i);
            x.mul(sin).add(y.mul(cos)).intoArray(im, i);
            DoubleVector turned = cos.mul(byCos).sub(sin.mul(bySin));
            sin = cos.mul(bySin).add(sin.mul(byCos));
            cos = turned;
        }
        cos.intoArray(lanes, lane);
        sin.intoArray(lanes, LANES + lane);
    }
}
