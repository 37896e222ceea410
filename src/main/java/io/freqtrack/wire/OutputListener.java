package io.freqtrack.wire;

import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;

/** Takes the job's output records, and may keep them. */
public interface OutputListener {
    default void track(Track track) {}

    default void window(Window window) {}

    default void reading(Reading reading) {}

    /** Its levels are rounded to a tenth of a dB. */
    default void spectrum(Spectrum spectrum) {}

    default void deadLetter(DeadLetter letter) {}

    /** Something else was in an output topic. */
    default void undecodable(Origin origin, String message) {}
}
