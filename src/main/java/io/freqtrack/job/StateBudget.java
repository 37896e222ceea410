package io.freqtrack.job;

import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.job.metrics.JobGauge;
import java.util.function.LongSupplier;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the channels of one subtask within its share of the budget. Blocks that wait have a part of their own, so that
 * a burst of losses turns no new channel away, and many channels do not take reordering from all.
 */
final class StateBudget {
    private static final Logger LOG = LoggerFactory.getLogger(StateBudget.class);

    static final long UNLIMITED = Long.MAX_VALUE;

    private static final double FOR_WAITING_BLOCKS = 0.25;

    /** Channels and signals are admitted up to here. What is left lets those that run keep references and meters. */
    private static final double FOR_NEW_STATE = 0.7;

    private final LongSupplier limitBytes;
    private final Counter hits;

    // A metric reporter's thread reads them, and can do with a stale value.
    private long stateBytes;
    private long waitingBytes;

    /** What the channel now in hand has been promised. */
    private long reservedBytes;

    StateBudget(LongSupplier limitBytes, MetricGroup metrics) {
        this.limitBytes = limitBytes;
        hits = JobCounter.BUDGET_HITS.register(metrics);
        JobGauge.STATE_BYTES.register(metrics, () -> stateBytes + waitingBytes);
        JobGauge.STATE_BUDGET_BYTES.register(
                metrics, () -> limitBytes.getAsLong() == UNLIMITED ? 0 : limitBytes.getAsLong());
    }

    /** Whether the channel now in hand may grow by this much. */
    boolean reserve(long bytes) {
        if (stateBytes + reservedBytes + bytes > share(FOR_NEW_STATE)) {
            hit();
            return false;
        }
        reservedBytes += bytes;
        return true;
    }

    /** Counts a channel that was restored. It is never refused. */
    void add(ChannelState state) {
        stateBytes += state.stateBytes;
        waitingBytes += state.waitingBytes;
    }

    /** Takes a channel's size anew after a call to it, and makes it give way where the budget is spent. */
    void settle(ChannelState state, ChannelOutput out) {
        update(state);
        if (state.waitingBytes > 0 && waitingBytes > share(FOR_WAITING_BLOCKS)) {
            hit();
            state.channel.stopWaiting(out);
            update(state);
        }
        if (stateBytes > share(1 - FOR_WAITING_BLOCKS) && state.channel.giveWay()) {
            hit();
            update(state);
        }
    }

    /** The channel in hand is gone. */
    void remove(ChannelState state) {
        stateBytes -= state.stateBytes;
        waitingBytes -= state.waitingBytes;
        reservedBytes = 0;
    }

    private void update(ChannelState state) {
        remove(state);
        state.measure();
        add(state);
    }

    private long share(double part) {
        return (long) (part * (double) limitBytes.getAsLong());
    }

    private void hit() {
        if (hits.getCount() == 0) {
            LOG.warn(
                    "The budget for state, {} bytes for this subtask, is spent: waiting blocks give way early, and new channels and signals are refused. Give the job more memory or a larger stateBudget.",
                    limitBytes.getAsLong());
        }
        hits.inc();
    }
}
