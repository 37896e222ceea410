package io.freqtrack.recording.layout;

import org.jspecify.annotations.Nullable;

/**
 * A value and where it came from, which the user is told.
 *
 * @param source such as "the WAV header"
 */
public record Sourced<T>(T value, String source) {

    public static <T> @Nullable Sourced<T> ifKnown(@Nullable T value, String source) {
        return value == null ? null : new Sourced<>(value, source);
    }
}
