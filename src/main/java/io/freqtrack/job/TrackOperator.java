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
import java.util.Objects;
import java.util.function.LongSupplier;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * Runs each key's {@link Channel}, and tells it when it is idle or forgotten. It is an operator because a process
 * function does not see every watermark, which {@link QuietClock} needs.
 *
 * <p>Each channel has one timer, which blocks do not move: when it
 * fires too soon, it is set again for what remains.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open() first.
final class TrackOperator extends AbstractStreamOperator<OutputRecord>
        implements OneInputStreamOperator<Decoded, OutputRecord>, Triggerable<String, VoidNamespace> {
    private static final long serialVersionUID = 1;

    /** Savepoints find the timers by this name, so it never changes. */
    private static final String TIMERS_NAME = "quiet";

    /** Quiet time reaches the state only when a timer fires, so this is the most of it that a restart can lose. */
    private static final long LONGEST_TIMER_MILLIS = Duration.ofHours(1).toMillis();

    private final JobConfig job;
    private final long idleAfterMillis;
    private final long forgetAfterMillis;

    private transient @Nullable HeapShare heap;
    private transient ChannelStore states;
    private transient StateBudget budget;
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
        VectorHint.logOnce();
        heap = new HeapShare();
        states = new ChannelStore(getKeyedStateBackend(), heap::bytes);
        budget = new StateBudget(budgetBytes(heap), getMetricGroup());
        states.forEach(budget::add);
        timers = getInternalTimerService(TIMERS_NAME, VoidNamespaceSerializer.INSTANCE, this);
        clock = new QuietClock(job.idleAfter());
        blocks = JobCounter.BLOCKS.register(getMetricGroup());
        emitter = new OutputEmitter(
                new RecordEncoder(job.kafka()),
                getMetricGroup(),
                budget,
                record -> output.collect(new StreamRecord<>(record)));
    }

    /** State on disk has no limit but the job file's. */
    private LongSupplier budgetBytes(HeapShare heap) {
        Long wholeJob = job.stateBudgetBytes();
        if (wholeJob == null) {
            return states.keepsBytes() ? () -> StateBudget.UNLIMITED : heap::bytes;
        }
        long share = wholeJob / getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
        return () -> share;
    }

    /** Flink calls this before it takes the backend's snapshot. */
    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        super.snapshotState(context);
        states.flush();
    }

    @Override
    public void close() throws Exception {
        if (heap != null) {
            heap.close();
            heap = null;
        }
        super.close();
    }

    @Override
    public void processElement(StreamRecord<Decoded> element) throws IOException {
        if (element.getValue() instanceof Decoded.Valid valid) {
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
        ChannelState state = states.get();
        boolean known = state != null;
        if (state == null) {
            state = new ChannelState(new Channel(block.channel(), settings));
        }
        state.channel.reconfigure(settings, emitter);
        // A block that is refused is no sign of life, and does not make a channel.
        if (state.channel.accept(block, emitter)) {
            blocks.inc();
            state.quietMillis = 0;
            state.countedToMillis = readMillis;
            state.idle = false;
            fireNoLaterThanDue(state);
        } else if (!known) {
            budget.remove(state);
            return;
        }
        keep(state);
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        clock.advance(mark.getTimestamp());
        super.processWatermark(mark);
    }

    @Override
    public void onEventTime(InternalTimer<String, VoidNamespace> timer) throws IOException {
        ChannelState state = Objects.requireNonNull(states.get());
        ChannelSettings settings = job.settingsFor(timer.getKey());
        if (settings != null) {
            state.channel.reconfigure(settings, emitter);
        }
        state.timerMillis = ChannelState.NO_TIMER;
        state.quietMillis += clock.countedSince(state.countedToMillis);
        state.countedToMillis = Math.max(state.countedToMillis, clock.nowMillis());
        boolean draining = clock.nowMillis() == Watermark.MAX_WATERMARK.getTimestamp();
        if (draining || state.quietMillis >= forgetAfterMillis) {
            state.channel.finish(emitter);
            budget.remove(state);
            states.remove();
            return;
        }
        if (!state.idle && state.quietMillis >= idleAfterMillis) {
            state.channel.idle(emitter);
            state.idle = true;
        }
        fireNoLaterThanDue(state);
        keep(state);
    }

    @Override
    public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) {
        throw new IllegalStateException("No timer is set in processing time");
    }

    private void keep(ChannelState state) throws IOException {
        budget.settle(state, emitter);
        states.put(state);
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
