package io.freqtrack.channel.data;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** What all blocks of one stream have in common. A change in any of it is a restart. */
public record StreamIdentity(long streamId, double rateHz, double centerHz, boolean real) {
    public static StreamIdentity of(Block block) {
        // Adding 0 makes a centre of -0 equal to one of 0.
        return new StreamIdentity(
                block.streamId(),
                block.sampleRateHz(),
                block.centerFrequencyHz() + 0.0,
                block.format().isReal());
    }

    /** True where at most the stream's id differs. */
    public boolean isTunedLike(StreamIdentity other) {
        return rateHz == other.rateHz && centerHz == other.centerHz && real == other.real;
    }

    public void save(StateWriter out) {
        out.putLong(streamId).putDouble(rateHz).putDouble(centerHz).putBoolean(real);
    }

    public static StreamIdentity restore(StateReader in) {
        return new StreamIdentity(in.getLong(), in.getDouble(), in.getDouble(), in.getBoolean());
    }
}
