package io.freqtrack.simulation;

import io.freqtrack.channel.data.SampleFormat;

/**
 * What a simulated receiver sends.
 *
 * @param format a real one gets the real part of the scene
 * @param blockSamples the most in one block; a block also ends where its reference would need another polynomial
 */
public record Receiver(double sampleRateHz, double centerFrequencyHz, SampleFormat format, int blockSamples) {
    /** The width of the band that it samples. */
    public double bandwidthHz() {
        return format.isReal() ? sampleRateHz / 2 : sampleRateHz;
    }
}
