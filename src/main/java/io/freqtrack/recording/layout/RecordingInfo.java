package io.freqtrack.recording.layout;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What the flags, a header or a file's name say about a recording. Null is "not said". */
public record RecordingInfo(
        @Nullable Sourced<Double> sampleRateHz,
        @Nullable Sourced<Double> centerHz,
        @Nullable Sourced<SampleTime> start) {
    public static final RecordingInfo NONE = new RecordingInfo(null, null, null);

    /** What one source says. The start is the time of the first sample. */
    public static RecordingInfo of(
            String source, @Nullable Double sampleRateHz, @Nullable Double centerHz, @Nullable Instant start) {
        return new RecordingInfo(
                Sourced.ifKnown(sampleRateHz, source),
                Sourced.ifKnown(centerHz, source),
                start == null ? null : new Sourced<>(new SampleTime(0, start), source));
    }

    /** These facts, with what they leave unsaid taken from a weaker source. */
    public RecordingInfo or(RecordingInfo weaker) {
        return new RecordingInfo(
                sampleRateHz != null ? sampleRateHz : weaker.sampleRateHz,
                centerHz != null ? centerHz : weaker.centerHz,
                start != null ? start : weaker.start);
    }

    public RecordingInfo withoutCenter() {
        return new RecordingInfo(sampleRateHz, null, start);
    }
}
