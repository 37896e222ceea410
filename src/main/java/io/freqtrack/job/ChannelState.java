package io.freqtrack.job;

import io.freqtrack.channel.Channel;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** All that the job keeps for one key: the channel, and how long it has been quiet. */
final class ChannelState {
    static final long NO_TIMER = Long.MAX_VALUE;

    final Channel channel;

    /** The time without a block that has been counted, up to {@link #countedToMillis}. */
    long quietMillis;

    long countedToMillis;

    /** Whether the channel has been told that it is idle, since its last block. */
    boolean idle;

    /** When the channel's one timer is due. */
    long timerMillis = NO_TIMER;

    // The channel's size as the budget last counted it. It is measured again on a restore.
    long stateBytes;
    long waitingBytes;

    ChannelState(Channel channel) {
        this.channel = channel;
    }

    void measure() {
        stateBytes = channel.stateBytes();
        waitingBytes = channel.waitingBytes();
    }

    void save(StateWriter out) {
        channel.save(out);
        out.putLong(quietMillis).putLong(countedToMillis).putBoolean(idle).putLong(timerMillis);
    }

    static ChannelState restore(StateReader in) {
        ChannelState state = new ChannelState(Channel.restore(in));
        state.quietMillis = in.getLong();
        state.countedToMillis = in.getLong();
        state.idle = in.getBoolean();
        state.timerMillis = in.getLong();
        state.measure();
        return state;
    }
}
