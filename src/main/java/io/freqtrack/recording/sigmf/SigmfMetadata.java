package io.freqtrack.recording.sigmf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.freqtrack.Text;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.recording.layout.Overrides;
import io.freqtrack.recording.source.BadRecordingException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a {@code .sigmf-meta} that place and describe the samples. The JSON is streamed, so annotations cost no
 * memory. A field that a flag overrides is not read, which makes the flag the cure for a bad one.
 */
public final class SigmfMetadata {
    private static final int MAX_CAPTURES = 500_000;
    private static final int MAX_CHANNELS = 65_535;
    private static final int MAX_NUMBER_CHARS = 100;
    private static final String CORRECT_IT = "correct the metadata";

    record Capture(
            long sampleStart,
            @Nullable Long globalIndex,
            long headerBytes,
            @Nullable Double frequencyHz,
            @Nullable Instant datetime) {}

    @Nullable
    String datatype;

    @Nullable
    Double sampleRateHz;

    @Nullable
    String dataset;

    int channels = 1;
    long offset;
    long trailingBytes;
    boolean metadataOnly;
    final List<Capture> captures = new ArrayList<>();

    private final JsonParser json;
    private final Overrides overrides;

    private SigmfMetadata(JsonParser json, Overrides overrides) {
        this.json = json;
        this.overrides = overrides;
    }

    static SigmfMetadata parse(InputStream in, Overrides overrides) throws IOException {
        // Python writes NaN, and people leave comments and commas. None of them makes a field ambiguous.
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        try (JsonParser json = factory.createParser(text(in))) {
            SigmfMetadata metadata = new SigmfMetadata(json, overrides);
            metadata.readDocument();
            return metadata;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            // What follows the cause is advice for programmers.
            String cause = e.getOriginalMessage().split(":| \\(start marker|\\R", 2)[0];
            throw new BadRecordingException(
                    "its SigMF metadata is not valid JSON" + (at == null ? "" : " at line " + at.getLineNr()) + " ("
                            + cause + "); " + CORRECT_IT,
                    e);
        }
    }

    /** SigMF asks for UTF-8, but Windows adds a byte-order mark or saves UTF-16, and descriptions come in any code. */
    private static Reader text(InputStream in) throws IOException {
        InputStream bytes = new BufferedInputStream(in);
        bytes.mark(3);
        int first = bytes.read();
        int second = bytes.read();
        if (first == 0xEF && second == 0xBB && bytes.read() == 0xBF) {
            return new InputStreamReader(bytes, StandardCharsets.UTF_8);
        }
        bytes.reset();
        if (first == 0xFF || first == 0xFE || first == 0) {
            return new InputStreamReader(bytes, StandardCharsets.UTF_16);
        }
        return new InputStreamReader(bytes, second == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8);
    }

    private void readDocument() throws IOException {
        if (json.nextToken() == null) {
            throw new BadRecordingException("its SigMF metadata is empty; delete that file, and give the data file with"
                    + " --format and --sample-rate");
        }
        expect(JsonToken.START_OBJECT, "an object");
        for (String key = nextKey(); key != null; key = nextKey()) {
            switch (key) {
                case "global" -> readGlobal();
                case "captures" -> readCaptures();
                default -> json.skipChildren();
            }
        }
    }

    private void readGlobal() throws IOException {
        expect(JsonToken.START_OBJECT, "an object");
        for (String key = nextKey(); key != null; key = nextKey()) {
            switch (key) {
                case "core:datatype" -> datatype = overrides.format() == null ? string() : null;
                case "core:sample_rate" ->
                    sampleRateHz = overrides.sampleRateHz() == null ? hertz("--sample-rate") : null;
                case "core:num_channels" -> channels = (int) count(1, MAX_CHANNELS);
                case "core:offset" -> offset = index();
                case "core:trailing_bytes" -> trailingBytes = index();
                case "core:dataset" -> dataset = string();
                case "core:metadata_only" -> metadataOnly = json.getText().equalsIgnoreCase("true");
                default -> {}
            }
            json.skipChildren();
        }
    }

