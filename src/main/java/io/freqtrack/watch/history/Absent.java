package io.freqtrack.watch.history;

import org.jspecify.annotations.Nullable;

/** A number that is absent is held as NaN, which takes no object, and sent as null, since JSON has no NaN. */
final class Absent {
    private Absent() {}

    static double orNaN(@Nullable Double value) {
        return value == null ? Double.NaN : value;
    }

    static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
