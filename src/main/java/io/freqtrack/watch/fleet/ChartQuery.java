package io.freqtrack.watch.fleet;

import io.freqtrack.watch.history.FrequencyRange;
import io.freqtrack.watch.history.TimeRange;
import org.jspecify.annotations.Nullable;

/**
 * What to draw of a channel, and how finely.
 *
 * @param range null for the newest that is held
 * @param lastSeconds how much of the newest; null for a stretch that suits the channel's pace
 * @param zoom the frequencies of the waterfall; null for all
 * @param width in pixels
 * @param height of the waterfall, in pixels
 */
public record ChartQuery(
        String channel,
        @Nullable TimeRange range,
        @Nullable Double lastSeconds,
        @Nullable FrequencyRange zoom,
        int width,
        int height) {}
