package io.freqtrack.cli.format;

import io.freqtrack.Text;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.TenthsOfDb;
import java.util.Arrays;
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

    public String of(Reading reading) {
        return begin().text("channel", reading.channel())
                .text("estimator", reading.estimator())
                .whole("windowStart", reading.startMillis())
                .whole("windowEnd", reading.endMillis())
                .text("signal", reading.signal())
                .whole("streamId", reading.streamId())
                .number("centerFrequencyHz", reading.centerFrequencyHz())
                .number("nominalHz", reading.nominalHz())
                .number("bandwidthHz", reading.bandwidthHz())
                .number("coverage", reading.coverage())
                .number("blindRmseHz", reading.blindRmseHz())
                .number("counterHz", reading.counterHz())
                .number("counterOffsetHz", reading.counterOffsetHz())
                .number("fitHz", reading.fitHz())
                .number("fitOffsetHz", reading.fitOffsetHz())
                .number("fitErrorHz", reading.fitErrorHz())
                .number("driftHzPerSecond", reading.driftHzPerSecond())
                .number("driftErrorHzPerSecond", reading.driftErrorHzPerSecond())
                .number("levelDb", reading.levelDb())
                .number("cn0DbHz", reading.cn0DbHz())
                .end();
    }

    public String of(Spectrum spectrum) {
        return begin().text("channel", spectrum.channel())
                .whole("streamId", spectrum.streamId())
                .whole("startNanos", spectrum.startNanos())
                .whole("endNanos", spectrum.endNanos())
                .number("centerFrequencyHz", spectrum.centerFrequencyHz())
                .number("lowestHz", spectrum.lowestHz())
                .number("stepHz", spectrum.stepHz())
                .number("resolutionHz", spectrum.resolutionHz())
                .field(
                        "levelsTenthDb",
                        Arrays.toString(TenthsOfDb.of(spectrum.levelsDb())).replace(" ", ""))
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
        return Double.isFinite(value) ? decimal.text(value) : "null";
    }
}
