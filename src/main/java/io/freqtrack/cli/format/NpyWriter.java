package io.freqtrack.cli.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows as one NumPy array with named fields, in version 1.0 of the NPY format. The first row tells the fields'
 * types. The header's count of rows is renewed at each flush, so a file that is cut short still loads.
 */
final class NpyWriter implements RowWriter {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    /** Enough for any of our tables, and a multiple of 64 as the format asks. */
    private static final int HEADER_BYTES = 1024;

    private static final int FLUSH_BYTES = 1 << 18;
    private static final String DOUBLE = "<f8";

    private final OutputFile file;
    private final String[] columns;
    private final int nameLength;
    private final List<String> types = new ArrayList<>();
    private final ByteBuffer buffer;
    private long fileBytes = HEADER_BYTES;
    private long rows;

    /** @param nameLength the most characters in a name; NumPy gives each name that room, at four bytes a character */
    NpyWriter(OutputFile file, String header, int nameLength) {
        this.file = file;
        this.nameLength = Math.max(1, nameLength);
        columns = header.split(",", -1);
        int rowBytes = columns.length * Math.max(Long.BYTES, Integer.BYTES * this.nameLength);
        buffer = ByteBuffer.allocateDirect(FLUSH_BYTES + rowBytes).order(ByteOrder.LITTLE_ENDIAN);
        flush();
    }

    @Override
    public NpyWriter number(double value) {
        buffer.putDouble(value);
        return typed(DOUBLE);
    }

    @Override
    public NpyWriter optional(@Nullable Double value) {
        return number(value == null ? Double.NaN : value);
    }

    @Override
    public NpyWriter sameNumber() {
        return number(buffer.getDouble(buffer.position() - Double.BYTES));
    }

    @Override
    public NpyWriter whole(long value) {
        buffer.putLong(value);
        return typed("<i8");
    }

    @Override
    public NpyWriter optionalWhole(@Nullable Long value) {
        return number(value == null ? Double.NaN : value.doubleValue());
    }

    @Override
    public NpyWriter flag(boolean value) {
        buffer.put((byte) (value ? 1 : 0));
        return typed("|b1");
    }

    @Override
    public NpyWriter name(String value) {
        int length = value.codePointCount(0, value.length());
        if (length > nameLength) {
            throw new UsageException("the name " + Text.quoted(value) + " is over the " + nameLength
                    + " characters that this array has room for; use --as csv");
        }
        value.codePoints().forEach(buffer::putInt);
        for (int i = length; i < nameLength; i++) {
            buffer.putInt(0);
        }
        return rows == 0 ? typed("<U" + nameLength) : this;
    }

    @Override
    public NpyWriter time(long epochNanos) {
        buffer.putLong(epochNanos);
        return typed("<M8[ns]");
    }

    @Override
    public NpyWriter edge(long epochMillis) {
        buffer.putLong(epochMillis);
        return typed("<M8[ms]");
    }

    @Override
    public void endRow() {
        rows++;
        if (buffer.position() >= FLUSH_BYTES) {
            flush();
        }
    }

    @Override
    public void flush() {
        int bytes = buffer.position();
        file.write(buffer.flip(), fileBytes);
        buffer.clear();
        fileBytes += bytes;
        file.write(header(), 0);
    }

    private NpyWriter typed(String type) {
        if (rows == 0) {
            types.add(type);
        }
        return this;
    }

    private ByteBuffer header() {
        StringJoiner fields = new StringJoiner(", ");
        for (int i = 0; i < columns.length; i++) {
            fields.add("('" + columns[i] + "', '" + (rows == 0 ? DOUBLE : types.get(i)) + "')");
        }
        String text = "{'descr': [" + fields + "], 'fortran_order': False, 'shape': (" + rows + ",)}";
        int room = HEADER_BYTES - MAGIC.length - Short.BYTES;
        return ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .putShort((short) room)
                .put((text + " ".repeat(room - 1 - text.length()) + "\n").getBytes(US_ASCII))
                .flip();
    }
}
