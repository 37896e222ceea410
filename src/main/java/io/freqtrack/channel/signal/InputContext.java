package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.SampleClock;
import io.freqtrack.channel.data.StreamIdentity;

/**
 * The stream that a call is about, its clock at that moment, and where the results go.
 *
 * @param steadyClock the same to within 2 ns, but not moved by the rounding of each block's timestamp
 */
public record InputContext(StreamIdentity stream, SampleClock clock, ChannelOutput out, SampleClock steadyClock) {
    public InputContext(StreamIdentity stream, SampleClock clock, ChannelOutput out) {
        this(stream, clock, out, clock);
    }
}
