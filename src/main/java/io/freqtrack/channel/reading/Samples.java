package io.freqtrack.channel.reading;

import org.jspecify.annotations.Nullable;

/**
 * The first {@code count} samples of some arrays, as they leave the front end. The first lies at {@code index + rest}.
 *
 * @param tunedCycles the loop's share of each step of the phase; null without a loop
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Samples(
        double[] re,
        double[] im,
        double @Nullable [] tunedCycles,
        int count,
        long index,
        double rest,
        SampleKind kind) {

    /** Those that lie in the same window as the first. */
    public Samples inFirstWindow(ReadingContext context) {
        long window = context.windowAt(index, rest);
        int inside = 0;
        int outside = count;
        for (int probe = count - 1; inside + 1 < outside; probe = (inside + outside) / 2) {
            if (context.windowAt(index + (long) probe * context.decimate(), rest) == window) {
                inside = probe;
            } else {
                outside = probe;
            }
        }
        return outside == count ? this : new Samples(re, im, tunedCycles, outside, index, rest, kind);
    }
}
