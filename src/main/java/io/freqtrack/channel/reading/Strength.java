package io.freqtrack.channel.reading;

import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.reading.NoiseMeter;
import io.freqtrack.dsp.reading.WindowMeter;

/** A signal's level in dB of full scale, and its C/N₀ in dB-Hz. NaN stands for what cannot be told. */
record Strength(double levelDb, double cn0DbHz) {
    private static final Strength NONE = new Strength(Double.NaN, Double.NaN);

    /** Past this ratio of power to density, in one cycle per sample, the signal's own leakage hides the noise. */
    private static final double HIGHEST_RATIO = 1e9;
    /** From this ratio of signal to noise on, a carrier would have held its phase. */
    private static final double HOLDING_SNR = 2;
    /** Further down the filter's slope, its gain is too uncertain to be taken off. */
    private static final double LOWEST_GAIN = 0.25;

    /** @param gain the front end's gain in power at the signal's frequency */
    static Strength of(
            WindowMeter window, NoiseMeter noise, NoiseCorrelation shape, double gain, ReadingContext context) {
        if (context.settings().frontEnd().phaseOrder() > 1) {
            // Raising the phase spreads the signal over the band, and leaves no noise beside it to measure.
            return new Strength(window.hasCarrier() ? decibels(window.meanPower()) : Double.NaN, Double.NaN);
        }
        if (window.isTracked()) {
            double snr = window.trackedSnr(shape);
            double cn0DbHz = snr < HIGHEST_RATIO ? decibels(snr * context.bandwidthHz()) : Double.NaN;
            return new Strength(decibels(window.meanPower() / (1 + 1 / snr)), cn0DbHz);
        }
        double density = noise.density(shape);
        double noisePower = density / shape.passbandDensity();
        double power = window.meanPower() - noisePower;
        double chance = noise.relativeError() + Math.sqrt(shape.samplesPerIndependent() / (double) window.samples());
        boolean aboveNoise = power > 4 * chance * noisePower;
        // Such power is spread over the band: a wide modulation, or noise that a narrow receiver has shaped.
        boolean spread = !window.hasCarrier() && power > HOLDING_SNR * noisePower;
        if (!aboveNoise || spread || gain < LOWEST_GAIN) {
            return NONE;
        }
        double ratio = power / gain / density;
        boolean noiseShows = ratio < HIGHEST_RATIO && !window.isFlipping();
        return new Strength(decibels(power / gain), noiseShows ? decibels(ratio * context.outputRateHz()) : Double.NaN);
    }

    /** From figures that the front end has measured. */
    static Strength reported(double power, double noiseDensity) {
        return new Strength(decibels(power), decibels(power / noiseDensity));
    }

    private static double decibels(double ratio) {
        return 10 * StrictMath.log10(ratio);
    }
}
