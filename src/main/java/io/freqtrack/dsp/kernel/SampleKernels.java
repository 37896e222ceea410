package io.freqtrack.dsp.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Unpacks the little-endian formats that receivers use, and checks ranges. Where there is an {@code offset}, sample 0 lies
 * at that byte, and the samples from {@code from} up to {@code to} go to the same indices of the arrays.
 */
public class SampleKernels {
    static final double SHORT_SCALE = 0x1p-15;
    static final double BYTE_SCALE = 0x1p-7;
    /** An RTL-SDR's codes lie evenly about this. */
    static final double BYTE_ZERO = 127.5;

    private static final VarHandle SHORTS = view(short[].class);
    private static final VarHandle INTS = view(int[].class);
    private static final VarHandle FLOATS = view(float[].class);

    SampleKernels() {}

    /** {@code cf32_le}. */
    public void floatPairs(byte[] bytes, int offset, int from, int to, double[] re, double[] im) {
        for (int i = from; i < to; i++) {
            re[i] = (float) FLOATS.get(bytes, offset + 8 * i);
            im[i] = (float) FLOATS.get(bytes, offset + 8 * i + 4);
        }
    }

    /** {@code ci16_le}. */
    public void shortPairs(byte[] bytes, int offset, int from, int to, double[] re, double[] im) {
        for (int i = from; i < to; i++) {
            int pair = (int) INTS.get(bytes, offset + 4 * i);
            re[i] = (short) pair * SHORT_SCALE;
            im[i] = (pair >> 16) * SHORT_SCALE;
        }
    }

    /** {@code cu8}. */
    public void bytePairs(byte[] bytes, int offset, int from, int to, double[] re, double[] im) {
        for (int i = from; i < to; i++) {
            re[i] = (Byte.toUnsignedInt(bytes[offset + 2 * i]) - BYTE_ZERO) * BYTE_SCALE;
            im[i] = (Byte.toUnsignedInt(bytes[offset + 2 * i + 1]) - BYTE_ZERO) * BYTE_SCALE;
        }
    }

    /** {@code ri16_le}. */
    public void shorts(byte[] bytes, int offset, int from, int to, double[] re) {
        for (int i = from; i < to; i++) {
            re[i] = (short) SHORTS.get(bytes, offset + 2 * i) * SHORT_SCALE;
        }
    }

    /**
     * Whether each {@code |re| + |im|} is from {@code least} up to {@code limit}. False also stands for "not looked at":
     * the plain kernel has no way that is cheaper than what its caller does next.
     */
    public boolean surelySized(double[] re, double[] im, int count, double least, double limit) {
        return false;
    }

    /** Whether all the finite values from {@code from} up to {@code to} lie within {@code reach} of the middle. */
    public boolean allWithin(double[] values, int from, int to, double middle, double reach) {
        for (int i = from; i < to; i++) {
            if (Math.abs(values[i] - middle) > reach) {
                return false;
            }
        }
        return true;
    }

    private static VarHandle view(Class<?> arrayType) {
        return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.LITTLE_ENDIAN);
    }
}
