package io.freqtrack.channel.reading;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** One window's means of what a front end with an adaptive filter reports, weighted by the samples. */
final class ReportedMeans {
    private long samples;
    private double bandwidthSum;
    /** The samples at which both power and density were known. */
    private long knownSamples;

    private double powerSum;
    private double densitySum;

    void add(int count, ReadingContext context) {
        samples += count;
        bandwidthSum += count * context.bandwidthHz();
        if (!Double.isNaN(context.signalPower() + context.noiseDensity())) {
            knownSamples += count;
            powerSum += count * context.signalPower();
            densitySum += count * context.noiseDensity();
        }
    }

    double bandwidthHz() {
        return bandwidthSum / (double) samples;
    }

    /** NaN where nothing was reported. */
    double cn0Hz() {
        return powerSum / densitySum;
    }

    Strength strength() {
        return Strength.reported(powerSum / (double) knownSamples, densitySum / (double) knownSamples);
    }

    void save(StateWriter out) {
        out.putLong(samples)
                .putDouble(bandwidthSum)
                .putLong(knownSamples)
                .putDouble(powerSum)
                .putDouble(densitySum);
    }

    void restore(StateReader in) {
        samples = in.getLong();
        bandwidthSum = in.getDouble();
        knownSamples = in.getLong();
        powerSum = in.getDouble();
        densitySum = in.getDouble();
    }
}
