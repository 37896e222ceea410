package io.freqtrack.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.channel.data.Rejection.Reason;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads Avro's binary encoding in place. Each claimed length is held against what is left before it is believed.
 *
 * <p>Avro's own readers would copy the samples and box each estimate. The small records use this one too, since reading
 * into Avro's classes needs a setting for the whole JVM, which a job shares with others on a cluster.
 */
final class AvroInput {
    private final byte[] bytes;
    private final ByteBuffer view;
    private int position;

    AvroInput(byte[] bytes, int position) {
        this.bytes = bytes;
        this.view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.position = position;
    }

    long readLong() throws BadRecord {
        long zigzag = 0;
        for (int shift = 0; ; shift += 7) {
            int next = bytes[skip(1)];
            if (shift == 63 && (next & ~1) != 0) {
                throw malformed("a number has over 64 bits");
            }
            zigzag |= (long) (next & 0x7f) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
    }

    int readInt() throws BadRecord {
        long value = readLong();
        if (value != (int) value) {
            throw malformed("a number has over 32 bits");
        }
        return (int) value;
    }

    double readDouble() throws BadRecord {
        return view.getDouble(skip(Double.BYTES));
    }

    boolean readBoolean() throws BadRecord {
        int value = bytes[skip(1)];
        if ((value & ~1) != 0) {
            throw malformed("a boolean is neither 0 nor 1");
        }
        return value == 1;
    }

    /** Reads the branch of a union of null and one other type, and tells whether it is the other. */
    boolean readPresent() throws BadRecord {
        long branch = readLong();
        if ((branch & ~1) != 0) {
            throw malformed("a union has no branch " + branch);
        }
        return branch == 1;
    }

    @Nullable
    Double readOptionalDouble() throws BadRecord {
        return readPresent() ? readDouble() : null;
    }

    /** Reads the length of a string or of bytes, which then have to be skipped. */
    int readLength() throws BadRecord {
        long length = readLong();
        if (length < 0 || length > remaining()) {
            throw malformed("a field claims " + length + " bytes, where " + remaining() + " are left");
        }
        return (int) length;
    }

    String readString() throws BadRecord {
        int length = readLength();
        return new String(bytes, skip(length), length, UTF_8);
    }

    byte[] readBytes() throws BadRecord {
        int length = readLength();
        int start = skip(length);
        return Arrays.copyOfRange(bytes, start, start + length);
    }

    /** Reads an array, which may come in any number of blocks: once to count it, then to copy it. */
    double[] readDoubles() throws BadRecord {
        int start = position;
        int total = 0;
        for (int count = readBlockCount(Double.BYTES); count > 0; count = readBlockCount(Double.BYTES)) {
            skip(count * Double.BYTES);
            total += count;
        }
        position = start;
        double[] values = new double[total];
        int filled = 0;
        for (int count = readBlockCount(Double.BYTES); count > 0; count = readBlockCount(Double.BYTES)) {
            view.position(skip(count * Double.BYTES)).asDoubleBuffer().get(values, filled, count);
            filled += count;
        }
        return values;
    }

    int[] readInts() throws BadRecord {
        IntStream.Builder values = IntStream.builder();
        for (int count = readBlockCount(1); count > 0; count = readBlockCount(1)) {
            for (int i = 0; i < count; i++) {
                values.add(readInt());
            }
        }
        return values.build().toArray();
    }

    /** Passes over so many bytes, and returns where they begin. */
    int skip(int length) throws BadRecord {
        if (length > remaining()) {
            throw malformed("it ends too soon, after " + bytes.length + " bytes");
        }
        position += length;
        return position - length;
    }

    void expectEnd() throws BadRecord {
        if (remaining() > 0) {
            throw malformed(remaining() + " bytes follow its last field");
        }
    }

    private int readBlockCount(int leastItemBytes) throws BadRecord {
        long count = readLong();
        if (count < 0) {
            // A negative count announces the block's size in bytes, which is of no use here.
            count = -count;
            readLong();
        }
        if (count < 0 || count > remaining() / leastItemBytes) {
            throw malformed("an array claims " + count + " numbers, where " + remaining() + " bytes are left");
        }
        return (int) count;
    }

    private int remaining() {
        return bytes.length - position;
    }

    private static BadRecord malformed(String what) {
        return new BadRecord(Reason.UNDECODABLE, what);
    }
}
