package io.freqtrack.cli.format;

import io.freqtrack.Text;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers rows as bytes, and writes whole rows at a time. */
public final class CsvWriter implements RowWriter {
    private static final int FLUSH_BYTES = 1 << 16;
    private static final int MAX_FIELDS = 32;
    private static final int NUMBERS_BYTES = MAX_FIELDS * ShortestDecimal.ROOM_BYTES;
    private static final int REMEMBERED_NAMES = 4096;
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final byte[] TRUE = ascii("true,");
    private static final byte[] FALSE = ascii("false,");

    private final PrintStream out;
    private final Map<String, byte[]> names = new HashMap<>();
    private final ShortestDecimal decimal = new ShortestDecimal();
    /** Each field is followed by a comma, and the row's last comma becomes its line feed. */
    private byte[] buffer = new byte[FLUSH_BYTES + 2 * NUMBERS_BYTES];

    private int end;
    private int fieldStart;
    private long timeSecond = Long.MIN_VALUE;
    /** The last time's field. Most rows change only its fraction of a second. */
    private byte[] timeField = {};

    /** For rows whose header stands elsewhere. */
    public CsvWriter(PrintStream out) {
        this.out = out;
    }

    public CsvWriter(PrintStream out, String header) {
        this(out);
        text(header).endRow();
    }

    @Override
    public CsvWriter number(double value) {
        fieldStart = end;
        end = decimal.write(value, buffer, end);
        buffer[end++] = ',';
        return this;
    }

    /** An empty field for null. */
    @Override
    public CsvWriter optional(@Nullable Double value) {
        return value == null ? text("") : number(value);
    }

    @Override
    public CsvWriter sameNumber() {
        return append(buffer, fieldStart, end - fieldStart);
    }

    @Override
    public CsvWriter flag(boolean value) {
        byte[] word = value ? TRUE : FALSE;
        return append(word, 0, word.length);
    }

    @Override
    public CsvWriter whole(long value) {
        return text(Long.toString(value));
    }

    @Override
    public CsvWriter optionalWhole(@Nullable Long value) {
        return value == null ? text("") : whole(value);
    }

    @Override
    public CsvWriter name(String value) {
        if (names.size() > REMEMBERED_NAMES) {
            names.clear();
        }
        return field(names.computeIfAbsent(value, CsvWriter::userText));
    }

    @Override
    public CsvWriter edge(long epochMillis) {
        return text(Instant.ofEpochMilli(epochMillis).toString());
    }

    /** For freqtrack's own words, which need no quotes. */
    public CsvWriter text(String value) {
        byte[] field = ascii(value + ",");
        return append(field, 0, field.length);
    }

    /**
     * A user's text as a field. What a terminal would obey is escaped, and an apostrophe goes before
     * what a spreadsheet would take for a formula.
     */
    private static byte[] userText(String value) {
        String text = Text.printable(value);
        if (text.matches("\\s*[-+=@].*")) {
            text = "'" + text;
        }
        if (text.contains(",") || text.contains("\"") || text.contains(";")) {
            text = '"' + text.replace("\"", "\"\"") + '"';
        }
        return (text + ",").getBytes(StandardCharsets.UTF_8);
    }

    private CsvWriter field(byte[] prepared) {
        return append(prepared, 0, prepared.length);
    }

    /** In UTC and always with nine decimals, such as 2024-03-01T10:15:00.250000000Z. */
    @Override
    public CsvWriter time(long epochNanos) {
        long second = Math.floorDiv(epochNanos, NANOS_PER_SECOND);
        if (second != timeSecond) {
            timeSecond = second;
            timeField = ascii(Instant.ofEpochSecond(second, 1) + ",");
        }
        int nanos = (int) Math.floorMod(epochNanos, NANOS_PER_SECOND);
        int lastDigit = timeField.length - "Z,".length() - 1;
        for (int at = lastDigit; at > lastDigit - 9; at--, nanos /= 10) {
            timeField[at] = (byte) ('0' + nanos % 10);
        }
        return field(timeField);
    }

    @Override
    public void endRow() {
        buffer[end - 1] = '\n';
        if (end >= FLUSH_BYTES) {
            flush();
        }
    }

    @Override
    public void flush() {
        out.write(buffer, 0, end);
        out.flush();
        end = 0;
    }

    private CsvWriter append(byte[] bytes, int offset, int length) {
        // Numbers are written without a check, so the rest of a row of them must fit behind this field.
        if (end + length + NUMBERS_BYTES > buffer.length) {
            buffer = Arrays.copyOf(buffer, end + length + 2 * NUMBERS_BYTES);
        }
        System.arraycopy(bytes, offset, buffer, end, length);
        end += length;
        return this;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
