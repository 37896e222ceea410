package io.freqtrack.channel.data;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Ties sample positions to time, by one block's timestamp. A position is a whole index plus a rest, so that it keeps
 * its fraction however long the stream.
 */
public record SampleClock(long sample, long nanos, double rateHz) {
    public static SampleClock of(Block block) {
        return new SampleClock(block.firstSample(), block.timestampNanos(), block.sampleRateHz());
    }

    public long nanosAt(long index, double rest) {
        return nanos + Math.round(nanosOf((double) (index - sample) + rest));
    }

    public double nanosOf(double samples) {
        return samples * 1e9 / rateHz;
    }

    /** How many samples after the one at {@code index} an instant lies. */
    public double samplesUntil(long instantNanos, long index) {
        return nanosUntil(instantNanos) * rateHz / 1e9 - (double) (index - sample);
    }

    /** How much later a block is stamped than its index says. */
    public double lateNanos(Block block) {
        return nanosUntil(block.timestampNanos()) - nanosOf((double) (block.firstSample() - sample));
    }

    public void save(StateWriter out) {
        out.putLong(sample).putLong(nanos).putDouble(rateHz);
    }

    public static SampleClock restore(StateReader in) {
        return new SampleClock(in.getLong(), in.getLong(), in.getDouble());
    }

    private double nanosUntil(long instantNanos) {
        // Times on opposite sides of the epoch can be further apart than a long holds.
        return (instantNanos ^ nanos) >= 0 ? (double) (instantNanos - nanos) : (double) instantNanos - (double) nanos;
    }
}
