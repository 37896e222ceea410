package io.freqtrack.channel.data;

/**
 * A channel's power spectrum over a span of time: the fields of {@code avro/Spectrum.avsc}.
 *
 * @param lowestHz the absolute frequency of the first level
 * @param resolutionHz the noise bandwidth of the FFT bins that the levels were thinned from
 * @param levelsDb in dB of full scale, so that a carrier shows its own power; each is the highest bin of its step
 */
@SuppressWarnings("ArrayRecordComponent") // Levels are too many to box.
public record Spectrum(
        String channel,
        long streamId,
        long startNanos,
        long endNanos,
        double centerFrequencyHz,
        double lowestHz,
        double stepHz,
        double resolutionHz,
        float[] levelsDb) {}
