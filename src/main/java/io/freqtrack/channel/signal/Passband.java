package io.freqtrack.channel.signal;

import io.freqtrack.dsp.measure.NoiseCorrelation;

/** What the estimators must know of the filters that their samples came through. */
public interface Passband {
    /** The frequency that fixed tuning has moved to 0, in cycles per decimated sample; 0 where a loop tunes. */
    double tunedCycles();

    NoiseCorrelation noise();

    /** The noise bandwidth. */
    double bandwidthHz();
}
