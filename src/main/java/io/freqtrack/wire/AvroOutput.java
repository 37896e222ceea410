package io.freqtrack.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes Avro's binary encoding into an array of just the right size, so that samples and estimates are copied once.
 * For the small records, filling Avro's classes would take the same line for each field, and a second way to write.
 */
final class AvroOutput {
    /** Null while the record is only measured. */
    private final @Nullable ByteBuffer buffer;

    private int size;

    private AvroOutput(@Nullable ByteBuffer buffer) {
        this.buffer = buffer;
    }

    /** Calls {@code fields} twice: to measure, then to write. */
    static byte[] encode(byte[] prefix, Consumer<AvroOutput> fields) {
        AvroOutput measure = new AvroOutput(null);
        fields.accept(measure);
        ByteBuffer buffer = ByteBuffer.allocate(prefix.length + measure.size).order(ByteOrder.LITTLE_ENDIAN);
        fields.accept(new AvroOutput(buffer.put(prefix)));
        return buffer.array();
    }

    void writeLong(long value) {
        long zigzag = (value << 1) ^ (value >> 63);
        for (; (zigzag & ~0x7fL) != 0; zigzag >>>= 7) {
            writeByte((int) zigzag | 0x80);
        }
        writeByte((int) zigzag);
    }

    void writeDouble(double value) {
        size += Double.BYTES;
        if (buffer != null) {
            buffer.putDouble(value);
        }
    }

    void writeBoolean(boolean value) {
        writeByte(value ? 1 : 0);
    }

    void writeString(String value) {
        byte[] utf8 = value.getBytes(UTF_8);
        writeBytes(utf8, 0, utf8.length);
    }

    void writeBytes(byte[] bytes, int offset, int length) {
        writeLong(length);
        size += length;
        if (buffer != null) {
            buffer.put(bytes, offset, length);
        }
    }

    void writeDoubles(double[] values, int count) {
        if (count > 0) {
            writeLong(count);
            size += count * Double.BYTES;
            if (buffer != null) {
                buffer.asDoubleBuffer().put(values, 0, count);
                buffer.position(buffer.position() + count * Double.BYTES);
            }
        }
        writeLong(0);
    }

    void writeInts(int[] values) {
        if (values.length > 0) {
            writeLong(values.length);
            for (int value : values) {
                writeLong(value);
            }
        }
        writeLong(0);
    }

    /** Writes a union of null and one other type. */
    <T> void writeOptional(@Nullable T value, Consumer<T> writer) {
        writeLong(value == null ? 0 : 1);
        if (value != null) {
            writer.accept(value);
        }
    }

    private void writeByte(int value) {
        size++;
        if (buffer != null) {
            buffer.put((byte) value);
        }
    }
}
