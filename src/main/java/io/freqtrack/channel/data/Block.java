package io.freqtrack.channel.data;

import org.jspecify.annotations.Nullable;

/**
 * Consecutive samples of one channel: the fields of {@code avro/IqBlock.avsc}. A channel keeps a block that comes ahead
 * of its turn, so the arrays of such a block must not change afterwards.
 *
 * @param bytes holds the samples; for a block from Kafka it is the record's whole value, which saves a copy
 * @param samplesOffset where the samples begin in {@code bytes}
 * @param samplesLength how many bytes they take
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are too many to copy or box, and blocks are never compared.
public record Block(
        String channel,
        long streamId,
        long firstSample,
        long timestampNanos,
        double sampleRateHz,
        double centerFrequencyHz,
        SampleFormat format,
        byte[] bytes,
        int samplesOffset,
        int samplesLength,
        double @Nullable [] referenceHz,
        boolean last,
        Origin origin) {

    public int sampleCount() {
        return samplesLength / format.bytesPerSample();
    }

    /** The index of the sample after this block's last. */
    public long endSample() {
        return firstSample + sampleCount();
    }

    /** The same block under the name of one of its signals, for that signal's dead letter. */
    public Block under(String signalChannel) {
        return new Block(
                signalChannel,
                streamId,
                firstSample,
                timestampNanos,
                sampleRateHz,
                centerFrequencyHz,
                format,
                bytes,
                samplesOffset,
                samplesLength,
                referenceHz,
                last,
                origin);
    }

    /** The same block with its samples at the start of another array, which has room for them. */
    public Block copyInto(byte[] room) {
        System.arraycopy(bytes, samplesOffset, room, 0, samplesLength);
        return new Block(
                channel,
                streamId,
                firstSample,
                timestampNanos,
                sampleRateHz,
                centerFrequencyHz,
                format,
                room,
                0,
                samplesLength,
                referenceHz,
                last,
                origin);
    }
}
