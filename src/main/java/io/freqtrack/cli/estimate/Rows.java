package io.freqtrack.cli.estimate;

import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;

/** Writes the results that it is made for, and passes over the others. */
public interface Rows {
    default void track(Track track) {}

    default void window(Window window) {}

    default void reading(Reading reading) {}

    /** Whether the user sees the windows' errors, and would miss them. */
    default boolean showsErrors() {
        return false;
    }

    /** Hands on all that it holds. It is called between blocks, and at the end. */
    void flush();

    /** Lets go of any threads. */
    default void close() {}
}
