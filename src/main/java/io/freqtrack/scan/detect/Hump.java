package io.freqtrack.scan.detect;

import io.freqtrack.scan.samples.Interval;

/**
 * A band that stands over the floor on both sides, in one row of a spectrogram.
 *
 * @param power what it holds over the floor
 * @param floor the density beside it
 * @param sigmas how unlikely noise is to give its peak, in standard deviations of a normal distribution
 */
record Hump(Interval span, Interval band, double power, double floor, double sigmas) {}
