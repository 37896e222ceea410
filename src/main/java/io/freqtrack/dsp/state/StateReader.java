package io.freqtrack.dsp.state;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads what {@link StateWriter} wrote. Bytes that end too soon give a {@link BufferUnderflowException}. */
public final class StateReader {
    private final ByteBuffer buffer;
    private final int format;

    /** For bytes in the current format. */
    public StateReader(byte[] bytes) {
        this(bytes, 0, bytes.length, StateFormat.CURRENT);
    }

    public StateReader(byte[] bytes, int offset, int length, int format) {
        this.format = format;
        buffer = ByteBuffer.wrap(bytes, offset, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The {@link StateFormat} that the bytes were written in. */
    public int format() {
        return format;
    }

    public boolean getBoolean() {
        return buffer.get() != 0;
    }

    public int getInt() {
        return buffer.getInt();
    }

    /** Reads a count of things that follow, and refuses one that the remaining bytes cannot hold. */
    public int getCount() {
        int count = buffer.getInt();
        if (count < 0 || count > buffer.remaining()) {
            throw new BufferUnderflowException();
        }
        return count;
    }

    public long getLong() {
        return buffer.getLong();
    }

    public double getDouble() {
        return buffer.getDouble();
    }

    public void getDoubles(double[] into) {
        getDoubles(into, 0, into.length);
    }

    public void getDoubles(double[] into, int offset, int count) {
        buffer.asDoubleBuffer().get(into, offset, count);
        buffer.position(buffer.position() + count * Double.BYTES);
    }

    public void getFloats(float[] into, int offset, int count) {
        buffer.asFloatBuffer().get(into, offset, count);
        buffer.position(buffer.position() + count * Float.BYTES);
    }

    public double[] getArray() {
        double[] values = new double[getCount()];
        getDoubles(values);
        return values;
    }

    public byte[] getBytes() {
        byte[] bytes = new byte[getCount()];
        buffer.get(bytes);
        return bytes;
    }

    public String getString() {
        return new String(getBytes(), StandardCharsets.UTF_8);
    }

    public <E extends Enum<E>> E getEnum(Class<E> type) {
        return Enum.valueOf(type, getString());
    }

    public boolean hasRemaining() {
        return buffer.hasRemaining();
    }
}
