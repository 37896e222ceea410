package io.freqtrack.dsp.find.search;

/**
 * A line that stands out. It may still be noise, or a part of something wider.
 *
 * @param power what a carrier on it would have
 * @param snr that power over the noise in one bin
 * @param faint true if it took the long search to see it, which also knows its drift better
 */
public record Detection(Line line, double power, double snr, boolean faint) {}
