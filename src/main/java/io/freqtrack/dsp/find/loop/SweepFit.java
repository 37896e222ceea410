package io.freqtrack.dsp.find.loop;

/**
 * The linear sweep that best matches some samples.
 *
 * @param course with positions counted from the first sample
 * @param snr the carrier's energy over the noise density beside it; noise alone gives about the logarithm of the number
 *     of sweeps tried
 */
public record SweepFit(Course course, double amplitude, double snr, Onset onset) {}
