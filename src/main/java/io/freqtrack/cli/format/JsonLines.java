package io.freqtrack.cli.format;

import io.freqtrack.Text;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.wire.DeadLetter;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * Output records as one line of JSON each, with their Avro schemas' fields. Numbers read back to the same bits, and
 * strings hold nothing that a terminal would obey.
 *
 * <p>Jackson's generator would only place the commas: its numbers have exponents, and it leaves characters such as
 * U+009B and U+202E unescaped.
 */
public final class JsonLines {
    private final StringBuilder line = new StringBuilder();
    private final ShortestDecimal decimal = new ShortestDecimal();
    private final byte[] digits = new byte[ShortestDecimal.ROOM_BYTES];

    public String of(Track track) {
        StartCause cause = track.startsAfter();
        return begin().text("channel", track.channel())
                .text("estimator", track.estimator())
                .whole("streamId", track.streamId())
                .number("firstSample", track.firstSample())
                .whole("sampleStep", track.sampleStep())
                .whole("startNanos", track.startNanos())
                .number("stepSeconds", track.stepSeconds())
                .number("centerFrequencyHz", track.centerFrequencyHz())
                .numbers("offsetsHz", track.offsetsHz(), track.count())
                .whole("unsettled", track.unsettled())
                .text("startsAfter", cause == null ? null : cause.code())
                .whole("missingSamples", track.missingSamples())
                .end();
    }

    public String of(Window window) {
        return begin().text("channel", window.channel())
                .text("estimator", window.estimator())
                .whole("windowStart", window.startMillis())
                .whole("windowEnd", window.endMillis())
                .whole("count", window.count())
                .number("meanHz", window.meanHz())
                .number("stdDevHz", window.stdDevHz())
                .number("minHz", window.minHz())
                .number("maxHz", window.maxHz())
                .text("reference", window.reference().code())
                .number("rmseHz", window.rmseHz())
                .number("biasHz", window.biasHz())
                .number("snrDb", window.snrDb())
                .number("expectedRmseHz", window.expectedRmseHz())
                .whole("missingSamples", window.missingSamples())
                .field("partial", Boolean.toString(window.partial()))
                .end();
    }

    public String of(DeadLetter letter) {
        return begin().text("topic", letter.origin().topic())
                .whole("partition", letter.origin().partition())
                .whole("offset", letter.origin().offset())
                .text("channel", letter.channel())
                .text("reason", letter.reason())
                .text("message", letter.message())
                .text("head", Base64.getEncoder().encodeToString(letter.head()))
                .end();
    }

    private JsonLines begin() {
        line.setLength(0);
        return this;
    }

    private JsonLines text(String name, @Nullable String value) {
        if (value == null) {
            return field(name, "null");
        }
        return field(name, '"' + Text.printable(value.replace("\\", "\\\\").replace("\"", "\\\"")) + '"');
    }

    private JsonLines whole(String name, long value) {
        return field(name, Long.toString(value));
    }

    private JsonLines number(String name, @Nullable Double value) {
        return field(name, value == null ? "null" : digits(value));
    }

    private JsonLines numbers(String name, double[] values, int count) {
        field(name, "[");
        for (int i = 0; i < count; i++) {
            line.append(i == 0 ? "" : ",").append(digits(values[i]));
        }
        line.append(']');
        return this;
    }

    private JsonLines field(String name, String json) {
        line.append(line.isEmpty() ? "{\"" : ",\"").append(name).append("\":").append(json);
        return this;
    }

    private String end() {
        return line.append('}').toString();
    }

    /** JSON has no NaN and no infinity. */
    private String digits(double value) {
        return Double.isFinite(value)
                ? new String(digits, 0, decimal.write(value, digits, 0), StandardCharsets.ISO_8859_1)
                : "null";
    }
}
