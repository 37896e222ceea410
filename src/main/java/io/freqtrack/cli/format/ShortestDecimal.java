package io.freqtrack.cli.format;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Writes a double as the shortest decimal that reads back as the same double, straight into bytes.
 *
 * <p>The method is Raffaello Giulietti's Schubfach ("The Schubfach way to render doubles", 2020), with his names: the
 * double is {@code c·2^q}, and the decimal {@code digits·10^k}. Java 17's own is slow and not shortest, and Jackson's
 * makes a String of each number and writes 868.9 MHz as 8.689E8.
 */
final class ShortestDecimal {
    /** The room that one call needs. It may write past the end of the number. */
    static final int ROOM_BYTES = 48;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long HIDDEN_BIT = 1L << 52;
    private static final long LOW_63_BITS = Long.MAX_VALUE;
    private static final long ASCII_ZEROS = 0x3030_3030_3030_3030L;
    private static final long TEN_TO_8 = 100_000_000;
    private static final long TEN_TO_16 = TEN_TO_8 * TEN_TO_8;
    private static final int DIGITS = 17;
    private static final int MIN_K = -324;
    private static final int MAX_K = 292;

    /** For each k, the first 126 bits of 10^-k, rounded up, as two halves of 63. Filled as needed, for a quick start. */
    private final long[] powers = new long[2 * (MAX_K - MIN_K + 1)];

    private final byte[] scratch = new byte[ROOM_BYTES];

    String text(double value) {
        return new String(scratch, 0, write(value, scratch, 0), StandardCharsets.ISO_8859_1);
    }

    /** Returns where the number ends. From 1e-8 to 1e16 it has no exponent, and a digit on each side of the point. */
    int write(double value, byte[] out, int at) {
        long bits = Double.doubleToRawLongBits(value);
        if (!Double.isFinite(value) || value == 0) {
            byte[] text = Double.toString(value).getBytes(StandardCharsets.US_ASCII);
            System.arraycopy(text, 0, out, at, text.length);
            return at + text.length;
        }
        out[at] = '-';
        int start = at + (int) (bits >>> 63);
        int biasedExponent = (int) (bits >>> 52) & 0x7FF;
        long fraction = bits & (HIDDEN_BIT - 1);
        long c = biasedExponent == 0 ? fraction : fraction | HIDDEN_BIT;
        int q = Math.max(biasedExponent, 1) - 1075;
        // Below a power of two, the doubles lie twice as close.
        boolean lopsided = fraction == 0 && biasedExponent > 1;
        // floor(log10(2^q)), or floor(log10(3/4·2^q)), in fixed point
        int k = (int) ((q * 661_971_961_083L - (lopsided ? 274_743_187_321L : 0)) >> 41);
        return layOut(shortest(c, q, k, lopsided), k, out, start);
    }

    private long shortest(long c, int q, int k, boolean lopsided) {
        int index = 2 * (k - MIN_K);
        if (powers[index] == 0) {
            fillPower(k, index);
        }
        long high = powers[index];
        long low = powers[index + 1];
        int shift = q + floorLog2OfPowerOfTen(-k) + 2;
        // The double and the bounds of what reads back as it, in quarters of 10^k. An odd c does not own its bounds.
        long middle = scale(high, low, (4 * c) << shift);
        long least = scale(high, low, (4 * c - (lopsided ? 1 : 2)) << shift) + (c & 1);
        long most = scale(high, low, (4 * c + 2) << shift) - (c & 1);

        long below = middle >> 2;
        long tensBelow = below / 10 * 10;
        if (least <= 4 * tensBelow) {
            return tensBelow;
        }
        if (4 * (tensBelow + 10) <= most) {
            return tensBelow + 10;
        }
        boolean belowFits = least <= 4 * below;
        if (belowFits != (4 * (below + 1) <= most)) {
            return belowFits ? below : below + 1;
        }
        // Both fit: the nearer one, and of two as near the even one.
        return (middle + 1 + (below & 1)) >> 2;
    }

    /** The product over 2^127, with its last bit set where it is not exact. */
    private static long scale(long high, long low, long factor) {
        long middle = ((high * factor) >>> 1) + Math.multiplyHigh(low, factor);
        long whole = Math.multiplyHigh(high, factor) + (middle >>> 63);
        return whole | (((middle & LOW_63_BITS) + LOW_63_BITS) >>> 63);
    }

    private void fillPower(int k, int index) {
        int shift = 125 - floorLog2OfPowerOfTen(-k);
        BigInteger power = BigInteger.TEN
                .pow(Math.max(-k, 0))
                .shiftLeft(shift)
                .divide(BigInteger.TEN.pow(Math.max(k, 0)))
                .add(BigInteger.ONE);
        powers[index] = power.shiftRight(63).longValue();
        powers[index + 1] = power.longValue() & LOW_63_BITS;
    }

    private static int floorLog2OfPowerOfTen(int exponent) {
        return (int) ((exponent * 913_124_641_741L) >> 38);
    }

    private static int layOut(long digits, int k, byte[] out, int at) {
        long full = digits;
        int wholeDigits = k + DIGITS;
        for (; full < TEN_TO_16; full *= 10) {
            wholeDigits--;
        }
        if (wholeDigits <= 0 && wholeDigits > -8) {
            LONGS.set(out, at + 1, ASCII_ZEROS);
            out[at] = '0';
            out[at + 1] = '.';
            int first = at + 2 - wholeDigits;
            return first + putDigits(full, out, first);
        }
        boolean plain = wholeDigits > 0 && wholeDigits < DIGITS;
        int beforePoint = plain ? wholeDigits : 1;
        int significant = putDigits(full, out, at + 1);
        for (int i = at; i < at + beforePoint; i++) {
            out[i] = out[i + 1];
        }
        out[at + beforePoint] = '.';
        int end = at + 1 + Math.max(significant, beforePoint + 1);
        return plain ? end : putExponent(wholeDigits - 1, out, end);
    }

    /** Writes all 17 digits, and returns how many come before the trailing zeros. */
    private static int putDigits(long full, byte[] out, int at) {
        long upperNine = full / TEN_TO_8;
        long first = upperNine / TEN_TO_8;
        long middle = spread(upperNine - first * TEN_TO_8);
        long last = spread(full - upperNine * TEN_TO_8);
        out[at] = (byte) ('0' + first);
        LONGS.set(out, at + 1, middle | ASCII_ZEROS);
        LONGS.set(out, at + 9, last | ASCII_ZEROS);
        return last != 0 ? DIGITS - Long.numberOfLeadingZeros(last) / 8 : 9 - Long.numberOfLeadingZeros(middle) / 8;
    }

    /** Eight digits as eight bytes, the first lowest: by 10 000, 100 and 10, each time in all lanes at once. */
    private static long spread(long eightDigits) {
        long upper = eightDigits / 10_000;
        long fours = upper | ((eightDigits - 10_000 * upper) << 32);
        long hundreds = ((fours * 10_486) >>> 20) & 0x7F_0000_007FL;
        long twos = hundreds | ((fours - 100 * hundreds) << 16);
        long tens = ((twos * 103) >>> 10) & 0xF_000F_000F_000FL;
        return tens | ((twos - 10 * tens) << 8);
    }

    private static int putExponent(int exponent, byte[] out, int at) {
        int end = at;
        out[end++] = 'e';
        if (exponent < 0) {
            out[end++] = '-';
        }
        int size = Math.abs(exponent);
        for (int unit = size >= 100 ? 100 : size >= 10 ? 10 : 1; unit > 0; unit /= 10) {
            out[end++] = (byte) ('0' + size / unit % 10);
        }
        return end;
    }
}
