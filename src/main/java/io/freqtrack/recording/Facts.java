package io.freqtrack.recording;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What the flags, a header or a file's name say about a recording. Null is "not said". */
record Facts(
        @Nullable Stated<Double> sampleRateHz,
        @Nullable Stated<Double> centerHz,
        @Nullable Stated<SampleTime> start) {
    static final Facts NONE = new Facts(null, null, null);

    /** @param start the time of the first sample */
    static Facts of(String source, @Nullable Double sampleRateHz, @Nullable Double centerHz, @Nullable Instant start) {
        return new Facts(
                Stated.ifKnown(sampleRateHz, source),
                Stated.ifKnown(centerHz, source),
                start == null ? null : new Stated<>(new SampleTime(0, start), source));
    }

    /** These facts, with what they leave unsaid taken from a weaker source. */
    Facts or(Facts weaker) {
        return new Facts(
                sampleRateHz != null ? sampleRateHz : weaker.sampleRateHz,
                centerHz != null ? centerHz : weaker.centerHz,
                start != null ? start : weaker.start);
    }

    Facts withoutCenter() {
        return new Facts(sampleRateHz, null, start);
    }
}