    private void readCaptures() throws IOException {
        expect(JsonToken.START_ARRAY, "a list");
        while (json.nextToken() != JsonToken.END_ARRAY) {
            if (captures.size() == MAX_CAPTURES) {
                throw new BadRecordingException(
                        "its SigMF metadata has over " + MAX_CAPTURES + " captures; split the recording");
            }
            captures.add(readCapture());
        }
    }

    private Capture readCapture() throws IOException {
        expect(JsonToken.START_OBJECT, "an object");
        long sampleStart = 0;
        Long globalIndex = null;
        long headerBytes = 0;
        Double frequencyHz = null;
        Instant datetime = null;
        for (String key = nextKey(); key != null; key = nextKey()) {
            switch (key) {
                case "core:sample_start" -> sampleStart = index();
                case "core:global_index" -> globalIndex = index();
                case "core:header_bytes" -> headerBytes = index();
                case "core:frequency" -> frequencyHz = overrides.centerHz() == null ? hertz("--center") : null;
                case "core:datetime" -> datetime = overrides.startTime() == null ? datetime() : null;
                default -> {}
            }
            json.skipChildren();
        }
        return new Capture(sampleStart, globalIndex, headerBytes, frequencyHz, datetime);
    }

    /** Moves to the value of the object's next key. A key whose value is null counts as absent. */
    private @Nullable String nextKey() throws IOException {
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            if (json.nextToken() != JsonToken.VALUE_NULL) {
                return key;
            }
        }
        return null;
    }

    private void expect(JsonToken token, String what) throws IOException {
        if (json.currentToken() != token) {
            throw bad(what, CORRECT_IT);
        }
    }

    private String string() throws IOException {
        expect(JsonToken.VALUE_STRING, "text");
        return json.getText().strip();
    }

    private Double hertz(String flag) throws IOException {
        BigDecimal number = number();
        if (number == null || Math.abs(number.doubleValue()) > Limits.MAX_FREQUENCY_HZ) {
            throw bad("a number of Hz", CORRECT_IT + ", or give " + flag);
        }
        return number.doubleValue();
    }

    private long index() throws IOException {
        return count(0, Limits.MAX_SAMPLE_INDEX / 2);
    }

    private long count(long min, long max) throws IOException {
        BigDecimal number = number();
        if (number == null
                || number.compareTo(BigDecimal.valueOf(min)) < 0
                || number.compareTo(BigDecimal.valueOf(max)) > 0
                || number.stripTrailingZeros().scale() > 0) {
            throw bad("a whole number from " + min + " to " + max, CORRECT_IT);
        }
        return number.longValue();
    }

    /** Some writers put numbers in quotes, or write 1024.0 for an index. */
    private @Nullable BigDecimal number() throws IOException {
        try {
            String text = json.getText().strip();
            return text.length() > MAX_NUMBER_CHARS ? null : new BigDecimal(text);
        } catch (NumberFormatException e) {
            return null;
        }
    }

    private Instant datetime() throws IOException {
        // Instant takes a second of 60, but neither over nine digits of a fraction nor an offset without its colon.
        String text = json.getText()
                .strip()
                .toUpperCase(Locale.ROOT)
                .replace(' ', 'T')
                .replaceFirst("(\\.\\d{9})\\d+", "$1")
                .replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2");
        try {
            // SigMF's times are all UTC, so a forgotten Z leaves no doubt.
            return Instant.parse(text.matches(".*T[\\d:.]+") ? text + "Z" : text);
        } catch (DateTimeException e) {
            throw bad("a time such as 2025-03-01T10:15:00Z", CORRECT_IT + ", or give --start-time");
        }
    }

    private BadRecordingException bad(String expected, String cure) throws IOException {
        String key = json.currentName();
        return new BadRecordingException(
                "line " + json.currentTokenLocation().getLineNr() + " of its SigMF metadata has "
                        + Text.quoted(json.getText()) + (key == null ? "" : " for " + key) + ", where " + expected
                        + " belongs; " + cure);
    }
}
