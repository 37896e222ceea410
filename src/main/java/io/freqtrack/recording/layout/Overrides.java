package io.freqtrack.recording.layout;

import io.freqtrack.channel.data.SampleFormat;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a recording. It beats the header, which beats the name. Null is "not said".
 *
 * @param fileChannel which of a file's interleaved channels to read, from 0
 * @param recordingName which recording of an archive to read
 * @param iq whether to take two channels, or a raw file's values in pairs, as I and Q
 */
public record Overrides(
        @Nullable SampleFormat format,
        @Nullable Double sampleRateHz,
        @Nullable Double centerHz,
        @Nullable Instant startTime,
        @Nullable Integer fileChannel,
        @Nullable String recordingName,
        boolean iq) {

    public RecordingInfo info() {
        return RecordingInfo.of("--sample-rate", sampleRateHz, null, null)
                .or(RecordingInfo.of("--center", null, centerHz, null))
                .or(RecordingInfo.of("--start-time", null, null, startTime));
    }

    public @Nullable Sourced<Encoding> encoding() {
        return format == null ? null : new Sourced<>(Encoding.of(format), "--format");
    }
}
