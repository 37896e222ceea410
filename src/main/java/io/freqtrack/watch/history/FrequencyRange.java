package io.freqtrack.watch.history;

/** A stretch of absolute frequencies. */
public record FrequencyRange(double lowHz, double highHz) {
    double widthHz() {
        return highHz - lowHz;
    }

    public FrequencyRange union(FrequencyRange other) {
        return new FrequencyRange(Math.min(lowHz, other.lowHz), Math.max(highHz, other.highHz));
    }
}
