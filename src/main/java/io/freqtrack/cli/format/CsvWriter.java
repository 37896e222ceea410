package io.freqtrack.cli.format;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Gathers rows of numbers as bytes, and writes whole rows at a time. Its fields never need quotes. */
public final class CsvWriter {
    private static final int FLUSH_BYTES = 1 << 16;
    private static final int MAX_FIELDS = 16;
    private static final byte[] TRUE = ascii("true,");
    private static final byte[] FALSE = ascii("false,");

    private final PrintStream out;
    private final ShortestDecimal decimal = new ShortestDecimal();
    /** Each field is followed by a comma, and the row's last comma becomes its line feed. */
    private final byte[] buffer = new byte[FLUSH_BYTES + MAX_FIELDS * ShortestDecimal.ROOM_BYTES];

    private int end;
    private int fieldStart;

    public CsvWriter(PrintStream out, String header) {
        this.out = out;
        text(header).endRow();
    }

    public CsvWriter number(double value) {
        fieldStart = end;
        end = decimal.write(value, buffer, end);
        buffer[end++] = ',';
        return this;
    }

    /** An empty field for null. */
    public CsvWriter optional(@Nullable Double value) {
        return value == null ? text("") : number(value);
    }

    /** The last number once more, at a fraction of the cost. */
    public CsvWriter sameNumber() {
        return append(buffer, fieldStart, end - fieldStart);
    }

    public CsvWriter flag(boolean value) {
        byte[] word = value ? TRUE : FALSE;
        return append(word, 0, word.length);
    }

    public CsvWriter text(String value) {
        byte[] field = ascii(value + ",");
        return append(field, 0, field.length);
    }

    public void endRow() {
        buffer[end - 1] = '\n';
        if (end >= FLUSH_BYTES) {
            flush();
        }
    }

    public void flush() {
        out.write(buffer, 0, end);
        out.flush();
        end = 0;
    }

    private CsvWriter append(byte[] bytes, int offset, int length) {
        System.arraycopy(bytes, offset, buffer, end, length);
        end += length;
        return this;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
