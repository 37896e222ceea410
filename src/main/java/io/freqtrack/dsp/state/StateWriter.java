package io.freqtrack.dsp.state;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Collects state as little-endian bytes, for {@link StateReader}. It grows as needed and can be used again. */
public final class StateWriter {
    private ByteBuffer buffer = ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);

    public StateWriter putBoolean(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
        return this;
    }

    public StateWriter putInt(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public StateWriter putLong(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public StateWriter putDouble(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    /** Writes the values without their count. */
    public StateWriter putDoubles(double[] values) {
        return putDoubles(values, 0, values.length);
    }

    /** Writes the values without their count. */
    public StateWriter putDoubles(double[] values, int offset, int count) {
        room(count * Double.BYTES).asDoubleBuffer().put(values, offset, count);
        buffer.position(buffer.position() + count * Double.BYTES);
        return this;
    }

    /** Writes the values without their count. */
    public StateWriter putFloats(float[] values, int offset, int count) {
        room(count * Float.BYTES).asFloatBuffer().put(values, offset, count);
        buffer.position(buffer.position() + count * Float.BYTES);
        return this;
    }

    /** Writes the count, then the values. */
    public StateWriter putArray(double[] values) {
        return putInt(values.length).putDoubles(values);
    }

    /** Writes the count, then the bytes. */
    public StateWriter putBytes(byte[] bytes) {
        room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
        return this;
    }

    public StateWriter putString(String text) {
        return putBytes(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes the name, so that constants can be added anywhere. */
    public StateWriter putEnum(Enum<?> constant) {
        return putString(constant.name());
    }

    public int size() {
        return buffer.position();
    }

    /** The bytes so far are the first {@link #size()} of this array, which is not a copy. */
    public byte[] array() {
        return buffer.array();
    }

    public byte[] toByteArray() {
        return Arrays.copyOf(array(), size());
    }

    public void clear() {
        buffer.clear();
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            int capacity = Math.max(2 * buffer.capacity(), buffer.position() + bytes);
            buffer =
                    ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
        }
        return buffer;
    }
}
