package io.freqtrack.recording.codec;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Reads bits, the highest first. It keeps the bytes since a mark, to take their checksum or to go back to them. */
final class BitInput {
    /** Twice the largest frame that FLAC can store without compressing it. */
    private static final int MAX_KEPT_BYTES = 4 << 20;

    private final InputStream in;
    private byte[] bytes = new byte[1 << 16];
    private int mark;
    private int position;
    private int limit;
    /** Its lowest {@link #cachedBits} are the next to be read. */
    private long cache;

    private int cachedBits;

    BitInput(InputStream in) {
        this.in = in;
    }

    /** Up to 56 bits. */
    long unsigned(int bits) throws IOException {
        while (cachedBits < bits) {
            cache = cache << 8 | nextByte();
            cachedBits += 8;
        }
        cachedBits -= bits;
        return cache >>> cachedBits & ((1L << bits) - 1);
    }

    int smallUnsigned(int bits) throws IOException {
        return (int) unsigned(bits);
    }

    long signed(int bits) throws IOException {
        return bits == 0 ? 0 : unsigned(bits) << (64 - bits) >> (64 - bits);
    }

    /** Counts the zeros before the next one, and passes that too. */
    int unary() throws IOException {
        int zeros = 0;
        long rest = cache & ((1L << cachedBits) - 1);
        while (rest == 0) {
            zeros += cachedBits;
            rest = nextByte();
            cachedBits = 8;
        }
        int after = 63 - Long.numberOfLeadingZeros(rest);
        zeros += cachedBits - 1 - after;
        cache = rest;
        cachedBits = after;
        return zeros;
    }

    void alignToByte() {
        cachedBits = 0;
    }

    /** Sets the mark at the next whole byte, and tells whether there is one. */
    boolean mark() throws IOException {
        alignToByte();
        mark = position;
        return position < limit || refill();
    }

    /** Goes back to the byte after the mark. */
    void slip() {
        position = mark + 1;
    }

    /** Of the bytes from the mark on. */
    int checksum(Crc crc) {
        return crc.update(0, bytes, mark, position);
    }

    private int nextByte() throws IOException {
        if (position == limit && !refill()) {
            throw new EOFException();
        }
        return Byte.toUnsignedInt(bytes[position++]);
    }

    private boolean refill() throws IOException {
        System.arraycopy(bytes, mark, bytes, 0, limit - mark);
        position -= mark;
        limit -= mark;
        mark = 0;
        if (limit == bytes.length) {
            if (limit == MAX_KEPT_BYTES) {
                return false;
            }
            bytes = Arrays.copyOf(bytes, 2 * limit);
        }
        int count = in.read(bytes, limit, bytes.length - limit);
        limit += Math.max(count, 0);
        return count > 0;
    }
}
