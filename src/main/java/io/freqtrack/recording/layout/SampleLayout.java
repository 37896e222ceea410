package io.freqtrack.recording.layout;

import io.freqtrack.recording.source.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a recording's samples are, and what its header says: all that differs from one file format to the next.
 *
 * @param source what the spans lie in: the file, or a decoder's output
 * @param channels how many channels are interleaved; a frame is one sample of each
 * @param sampleBytes the sum of the spans' lengths, or {@link Source#ENDLESS}
 * @param nameGivesCenter false for audio, where a frequency in the name is the tone's or the dial's
 * @param chosenChannel the one to read, where the user has already been told so
 */
public record SampleLayout(
        Source source,
        Sourced<Encoding> encoding,
        int channels,
        RecordingInfo header,
        Span.Sequence spans,
        long sampleBytes,
        boolean nameGivesCenter,
        @Nullable Integer chosenChannel) {

    public SampleLayout(
            Source source,
            Sourced<Encoding> encoding,
            int channels,
            RecordingInfo header,
            Span.Sequence spans,
            long sampleBytes,
            boolean nameGivesCenter) {
        this(source, encoding, channels, header, spans, sampleBytes, nameGivesCenter, null);
    }

    /** One channel, from a byte to the end of the source. */
    public static SampleLayout toEnd(Source source, long offset, Sourced<Encoding> encoding, RecordingInfo header) {
        long length = source.knownSize() == Source.ENDLESS ? Source.ENDLESS : source.knownSize() - offset;
        return new SampleLayout(source, encoding, 1, header, Span.all(List.of(new Span(offset, length))), length, true);
    }

    public int frameBytes() {
        return channels * encoding.value().storedBytes();
    }

    SampleLayout choosing(int channel) {
        return new SampleLayout(source, encoding, channels, header, spans, sampleBytes, nameGivesCenter, channel);
    }
}
