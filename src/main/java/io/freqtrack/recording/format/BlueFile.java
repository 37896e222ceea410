package io.freqtrack.recording.format;

import io.freqtrack.Text;
import io.freqtrack.recording.layout.Encoding;
import io.freqtrack.recording.layout.Overrides;
import io.freqtrack.recording.layout.RecordingInfo;
import io.freqtrack.recording.layout.SampleLayout;
import io.freqtrack.recording.layout.Sourced;
import io.freqtrack.recording.layout.Span;
import io.freqtrack.recording.source.BadRecordingException;
import io.freqtrack.recording.source.Source;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A MIDAS BLUE file of type 1000, which is one stream of samples. "IEEE" stands for big-endian, and "EEEI" for little.
 *
 * <pre>
 * 0 "BLUE" | 4 header's order | 8 samples' order | 12 i32 detached | 32 f64 offset | 40 f64 bytes | 48 i32 type
 * 52 format | 56 f64 seconds since 1950 | 256 f64 seconds from then to the first sample | 264 f64 seconds a sample
 * </pre>
 */
final class BlueFile {
    private static final String SOURCE = "the BLUE header";
    private static final int HEADER_BYTES = 512;
    private static final Instant EPOCH = Instant.parse("1950-01-01T00:00:00Z");
    /** Up to the year 2200. */
    private static final double LATEST_SECONDS = 7.9e9;

    private static final Map<Character, String> COMPONENTS =
            Map.of('B', "i8", 'I', "i16", 'U', "u16", 'L', "i32", 'F', "f32", 'D', "f64");

    private BlueFile() {}

    static boolean matches(Source source) throws IOException {
        return source.has(0, "BLUEEEEI") || source.has(0, "BLUEIEEE");
    }

    static SampleLayout read(Source source, Overrides overrides, Consumer<String> notes) throws IOException {
        ByteBuffer header = source.peek(0, HEADER_BYTES)
                .order(source.has(4, "IEEE") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (header.limit() < HEADER_BYTES) {
            throw new BadRecordingException("it ends inside its BLUE header; copy or record it again");
        }
        if (header.getInt(48) / 1000 != 1) {
            throw new BadRecordingException("it is a BLUE file of type " + header.getInt(48)
                    + ", where samples have type 1000; export one stream of samples from it");
        }
        if (header.getInt(12) != 0) {
            throw new BadRecordingException(
                    "its samples are detached from this BLUE header; give their file with --format and --sample-rate");
        }
        long offset = (long) header.getDouble(32);
        long length = (long) header.getDouble(40);
        if (offset < HEADER_BYTES || offset > Integer.MAX_VALUE || length < 0) {
            throw new BadRecordingException("its BLUE header is damaged; copy or record it again");
        }
        long there = source.knownSize() - offset;
        if (length > there) {
            notes.accept("it is cut short; reading the " + Math.max(there, 0) + " bytes of samples that are there");
            length = Math.max(there, 0);
        }
        Sourced<Encoding> given = overrides.encoding();
        // The interval was rounded to a double, so the last digits of its reciprocal are noise.
        double interval = header.getDouble(264);
        Double rateHz = interval > 0 && Double.isFinite(1 / interval)
                ? (Double) new BigDecimal(1 / interval, new MathContext(15)).doubleValue()
                : null;
        return new SampleLayout(
                source,
                given != null ? given : encoding(header, source.has(8, "IEEE")),
                1,
                RecordingInfo.of(SOURCE, rateHz, null, start(header.getDouble(56), header.getDouble(256))),
                Span.all(List.of(new Span(offset, length))),
                length,
                true);
    }

    private static Sourced<Encoding> encoding(ByteBuffer header, boolean bigEndian) throws BadRecordingException {
        char size = (char) header.get(52);
        char type = (char) header.get(53);
        String component = COMPONENTS.get(type);
        if (component == null || (size != 'S' && size != 'C')) {
            throw new BadRecordingException("its BLUE header has the format " + Text.quoted("" + size + type)
                    + ", which is not read; give --format if a SigMF datatype describes it");
        }
        String order = type == 'B' ? "" : bigEndian ? "_be" : "_le";
        return new Sourced<>(Encoding.of((size == 'C' ? "c" : "r") + component + order), SOURCE);
    }

    private static @Nullable Instant start(double timecode, double firstSampleSeconds) {
        boolean known = timecode > 0 && Math.abs(firstSampleSeconds) + timecode < LATEST_SECONDS;
        return known ? EPOCH.plusNanos(Math.round(1e6 * timecode) * 1000 + Math.round(1e9 * firstSampleSeconds)) : null;
    }
}
