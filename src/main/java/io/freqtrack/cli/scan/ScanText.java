package io.freqtrack.cli.scan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.freqtrack.Text;
import io.freqtrack.scan.FoundSignal;
import io.freqtrack.scan.choose.Rounding;
import io.freqtrack.scan.choose.Settings;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A scan's signals as a table, as JSON lines and as a job file. */
public final class ScanText {
    /** What is said in the place of an empty list. */
    public static final String NO_SIGNAL =
            "no signal stands out from the noise; check the format and the rate, and look at scan --plot";

    private static final List<String> HEADINGS = List.of(
            "signal", "kind", "frequency Hz", "width Hz", "drift Hz/s", "from s", "to s", "C/N0 dB-Hz", "error Hz");
    private static final int WORD_COLUMNS = 2;
    private static final JsonFactory JSON = new JsonFactory();

    private ScanText() {}

    /** The table, and under it each signal's flags. */
    public static List<String> table(List<FoundSignal> signals) {
        List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
        for (FoundSignal signal : signals) {
            double seconds = signal.endSeconds() - signal.startSeconds();
            double rmseHz = signal.settings().rmseHz();
            rows.add(List.of(
                    signal.name(),
                    kind(signal),
                    frequency(signal),
                    digits(signal.bandwidthHz(), 2),
                    digits(Rounding.toStep(signal.driftHzPerSecond(), signal.bandwidthHz() / seconds / 50), 3),
                    Text.plain(Rounding.toStep(signal.startSeconds(), seconds / 30)),
                    Text.plain(Rounding.toStep(signal.endSeconds(), seconds / 30)),
                    Long.toString(Math.round(signal.cn0DbHz())),
                    Double.isNaN(rmseHz) ? "-" : digits(rmseHz, 2)));
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String padding =
                        " ".repeat(widthOf(rows, column) - row.get(column).length());
                line.append(column == 0 ? "" : "  ")
                        .append(column < WORD_COLUMNS ? row.get(column) + padding : padding + row.get(column));
            }
            lines.add(line.toString());
        }
        lines.add("");
        lines.add("Flags for estimate:");
        for (FoundSignal signal : signals) {
            lines.add(signal.name()
                    + " ".repeat(widthOf(rows, 0) - signal.name().length() + 2)
                    + flags(signal.settings()));
        }
        return lines;
    }

    /** Such as {@code fsk at 879 Hz, 560 Hz wide}. */
    public static String summary(FoundSignal signal) {
        return kind(signal) + " at " + frequency(signal) + " Hz, " + digits(signal.bandwidthHz(), 2) + " Hz wide";
    }

    public static String flags(Settings settings) {
        return String.join(" ", new SignalKeys(settings).flags());
    }

    public static String json(FoundSignal signal) {
        StringWriter line = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(line)) {
            json.writeStartObject();
            json.writeStringField("name", signal.name());
            json.writeStringField("kind", signal.kind().toString());
            json.writeNumberField("frequencyHz", signal.frequencyHz());
            json.writeNumberField("bandwidthHz", Rounding.toDigits(signal.bandwidthHz(), 4));
            json.writeNumberField("driftHzPerSecond", Rounding.toDigits(signal.driftHzPerSecond(), 4));
            json.writeNumberField("startSeconds", Rounding.toDigits(signal.startSeconds(), 7));
            json.writeNumberField("endSeconds", Rounding.toDigits(signal.endSeconds(), 7));
            json.writeNumberField("cn0DbHz", Rounding.toStep(signal.cn0DbHz(), 0.1));
            json.writeArrayFieldStart("flags");
            for (String flag : new SignalKeys(signal.settings()).flags()) {
                json.writeString(flag);
            }
            json.writeEndArray();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toString();
    }

    /** Its one rule matches the channel that was scanned, or any where that is null. */
    public static List<String> jobFile(List<FoundSignal> signals, @Nullable String channel) {
        List<String> lines = new ArrayList<>(List.of(
                "channels:", "  - match: \"" + (channel == null ? "*" : patternFor(channel)) + "\"", "    signals:"));
        for (FoundSignal signal : signals) {
            lines.add("      - name: " + signal.name() + "  # " + summary(signal));
            new SignalKeys(signal.settings()).yaml().forEach(key -> lines.add("        " + key));
        }
        return lines;
    }

    /** A character that YAML, a pattern or a variable would take for its own is matched by {@code ?}. */
    private static String patternFor(String channel) {
        return channel.replaceAll("[^\\p{L}\\p{N} _./:@+=-]", "?");
    }

    private static String kind(FoundSignal signal) {
        return switch (signal.settings().frontEnd().phaseOrder()) {
            case 2 -> "psk (BPSK)";
            case 4 -> "psk (QPSK)";
            default -> signal.kind().toString();
        };
    }

    private static String frequency(FoundSignal signal) {
        return Text.plain(Rounding.toStep(signal.frequencyHz(), signal.bandwidthHz() / 100));
    }

    private static String digits(double value, int digits) {
        return Text.plain(Rounding.toDigits(value, digits));
    }

    private static int widthOf(List<List<String>> rows, int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
    }
}
