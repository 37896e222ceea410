package io.freqtrack.dsp.measure;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The colour of the noise that reaches the estimators. */
public final class NoiseCorrelation {
    public static final NoiseCorrelation WHITE = new NoiseCorrelation(new double[] {1}, 0);

    private final double[] correlation;
    private final double centerCycles;

    public NoiseCorrelation(double[] correlation, double centerCycles) {
        this.correlation = correlation;
        this.centerCycles = centerCycles;
    }

    /** The same noise in a band with another middle. */
    public NoiseCorrelation centeredOn(double cycles) {
        return new NoiseCorrelation(correlation, cycles);
    }

    /** From this lag on the noise is uncorrelated. */
    public int lags() {
        return correlation.length;
    }

    /** The normalised autocorrelation, as if the noise's band were centred on 0. */
    public double correlation(int lag) {
        return Math.abs(lag) < correlation.length ? correlation[Math.abs(lag)] : 0;
    }

    /** How many samples of this noise tell as much as one of white noise. */
    public double samplesPerIndependent() {
        double sum = 1;
        for (int lag = 1; lag < correlation.length; lag++) {
            sum += 2 * correlation[lag] * correlation[lag];
        }
        return sum;
    }

    /** The noise's density at a frequency, over that of white noise of the same power. */
    public double density(double cycles) {
        double detuning = detuningRadians(cycles);
        double sum = 1;
        for (int lag = 1; lag < correlation.length; lag++) {
            sum += 2 * correlation[lag] * StrictMath.cos(detuning * lag);
        }
        return sum;
    }

    /** The density in the middle of the band, where the front end's gain is 1. */
    public double passbandDensity() {
        return density(centerCycles);
    }

    /** How far a tone lies from the middle of the noise's band, in radians per sample. */
    public double detuningRadians(double toneCycles) {
        return 2 * Math.PI * (toneCycles - centerCycles);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NoiseCorrelation that
                && Double.compare(centerCycles, that.centerCycles) == 0
                && Arrays.equals(correlation, that.correlation);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(correlation) + Double.hashCode(centerCycles);
    }
}
