package io.freqtrack.recording;

import java.util.List;

/**
 * Where a recording's samples are, and what its header says: all that differs from one file format to the next.
 *
 * @param channels how many channels are interleaved; a frame is one sample of each
 * @param sampleBytes the sum of the spans' lengths, or {@link Source#ENDLESS}
 * @param nameGivesCenter false for audio, where a frequency in the name is the tone's or the dial's
 */
record SampleLayout(
        Sourced<Encoding> encoding,
        int channels,
        RecordingInfo header,
        Span.Cursor spans,
        long sampleBytes,
        boolean nameGivesCenter) {

    /** One channel, from a byte to the end of the source. */
    static SampleLayout toEnd(Source source, long offset, Sourced<Encoding> encoding, RecordingInfo header) {
        long length = source.isPipe() ? Source.ENDLESS : source.size() - offset;
        return new SampleLayout(encoding, 1, header, Span.cursor(List.of(new Span(offset, length))), length, true);
    }

    int frameBytes() {
        return channels * encoding.value().storedBytes();
    }
}
