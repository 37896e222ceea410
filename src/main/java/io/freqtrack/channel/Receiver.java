package io.freqtrack.channel;

import io.freqtrack.dsp.StateReader;
import io.freqtrack.dsp.StateWriter;

/** What all blocks of one stream have in common. A change in any of it is a restart. */
record Receiver(long streamId, double rateHz, double centerHz, boolean real) {
    static Receiver of(Block block) {
        // Adding 0 makes a centre of -0 equal to one of 0.
        return new Receiver(
                block.streamId(),
                block.sampleRateHz(),
                block.centerFrequencyHz() + 0.0,
                block.format().isReal());
    }

    /** True where at most the stream's id differs. */
    boolean isTunedLike(Receiver other) {
        return rateHz == other.rateHz && centerHz == other.centerHz && real == other.real;
    }

    void save(StateWriter out) {
        out.putLong(streamId).putDouble(rateHz).putDouble(centerHz).putBoolean(real);
    }

    static Receiver restore(StateReader in) {
        return new Receiver(in.getLong(), in.getDouble(), in.getDouble(), in.getBoolean());
    }
}
