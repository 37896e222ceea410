package io.freqtrack.dsp.kernel;

import static io.freqtrack.dsp.kernel.Vectors.DOUBLES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.F2D;
import static jdk.incubator.vector.VectorOperators.I2D;
import static jdk.incubator.vector.VectorOperators.L2I;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.S2I;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** A pair is loaded as one lane and taken apart by shifts, which needs no shuffle. */
final class VectorSampleKernels extends SampleKernels {
    private static final int WIDTH = DOUBLES.length();
    private static final VectorSpecies<Byte> BYTES = Vectors.species(byte.class, 1);
    private static final VectorSpecies<Byte> HALF_BYTES = Vectors.species(byte.class, 2);
    private static final VectorSpecies<Byte> QUARTER_BYTES = Vectors.species(byte.class, 4);
    private static final VectorSpecies<Integer> HALF_INTS = Vectors.species(int.class, 2);

    /** The narrowest vector can hold more than is used of it, and must not be read past the samples. */
    private static final int SPARE_SHORTS = QUARTER_BYTES.length() / Short.BYTES - WIDTH;

    private final MethodHandle floatPairLoop = Loops.find(MethodHandles.lookup(), "floatPairLoop");
    private final MethodHandle shortPairLoop = Loops.find(MethodHandles.lookup(), "shortPairLoop");
    private final MethodHandle bytePairLoop = Loops.find(MethodHandles.lookup(), "bytePairLoop");
    private final MethodHandle shortLoop = Loops.find(MethodHandles.lookup(), "shortLoop");
    private final MethodHandle sizeLoop = Loops.find(MethodHandles.lookup(), "sizeLoop");
    private final MethodHandle reachLoop = Loops.find(MethodHandles.lookup(), "reachLoop");

    @Override
    public void floatPairs(byte[] bytes, int offset, int from, int to, double[] re, double[] im) {
        int end = from + DOUBLES.loopBound(to - from);
        try {
            floatPairLoop.invokeExact(bytes, offset, from, end, re, im);
        } catch (Throwable e) {
            throw Loops.unchecked(e);
        }
        super.floatPairs(bytes, offset, end, to, re, im);
    }

    private static void floatPairLoop(byte[] bytes, int offset, int from, int end, double[] re, double[] im) {
        for (int i = from; i < end; i += WIDTH) {
            LongVector pairs =
                    ByteVector.fromArray(BYTES, bytes, offset + 8 * i).reinterpretAsLongs();
            IntVector low = (IntVector) pairs.convertShape(L2I, HALF_INTS, 0);
            IntVector high = (IntVector) pairs.lanewise(LSHR, Integer.SIZE).convertShape(L2I, HALF_INTS, 0);
            ((DoubleVector) low.reinterpretAsFloats().convertShape(F2D, DOUBLES, 0)).intoArray(re, i);
            ((DoubleVector) high.reinterpretAsFloats().convertShape(F2D, DOUBLES, 0)).intoArray(im, i);
        }
    }

    @Override
    public void shortPairs(byte[] bytes, int offset, int from, int to, double[] re, double[] im) {
        int end = from + DOUBLES.loopBound(to - from);
        try {
            shortPairLoop.invokeExact(bytes, offset, from, end, re, im);
        } catch (Throwable e) {
            throw Loops.unchecked(e);
        }
        super.shortPairs(bytes, offset, end, to, re, im);
    }

    private static void shortPairLoop(byte[] bytes, int offset, int from, int end, double[] re, double[] im) {
        for (int i = from; i < end; i += WIDTH) {
            IntVector pairs =
                    ByteVector.fromArray(HALF_BYTES, bytes, offset + 4 * i).reinterpretAsInts();
            DoubleVector low = (DoubleVector) pairs.lanewise(LSHL, Short.SIZE).convertShape(I2D, DOUBLES, 0);
            DoubleVector high = (DoubleVector) pairs.lanewise(ASHR, Short.SIZE).convertShape(I2D, DOUBLES, 0);
            low.mul(SHORT_SCALE * 0x1p-16).intoArray(re, i);
            high.mul(SHORT_SCALE).intoArray(im, i);
        }
    }

