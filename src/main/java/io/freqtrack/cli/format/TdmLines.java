package io.freqtrack.cli.format;

import io.freqtrack.channel.data.Reading;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One signal as a Tracking Data Message of one-way Doppler (CCSDS 503.0-B-2, in keyword-value notation). Its frequency
 * is a flat mean over an interval, which is what the counter gives.
 */
final class TdmLines implements ReadingLines {
    /** The standard allows only printable ASCII, in lines of 254. Parsers take what is in brackets for a unit. */
    static final Pattern FORBIDDEN_IN_NAMES = Pattern.compile("[^ -~]|[\\[\\]]");

    static final int NAME_LENGTH = 200;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSS", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** A change in either begins a new segment. */
    private record Segment(double centerHz, long windowMillis) {}

    private final ShortestDecimal decimal = new ShortestDecimal();
    private final String originator;
    private final String receiver;
    private final @Nullable String transmitter;
    private @Nullable Segment segment;

    /** @param transmitter null for the signal's name */
    TdmLines(String originator, String receiver, @Nullable String transmitter) {
        this.originator = originator;
        this.receiver = receiver;
        this.transmitter = transmitter;
    }

    @Override
    public boolean append(Reading reading, StringBuilder text) {
        Double offsetHz = reading.counterOffsetHz();
        if (offsetHz == null) {
            return false;
        }
        Segment next = new Segment(reading.centerFrequencyHz(), reading.endMillis() - reading.startMillis());
        if (segment == null) {
            text.append("CCSDS_TDM_VERS = 2.0\n");
            line(text, "CREATION_DATE", TIME.format(Instant.now()));
            line(text, "ORIGINATOR", originator);
        }
        if (!next.equals(segment)) {
            appendEnd(text);
            appendMetadata(next, transmitter != null ? transmitter : nameOf(reading), text);
            segment = next;
        }
        String middle =
                TIME.format(Instant.ofEpochMilli(reading.startMillis()).plusNanos(next.windowMillis() * 500_000));
        line(text, "RECEIVE_FREQ_1", middle + " " + decimal.text(offsetHz));
        if (reading.cn0DbHz() != null) {
            line(text, "PC_N0", middle + " " + String.format(Locale.ROOT, "%.2f", reading.cn0DbHz()));
        }
        return true;
    }

    @Override
    public void appendEnd(StringBuilder text) {
        if (segment != null) {
            text.append("DATA_STOP\n");
        }
    }

    private void appendMetadata(Segment next, String sender, StringBuilder text) {
        text.append("\nMETA_START\n");
        line(text, "TIME_SYSTEM", "UTC");
        line(text, "PARTICIPANT_1", receiver);
        line(text, "PARTICIPANT_2", sender);
        line(text, "MODE", "SEQUENTIAL");
        line(text, "PATH", "2,1");
        line(text, "INTEGRATION_INTERVAL", decimal.text(next.windowMillis() / 1e3));
        line(text, "INTEGRATION_REF", "MIDDLE");
        line(text, "FREQ_OFFSET", decimal.text(next.centerHz()));
        text.append("META_STOP\n\nDATA_START\n");
    }

    private static String nameOf(Reading reading) {
        String name = reading.signal() != null ? reading.signal() : reading.channel();
        String allowed = FORBIDDEN_IN_NAMES.matcher(name).replaceAll("_").strip();
        return allowed.isEmpty() ? "UNKNOWN" : allowed.substring(0, Math.min(allowed.length(), NAME_LENGTH));
    }

    private static void line(StringBuilder text, String keyword, String value) {
        text.append(keyword).append(" = ").append(value).append('\n');
    }
}
