package io.freqtrack.dsp.reading;

/** A frequency in cycles per sample and its drift in cycles per sample², with their standard errors. */
public record Fit(double cycles, double errorCycles, double drift, double driftError) {
    static final Fit NONE = new Fit(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
}