    @Override
    public void bytePairs(byte[] bytes, int offset, int from, int to, double[] re, double[] im) {
        int end = from + DOUBLES.loopBound(Math.max(0, to - from - SPARE_SHORTS));
        try {
            bytePairLoop.invokeExact(bytes, offset, from, end, re, im);
        } catch (Throwable e) {
            throw Loops.unchecked(e);
        }
        super.bytePairs(bytes, offset, end, to, re, im);
    }

    private static void bytePairLoop(byte[] bytes, int offset, int from, int end, double[] re, double[] im) {
        for (int i = from; i < end; i += WIDTH) {
            IntVector pairs = (IntVector) ByteVector.fromArray(QUARTER_BYTES, bytes, offset + 2 * i)
                    .reinterpretAsShorts()
                    .convertShape(S2I, HALF_INTS, 0);
            DoubleVector low = (DoubleVector) pairs.and(0xff).convertShape(I2D, DOUBLES, 0);
            DoubleVector high = (DoubleVector) pairs.and(0xff00).convertShape(I2D, DOUBLES, 0);
            low.sub(BYTE_ZERO).mul(BYTE_SCALE).intoArray(re, i);
            high.sub(BYTE_ZERO * 0x1p8).mul(BYTE_SCALE * 0x1p-8).intoArray(im, i);
        }
    }

    @Override
    public void shorts(byte[] bytes, int offset, int from, int to, double[] re) {
        int end = from + DOUBLES.loopBound(Math.max(0, to - from - SPARE_SHORTS));
        try {
            shortLoop.invokeExact(bytes, offset, from, end, re);
        } catch (Throwable e) {
            throw Loops.unchecked(e);
        }
        super.shorts(bytes, offset, end, to, re);
    }

    private static void shortLoop(byte[] bytes, int offset, int from, int end, double[] re) {
        for (int i = from; i < end; i += WIDTH) {
            IntVector values = (IntVector) ByteVector.fromArray(QUARTER_BYTES, bytes, offset + 2 * i)
                    .reinterpretAsShorts()
                    .convertShape(S2I, HALF_INTS, 0);
            ((DoubleVector) values.convertShape(I2D, DOUBLES, 0))
                    .mul(SHORT_SCALE)
                    .intoArray(re, i);
        }
    }

    @Override
    public boolean surelySized(double[] re, double[] im, int count, double least, double limit) {
        int end = DOUBLES.loopBound(count);
        for (int i = end; i < count; i++) {
            double size = Math.abs(re[i]) + Math.abs(im[i]);
            if (!(size >= least && size < limit)) {
                return false;
            }
        }
        try {
            return (boolean) sizeLoop.invokeExact(re, im, end, least, Math.nextDown(limit));
        } catch (Throwable e) {
            throw Loops.unchecked(e);
        }
    }

    /** As integers, sizes keep their order and NaN is the greatest, so one outside makes a difference negative. */
    private static boolean sizeLoop(double[] re, double[] im, int end, double least, double most) {
        long leastBits = Double.doubleToRawLongBits(least);
        LongVector mostBits = DoubleVector.broadcast(DOUBLES, most).reinterpretAsLongs();
        LongVector signs = mostBits;
        for (int i = 0; i < end; i += WIDTH) {
            LongVector size = fromArray(DOUBLES, re, i)
                    .abs()
                    .add(fromArray(DOUBLES, im, i).abs())
                    .reinterpretAsLongs();
            signs = signs.or(size.sub(leastBits).or(mostBits.sub(size)));
        }
        return signs.reduceLanes(OR) >= 0;
    }

    @Override
    public boolean allWithin(double[] values, int from, int to, double middle, double reach) {
        int end = from + DOUBLES.loopBound(to - from);
        try {
            return (boolean) reachLoop.invokeExact(values, from, end, middle, reach)
                    && super.allWithin(values, end, to, middle, reach);
        } catch (Throwable e) {
            throw Loops.unchecked(e);
        }
    }

    private static boolean reachLoop(double[] values, int from, int end, double middle, double reach) {
        DoubleVector most = DoubleVector.broadcast(DOUBLES, reach);
        LongVector signs = most.reinterpretAsLongs();
        for (int i = from; i < end; i += WIDTH) {
            signs = signs.or(
                    most.sub(fromArray(DOUBLES, values, i).sub(middle).abs()).reinterpretAsLongs());
        }
        return signs.reduceLanes(OR) >= 0;
    }
}
