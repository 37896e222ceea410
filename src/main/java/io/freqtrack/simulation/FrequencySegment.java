package io.freqtrack.simulation;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of a signal over which the frequency is one polynomial, which is what a block can state as its reference.
 *
 * @param cycles the frequency in cycles per sample, of the samples since the piece began; null where the carrier is off
 * @param missingBefore how many samples the stream skips before it
 */
public record FrequencySegment(long samples, @Nullable Polynomial cycles, int missingBefore) {
    static final FrequencySegment EMPTY = new FrequencySegment(0, null, 0);

    static FrequencySegment of(long samples, double... cycles) {
        return new FrequencySegment(samples, new Polynomial(cycles), 0);
    }
}
