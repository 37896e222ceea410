package io.freqtrack.recording.codec;

import io.freqtrack.recording.source.ChunkedStream;

/** An audio decoder's output: interleaved samples. Its constructor reads the header. */
public abstract class PcmStream extends ChunkedStream {
    PcmStream() {}

    public abstract int channels();

    public abstract double sampleRateHz();

    /** A SigMF datatype without its first letter, such as {@code i16_le}. */
    public abstract String componentType();

    /** How many samples each channel has by the header; 0 where that does not tell. */
    public abstract long statedSamples();
}
