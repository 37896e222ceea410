package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.SampleClock;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.dsp.frontend.FrontEnd;
import org.jspecify.annotations.Nullable;

/** What the stages of a channel need to know while one call passes through them. */
public record CallContext(
        ChannelSettings settings,
        StreamIdentity receiver,
        SampleClock clock,
        @Nullable FrontEnd frontEnd,
        ChannelOutput out) {
    int decimate() {
        return settings.frontEnd().decimate();
    }

    boolean hasWindows() {
        return settings.windowMillis() != ChannelSettings.NO_WINDOWS;
    }

    /** The number of the window that holds an instant, counted from the epoch. */
    long windowAt(long nanos) {
        return Math.floorDiv(nanos, settings.windowNanos());
    }

    long windowEndNanos(long window) {
        return (window + 1) * settings.windowNanos();
    }

    /** The frequency that fixed tuning has moved to 0, in cycles per decimated sample. */
    double tunedCycles() {
        return frontEnd == null ? 0 : frontEnd.tunedCycles();
    }
}
