package io.freqtrack.simulation;

/** The samples of a {@link Scene}, in order. */
interface SampleSource {
    /** Puts up to {@code maxSamples} into the start of the arrays. The piece tells how many, and their frequency. */
    FrequencySegment next(int maxSamples, double[] re, double[] im);
}
