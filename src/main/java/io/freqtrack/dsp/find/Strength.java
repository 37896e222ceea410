package io.freqtrack.dsp.find;

/**
 * How a carrier stands over its noise, in about the last second. NaN stands for what cannot be told: raising PSK to a
 * power changes both.
 *
 * @param power where full scale is 1
 * @param noiseDensity per Hz
 * @param bandwidthHz the noise bandwidth that this has made its filter take
 */
public record Strength(double power, double noiseDensity, double bandwidthHz) {
    public static final Strength UNKNOWN = new Strength(Double.NaN, Double.NaN, Double.NaN);
}
