package io.freqtrack.recording.format;

import io.freqtrack.recording.layout.Encoding;
import io.freqtrack.recording.layout.Overrides;
import io.freqtrack.recording.layout.RecordingInfo;
import io.freqtrack.recording.layout.SampleLayout;
import io.freqtrack.recording.layout.Sourced;
import io.freqtrack.recording.source.BadRecordingException;
import io.freqtrack.recording.source.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/**
 * SDRangel's {@code .sdriq}.
 *
 * <pre>
 * 0 u32 rate | 4 u64 centre | 12 u64 start | 20 u32 bits | 24 zero | 28 CRC-32 of the rest | 32 samples
 * </pre>
 */
final class SdriqFile {
    private static final String SOURCE = "the sdriq header";
    private static final int CHECKED_BYTES = 28;
    private static final int HEADER_BYTES = 32;
    /** Older versions wrote seconds, with no flag to say so. As milliseconds, this is the year 1973. */
    private static final long LEAST_START_MILLIS = 100_000_000_000L;

    private static final String FORMATS = "--format (ci16_le for 16 bits, ci32_le for 24)";

    private SdriqFile() {}

    static SampleLayout read(Source source, Overrides overrides, Consumer<String> notes) throws IOException {
        ByteBuffer header = source.peek(0, HEADER_BYTES);
        if (header.limit() < HEADER_BYTES) {
            throw new BadRecordingException(
                    "it ends inside its 32-byte sdriq header, so it holds no samples; copy or record it again");
        }
        Sourced<Encoding> given = overrides.encoding();
        CRC32 checksum = new CRC32();
        checksum.update(header.slice(0, CHECKED_BYTES));
        if ((int) checksum.getValue() != header.getInt(CHECKED_BYTES)) {
            if (given == null || overrides.sampleRateHz() == null) {
                throw new BadRecordingException("its sdriq header does not match its own checksum; give " + FORMATS
                        + " and --sample-rate to read the samples without it");
            }
            notes.accept("the sdriq header does not match its own checksum, and is ignored");
            return SampleLayout.toEnd(source, HEADER_BYTES, given, RecordingInfo.NONE);
        }
        long start = header.getLong(12);
        RecordingInfo facts = RecordingInfo.of(
                SOURCE,
                (double) Integer.toUnsignedLong(header.getInt(0)),
                (double) header.getLong(4),
                start <= 0 ? null : Instant.ofEpochMilli(start < LEAST_START_MILLIS ? 1000 * start : start));
        return SampleLayout.toEnd(source, HEADER_BYTES, given != null ? given : encoding(header.getInt(20)), facts);
    }

    private static Sourced<Encoding> encoding(int bits) throws BadRecordingException {
        return switch (bits) {
            case 16 -> new Sourced<>(Encoding.of("ci16_le"), SOURCE);
            case 24 -> new Sourced<>(Encoding.sdriq24(), SOURCE);
            default ->
                throw new BadRecordingException("its sdriq header says " + Integer.toUnsignedString(bits)
                        + " bits a sample, where only 16 and 24 exist; give " + FORMATS);
        };
    }
}
