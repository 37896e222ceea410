package io.freqtrack.channel.signal;

import io.freqtrack.dsp.measure.NoiseCorrelation;
import org.jspecify.annotations.Nullable;

/** What the estimators must know of the filters that their samples came through. */
public interface Passband {
    /** The frequency that fixed tuning has moved to 0, in cycles per decimated sample; 0 where a loop tunes. */
    double tunedCycles();

    /**
     * What the filters make of white noise. Null where they adapt: then the samples' magnitudes tell nothing, and readings
     * take the mean of the three figures below, as they stand while the samples are taken.
     */
    @Nullable
    NoiseCorrelation noise();

    /** The noise bandwidth. */
    double bandwidthHz();

    /** Where full scale is 1; NaN where it is not known. */
    default double signalPower() {
        return Double.NaN;
    }

    /** The noise's power in 1 Hz beside the signal; NaN where it is not known. */
    default double noiseDensity() {
        return Double.NaN;
    }
}
