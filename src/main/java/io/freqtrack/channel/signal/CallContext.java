package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.SampleClock;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.reading.ReadingContext;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.SignalSettings;

/**
 * What the stages of a signal need to know while one call passes through them.
 *
 * @param settings with counts for its durations
 */
public record CallContext(SignalSettings settings, Passband passband, InputContext input) {
    public StreamIdentity stream() {
        return input.stream();
    }

    public SampleClock clock() {
        return input.clock();
    }

    public ChannelOutput out() {
        return input.out();
    }

    public int decimate() {
        return settings.frontEnd().decimate();
    }

    public boolean hasWindows() {
        return settings.windowMillis() != ChannelSettings.NO_WINDOWS;
    }

    boolean hasReadings() {
        return settings.readings() && hasWindows();
    }

    ReadingContext forReadings() {
        return new ReadingContext(
                settings,
                stream(),
                input.steadyClock(),
                passband.tunedCycles(),
                passband.noise(),
                passband.bandwidthHz(),
                passband.signalPower(),
                passband.noiseDensity());
    }

    /** The number of the window that holds an instant, counted from the epoch. */
    public long windowAt(long nanos) {
        return Math.floorDiv(nanos, settings.windowNanos());
    }

    public long windowEndNanos(long window) {
        return (window + 1) * settings.windowNanos();
    }
}
