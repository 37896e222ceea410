package io.freqtrack.wire;

import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;

/** Takes the job's output records, and may keep them. */
public interface OutputListener {
    default void track(Track track) {}

    default void window(Window window) {}

    default void deadLetter(DeadLetter letter) {}

    /** Something else was in an output topic. */
    default void undecodable(Origin origin, String message) {}
}
