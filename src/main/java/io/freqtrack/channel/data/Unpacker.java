package io.freqtrack.channel.data;

import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.kernel.SampleKernels;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Turns stored samples into doubles: by a kernel for the formats that receivers use, and by a plain loop for the rest. */
final class Unpacker {
    private static final VarHandle SHORTS = view(short[].class);
    private static final VarHandle INTS = view(int[].class);
    private static final VarHandle LONGS = view(long[].class);

    private Unpacker() {}

    static void unpack(
            ComponentType type,
            boolean real,
            boolean bigEndian,
            byte[] bytes,
            int offset,
            int count,
            double[] re,
            double[] im) {
        SampleKernels kernels = Kernels.current().samples();
        boolean shorts = type == ComponentType.I16 && !bigEndian;
        if (real) {
            if (shorts) {
                kernels.shorts(bytes, offset, 0, count, re);
            } else {
                plain(type, bigEndian, bytes, offset, type.bytes, count, re);
            }
            Arrays.fill(im, 0, count, 0);
        } else if (type == ComponentType.F32 && !bigEndian) {
            kernels.floatPairs(bytes, offset, 0, count, re, im);
        } else if (shorts) {
            kernels.shortPairs(bytes, offset, 0, count, re, im);
        } else if (type == ComponentType.U8) {
            kernels.bytePairs(bytes, offset, 0, count, re, im);
        } else {
            plain(type, bigEndian, bytes, offset, 2 * type.bytes, count, re);
            plain(type, bigEndian, bytes, offset + type.bytes, 2 * type.bytes, count, im);
        }
    }

    private static void plain(
            ComponentType type, boolean bigEndian, byte[] bytes, int offset, int stride, int count, double[] out) {
        double scale = 1 / type.fullScale;
        for (int i = 0; i < count; i++) {
            out[i] = (stored(type, bigEndian, bytes, offset + stride * i) - type.zero) * scale;
        }
    }

    private static double stored(ComponentType type, boolean bigEndian, byte[] bytes, int at) {
        return switch (type) {
            case I8 -> bytes[at];
            case U8 -> Byte.toUnsignedInt(bytes[at]);
            case I16 -> shortAt(bytes, at, bigEndian);
            case U16 -> Short.toUnsignedInt(shortAt(bytes, at, bigEndian));
            case I32 -> intAt(bytes, at, bigEndian);
            case U32 -> (double) Integer.toUnsignedLong(intAt(bytes, at, bigEndian));
            case F32 -> Float.intBitsToFloat(intAt(bytes, at, bigEndian));
            case F64 -> Double.longBitsToDouble(longAt(bytes, at, bigEndian));
        };
    }

    private static short shortAt(byte[] bytes, int at, boolean bigEndian) {
        short value = (short) SHORTS.get(bytes, at);
        return bigEndian ? Short.reverseBytes(value) : value;
    }

    private static int intAt(byte[] bytes, int at, boolean bigEndian) {
        int value = (int) INTS.get(bytes, at);
        return bigEndian ? Integer.reverseBytes(value) : value;
    }

    private static long longAt(byte[] bytes, int at, boolean bigEndian) {
        long value = (long) LONGS.get(bytes, at);
        return bigEndian ? Long.reverseBytes(value) : value;
    }

    private static VarHandle view(Class<?> arrayType) {
        return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.LITTLE_ENDIAN);
    }
}
