package io.freqtrack.recording.wav;

import io.freqtrack.recording.layout.RecordingInfo;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The centre and start that SDR programs add to a WAV file: as XML (SDR Console), or in this form.
 *
 * <pre>
 * 0 start, 16 stop: u16 year, month, weekday, day, hour, minute, second, millisecond | 32 u32 centre
 * </pre>
 */
final class AuxiChunk {
    static final int MAX_BYTES = 1 << 14;

    private static final String SOURCE = "the auxi chunk";
    private static final int BINARY_BYTES = 36;

    private AuxiChunk() {}

    static RecordingInfo parse(ByteBuffer body, ZoneId localZone) {
        // Without its zero bytes and byte-order mark, XML in UTF-16 reads as it does in UTF-8.
        String text = StandardCharsets.ISO_8859_1
                .decode(body.duplicate())
                .toString()
                .replace("\0", "")
                .replaceFirst("^[\\s\\xEF\\xBB\\xBF\\xFE\\xFF]+", "");
        if (text.startsWith("<")) {
            Double seconds = attribute(text, "UTCSeconds");
            Instant start = seconds == null ? null : Instant.ofEpochMilli(Math.round(1000 * seconds));
            return RecordingInfo.of(SOURCE, null, attribute(text, "RadioCenterFreq"), start);
        }
        if (body.limit() < BINARY_BYTES) {
            return RecordingInfo.NONE;
        }
        long centerHz = Integer.toUnsignedLong(body.getInt(32));
        RecordingInfo center =
                centerHz == 0 ? RecordingInfo.NONE : RecordingInfo.of(SOURCE, null, (double) centerHz, null);
        // No zone is stored. SDRangel, which leaves the stop time zero, writes local time.
        return center.or(
                body.getShort(16) == 0
                        ? RecordingInfo.of(SOURCE + ", taken as local time", null, null, start(body, localZone))
                        : RecordingInfo.of(SOURCE + ", taken as UTC", null, null, start(body, ZoneOffset.UTC)));
    }

    private static @Nullable Double attribute(String xml, String name) {
        Matcher match = Pattern.compile("\\b" + name + "\\s*=\\s*[\"'](\\d{1,16}(\\.\\d{1,16})?)[\"']")
                .matcher(xml);
        return match.find() ? Double.valueOf(match.group(1)) : null;
    }

    private static @Nullable Instant start(ByteBuffer body, ZoneId zone) {
        try {
            return LocalDateTime.of(
                            body.getShort(0),
                            body.getShort(2),
                            body.getShort(6),
                            body.getShort(8),
                            body.getShort(10),
                            body.getShort(12))
                    .atZone(zone)
                    .toInstant()
                    .plusMillis(body.getShort(14));
        } catch (DateTimeException e) {
            return null; // All zero, from a program that keeps no time.
        }
    }
}
