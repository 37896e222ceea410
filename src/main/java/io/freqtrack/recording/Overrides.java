package io.freqtrack.recording;

import io.freqtrack.channel.data.SampleFormat;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a recording. It beats the header, which beats the name. Null is "not said".
 *
 * @param fileChannel which of a file's interleaved channels to read, from 0
 * @param recordingName which recording of a SigMF archive to read
 */
public record Overrides(
        @Nullable SampleFormat format,
        @Nullable Double sampleRateHz,
        @Nullable Double centerHz,
        @Nullable Instant startTime,
        @Nullable Integer fileChannel,
        @Nullable String recordingName) {

    RecordingInfo info() {
        return RecordingInfo.of("--sample-rate", sampleRateHz, null, null)
                .or(RecordingInfo.of("--center", null, centerHz, null))
                .or(RecordingInfo.of("--start-time", null, null, startTime));
    }

    @Nullable
    Sourced<Encoding> encoding() {
        return format == null ? null : new Sourced<>(Encoding.of(format), "--format");
    }
}
