package io.freqtrack.dsp.kernel;

import static io.freqtrack.dsp.kernel.Vectors.DOUBLES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** The ratio and the polynomial have no twins: HotSpot's own vector loops for them are faster. */
final class VectorAngleKernels extends AngleKernels {
    private static final int WIDTH = DOUBLES.length();

    private final MethodHandle productLoop = Loops.find(MethodHandles.lookup(), "productLoop");
    private final MethodHandle quadrantLoop = Loops.find(MethodHandles.lookup(), "quadrantLoop");

    @Override
    public void products(double[] re, double[] im, int count, double[] outRe, double[] outIm) {
        if (count <= WIDTH) {
            super.products(re, im, count, outRe, outIm);
            return;
        }
        // The ends overlap the middle, which stays aligned.
        try {
            productLoop.invokeExact(1, WIDTH, re, im, outRe, outIm);
            productLoop.invokeExact(WIDTH, count - WIDTH, re, im, outRe, outIm);
            productLoop.invokeExact(count - WIDTH, count, re, im, outRe, outIm);
        } catch (Throwable e) {
            throw Loops.unchecked(e);
        }
    }

    private static void productLoop(int from, int end, double[] re, double[] im, double[] outRe, double[] outIm) {
        for (int i = from; i < end; i += WIDTH) {
            DoubleVector a = fromArray(DOUBLES, re, i);
            DoubleVector b = fromArray(DOUBLES, im, i);
            DoubleVector c = fromArray(DOUBLES, re, i - 1);
            DoubleVector d = fromArray(DOUBLES, im, i - 1);
            a.mul(c).add(b.mul(d)).intoArray(outRe, i);
            b.mul(c).sub(a.mul(d)).intoArray(outIm, i);
        }
    }

    @Override
    void quadrants(double[] re, double[] im, int from, int to, double[] angles) {
        int end = from + DOUBLES.loopBound(to - from);
        try {
            quadrantLoop.invokeExact(re, im, from, end, angles);
        } catch (Throwable e) {
            throw Loops.unchecked(e);
        }
        super.quadrants(re, im, end, to, angles);
    }

    /** Multiplying by a sign is flipping a bit. Adding 0 makes a negative zero positive. */
    private static void quadrantLoop(double[] re, double[] im, int from, int end, double[] angles) {
        for (int i = from; i < end; i += WIDTH) {
            LongVector signX = fromArray(DOUBLES, re, i)
                    .mul(INTO_UNIT)
                    .add(0.0)
                    .reinterpretAsLongs()
                    .and(Long.MIN_VALUE);
            LongVector signY = fromArray(DOUBLES, im, i)
                    .mul(INTO_UNIT)
                    .add(0.0)
                    .reinterpretAsLongs()
                    .and(Long.MIN_VALUE);
            DoubleVector upper = fromArray(DOUBLES, angles, i)
                    .reinterpretAsLongs()
                    .lanewise(XOR, signX)
                    .reinterpretAsDoubles()
                    .add(0.25);
            upper.reinterpretAsLongs()
                    .lanewise(XOR, signY)
                    .reinterpretAsDoubles()
                    .intoArray(angles, i);
        }
    }
}
