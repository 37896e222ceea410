package io.freqtrack.cli.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where a command's data go, in the format that its flags name. It gives one writer, which must be flushed or finished
 * before this is closed.
 *
 * <pre>{@code
 * try (Export export = options.open(console.out())) {
 *     RowWriter rows = export.rows("seconds,frequency_hz", 0);
 *     rows.number(0.5).number(50.01).endRow();
 *     rows.flush();
 * }
 * }</pre>
 */
public final class Export implements AutoCloseable {
    /** The room for a channel's name in an array of readings, whose names are not known beforehand. */
    private static final int READING_NAME_LENGTH = 96;

    private final FormatOptions options;
    private final PrintStream out;
    private final @Nullable OutputFile file;

    Export(FormatOptions options, PrintStream standardOutput, @Nullable OutputFile file) {
        this.options = options;
        this.file = file;
        out = file == null ? standardOutput : new PrintStream(file, false, UTF_8);
    }

    /**
     * For a format that {@link Format#isTable is a table}.
     *
     * @param header the columns' names, with commas between
     * @param nameLength the most characters in any name in the rows
     */
    public RowWriter rows(String header, int nameLength) {
        return options.format() == Format.NPY
                ? new NpyWriter(Objects.requireNonNull(file), header, nameLength)
                : new CsvWriter(out, header);
    }

    /**
     * Where the format holds only one signal, a second one is refused.
     *
     * @param pickingFlag the command's flag that picks one
     * @param pickingName what that flag calls a reading's channel
     */
    public ReadingWriter readings(String pickingFlag, UnaryOperator<String> pickingName) {
        return options.format().isTable()
                ? new ReadingTable(rows(ReadingTable.HEADER, READING_NAME_LENGTH))
                : new ReadingText(options.format(), options.lines(), out, pickingFlag, pickingName);
    }

    /** Writes a CSV's header, and gives the stream that takes its rows. */
    public PrintStream csvAfter(String header) {
        new CsvWriter(out, header).flush();
        return out;
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }
}
