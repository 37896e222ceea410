package io.freqtrack.dsp.find;

/**
 * Where a carrier was, and where it was heading.
 *
 * @param position in input samples since the finder's run began
 * @param hz the offset from the centre
 */
public record Sighting(double position, double hz, double hzPerSecond) {}
