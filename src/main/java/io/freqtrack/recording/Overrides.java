package io.freqtrack.recording;

import io.freqtrack.channel.SampleFormat;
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

    Facts facts() {
        return Facts.of("--sample-rate", sampleRateHz, null, null)
                .or(Facts.of("--center", null, centerHz, null))
                .or(Facts.of("--start-time", null, null, startTime));
    }

    @Nullable
    Stated<Encoding> encoding() {
        return format == null ? null : new Stated<>(Encoding.of(format), "--format");
    }
}
