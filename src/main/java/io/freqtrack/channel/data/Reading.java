package io.freqtrack.channel.data;

import org.jspecify.annotations.Nullable;

/**
 * What a frequency counter would show for one signal and window: the fields of {@code avro/Reading.avsc}. A field is
 * null where it cannot be told.
 *
 * @param channel {@code INPUT/NAME}, or the input's name for an unnamed signal
 * @param signal that bare name; null for an unnamed signal
 * @param coverage the share of the window in which the front end gave samples, from 0 to 1
 */
public record Reading(
        String channel,
        String estimator,
        long startMillis,
        long endMillis,
        @Nullable String signal,
        long streamId,
        double centerFrequencyHz,
        @Nullable Double nominalHz,
        double bandwidthHz,
        double coverage,
        @Nullable Double blindRmseHz,
        @Nullable Double counterHz,
        @Nullable Double counterOffsetHz,
        @Nullable Double fitHz,
        @Nullable Double fitOffsetHz,
        @Nullable Double fitErrorHz,
        @Nullable Double driftHzPerSecond,
        @Nullable Double driftErrorHzPerSecond,
        @Nullable Double levelDb,
        @Nullable Double cn0DbHz) {}
