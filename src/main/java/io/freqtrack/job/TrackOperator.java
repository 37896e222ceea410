package io.freqtrack.job;

import io.freqtrack.Text;
import io.freqtrack.channel.Channel;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.config.JobConfig;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.job.sink.OutputRecord;
import io.freqtrack.job.source.QuietClock;
import io.freqtrack.wire.Decoded;
import io.freqtrack.wire.RecordEncoder;
import java.io.IOException;
import java.time.Duration;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Runs each key's {@link Channel}, and tells it when it is idle or forgotten. It is an operator because a process
 * function does not see every watermark, which {@link QuietClock} needs.
 *
 * <p>A block costs one read and one write of the state. Each channel has one timer, which blocks do not move: when it
 * fires too soon, it is set again for what remains.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open() first.
final class TrackOperator extends AbstractStreamOperator<OutputRecord>
        implements OneInputStreamOperator<Decoded, OutputRecord>, Triggerable<String, VoidNamespace> {
    private static final long serialVersionUID = 1;

    // Savepoints find the state by these names, so they never change.
    private static final String STATE_NAME = "channel";
    private static final String TIMERS_NAME = "quiet";

    /** Quiet time reaches the state only when a timer fires, so this is the most of it that a restart can lose. */
    private static final long LONGEST_TIMER_MILLIS = Duration.ofHours(1).toMillis();

    private final JobConfig job;
    private final long idleAfterMillis;
    private final long forgetAfterMillis;

    private transient ValueState<ChannelState> states;
    private transient InternalTimerService<VoidNamespace> timers;
    private transient QuietClock clock;
    private transient OutputEmitter emitter;
    private transient Counter blocks;

    TrackOperator(JobConfig job) {
        this.job = job;
        forgetAfterMillis = job.forgetAfter().toMillis();
        idleAfterMillis = Math.min(job.idleAfter().toMillis(), forgetAfterMillis);
    }

    @Override
    public void open() throws Exception {
        super.open();
        states = getPartitionedState(new ValueStateDescriptor<>(STATE_NAME, new ChannelStateSerializer()));
        timers = getInternalTimerService(TIMERS_NAME, VoidNamespaceSerializer.INSTANCE, this);
        clock = new QuietClock(job.idleAfter());
        blocks = JobCounter.BLOCKS.register(getMetricGroup());
        emitter = new OutputEmitter(
                new RecordEncoder(job.kafka()), getMetricGroup(), record -> output.collect(new StreamRecord<>(record)));
    }

    @Override
    public void processElement(StreamRecord<Decoded> element) throws IOException {
        if (element.getValue() instanceof Decoded.Valid valid) {
            blocks.inc();
            process(valid.block(), element.getTimestamp());
        } else {
            emitter.deadLetter(((Decoded.Invalid) element.getValue()).letter());
        }
    }

    private void process(Block block, long readMillis) throws IOException {
        ChannelSettings settings = job.settingsFor(block.channel());
        if (settings == null) {
            emitter.rejected(block, unmatched(block.channel()));
            return;
        }
        ChannelState state = states.value();
        boolean known = state != null;
        if (state == null) {
            state = new ChannelState(new Channel(block.channel(), settings));
        }
        state.channel.reconfigure(settings, emitter);
        // A block that is refused is no sign of life, and does not make a channel.
        if (emitter.offer(block, state.channel)) {
            state.quietMillis = 0;
            state.countedToMillis = readMillis;
            state.idle = false;
            fireNoLaterThanDue(state);
        } else if (!known) {
            return;
        }
        states.update(state);
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        clock.advance(mark.getTimestamp());
        super.processWatermark(mark);
    }

    @Override
    public void onEventTime(InternalTimer<String, VoidNamespace> timer) throws IOException {
        ChannelState state = states.value();
        state.timerMillis = ChannelState.NO_TIMER;
        state.quietMillis += clock.countedSince(state.countedToMillis);
        state.countedToMillis = Math.max(state.countedToMillis, clock.nowMillis());
        boolean draining = clock.nowMillis() == Watermark.MAX_WATERMARK.getTimestamp();
        if (draining || state.quietMillis >= forgetAfterMillis) {
            state.channel.finish(emitter);
            states.clear();
            return;
        }
        if (!state.idle && state.quietMillis >= idleAfterMillis) {
            state.channel.idle(emitter);
            state.idle = true;
        }
        fireNoLaterThanDue(state);
        states.update(state);
    }

    @Override
    public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) {
        throw new IllegalStateException("No timer is set in processing time");
    }

    private void fireNoLaterThanDue(ChannelState state) {
        long remainingMillis = (state.idle ? forgetAfterMillis : idleAfterMillis) - state.quietMillis;
        long dueMillis = state.countedToMillis + Math.max(1, Math.min(remainingMillis, LONGEST_TIMER_MILLIS));
        if (dueMillis < state.timerMillis) {
            if (state.timerMillis != ChannelState.NO_TIMER) {
                timers.deleteEventTimeTimer(VoidNamespace.INSTANCE, state.timerMillis);
            }
            timers.registerEventTimeTimer(VoidNamespace.INSTANCE, dueMillis);
            state.timerMillis = dueMillis;
        }
    }

    private static Rejection unmatched(String channel) {
        return new Rejection(
                Rejection.Reason.UNMATCHED,
                "no rule of the job file matches the channel " + Text.quoted(channel)
                        + "; add one under 'channels', or end the list with match: \"*\"");
    }
}
