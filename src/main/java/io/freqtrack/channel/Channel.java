package io.freqtrack.channel;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Rejection.Reason;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.channel.signal.SignalPlan;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One channel: puts its blocks in order and applies the stream rules. What it emits depends on the calls alone, never
 * on the time of day, so a file gives the numbers that the stream gives.
 *
 * <pre>{@code
 * Channel channel = new Channel("dcf77", settings);
 * blocks.forEach(block -> channel.accept(block, output));
 * channel.finish(output);
 * }</pre>
 *
 * <p>The channels of one thread share their working arrays, so a {@link ChannelOutput} must not call into a channel or
 * an estimator.
 */
public final class Channel {
    /** The objects of a channel without a signal, on a 64-bit JVM, with those that Flink holds for its key. */
    private static final int OVERHEAD_BYTES = 600;

    private final String name;
    private final WaitingBlocks waiting = new WaitingBlocks();
    private ChannelSettings settings;
    /** Null until the first block has been used. */
    private @Nullable Pipeline pipeline;

    public Channel(String name, ChannelSettings settings) {
        this.name = name;
        this.settings = settings;
    }

    /** Takes a block, and tells whether it was used or waits for its turn. One that is rejected leaves the channel as it was. */
    public boolean accept(Block block, ChannelOutput out) {
        Rejection rejection = BlockCheck.check(block);
        if (rejection != null) {
            return reject(block, rejection, out);
        }
        return suits(block, out) && place(block, out);
    }

    /** Goes on with other settings. Estimators that they leave unchanged continue bit for bit. */
    public void reconfigure(ChannelSettings newSettings, ChannelOutput out) {
        if (pipeline != null && !newSettings.equals(settings)) {
            pipeline.reconfigure(newSettings, out);
        }
        settings = newSettings;
    }

    /** Stops waiting for late blocks, and sends the open windows as partial. They stay open. */
    public void idle(ChannelOutput out) {
        stopWaiting(out);
        if (pipeline != null) {
            pipeline.sendPartialWindows(out);
        }
    }

    /** Stops waiting for late blocks, and sends the open windows as final. */
    public void finish(ChannelOutput out) {
        stopWaiting(out);
        if (pipeline != null) {
            pipeline.finish(out);
        }
    }

    /** About how much of the heap it holds, apart from {@link #waitingBytes}. */
    public long stateBytes() {
        return overheadBytes() + (pipeline == null ? 0 : pipeline.stateBytes());
    }

    /** The blocks that wait for a late one. */
    public long waitingBytes() {
        return waiting.bytes();
    }

    /** Stops waiting for late blocks, so that the holes become gaps. */
    public void stopWaiting(ChannelOutput out) {
        while (pipeline != null && !waiting.isEmpty()) {
            useFirstWaiting(pipeline, out);
        }
    }

    /** Drops what the signals can do without. True where there was any. */
    public boolean giveWay() {
        return pipeline != null && pipeline.giveWay();
    }

    /** Writes the current {@link StateFormat}. Whoever stores the bytes stores that number with them. */
    public void save(StateWriter out) {
        out.putString(name);
        settings.save(out);
        waiting.save(out);
        out.putBoolean(pipeline != null);
        if (pipeline != null) {
            pipeline.save(out);
        }
    }

    public static Channel restore(StateReader in) {
        Channel channel = new Channel(in.getString(), ChannelSettings.restore(in));
        channel.waiting.restore(in, channel.name);
        if (in.getBoolean()) {
            StreamPosition stream = StreamPosition.restore(in);
            if (in.format() == StateFormat.FIRST) {
                channel.standInForUnsuitedFrontEnd(stream.identity);
            }
            channel.pipeline = Pipeline.restore(in, channel.name, channel.settings, stream);
        }
        return channel;
    }

    /**
     * Format 1 kept the open windows of a signal whose new front end did not suit its stream. A signal without any front
     * end holds them, until the job's own settings end it.
     */
    private void standInForUnsuitedFrontEnd(StreamIdentity stream) {
        SignalSettings only = settings.signals().get(0);
        try {
            SignalPlan.of(only, stream);
        } catch (SignalPlan.Unsuited e) {
            settings = settings.withSignals(List.of(only.withFrontEnd(FrontEndSpec.NONE)));
        }
    }

    private boolean place(Block block, ChannelOutput out) {
        boolean taken = true;
        if (pipeline == null) {
            pipeline = new Pipeline(name, settings, new StreamPosition(block));
            pipeline.start(block, out);
        } else if (pipeline.stream().isRestartedBy(block)) {
            stopWaiting(out);
            pipeline.restart(block, out);
        } else if (!pipeline.stream().isAhead(block)) {
            taken = useInTurn(pipeline, block, out);
        } else if (waiting.covers(block)) {
            taken = reject(block, replayed(block), out);
        } else {
            waiting.add(block);
        }
        while (!waiting.isEmpty()
                && (!pipeline.stream().isAhead(waiting.first()) || waiting.exceed(settings.reorderBlocks()))) {
            useFirstWaiting(pipeline, out);
        }
        return taken;
    }

    private void useFirstWaiting(Pipeline pipeline, ChannelOutput out) {
        Block block = waiting.takeFirst();
        // The settings may have changed while it waited.
        if (suits(block, out)) {
            useInTurn(pipeline, block, out);
        }
    }

    private static boolean useInTurn(Pipeline pipeline, Block block, ChannelOutput out) {
        if (pipeline.stream().hasSeen(block)) {
            return reject(block, replayed(block), out);
        }
        pipeline.use(block, out);
        return true;
    }

    /** False, after rejecting it, where a block does not suit the unnamed signal or the budget. */
    private boolean suits(Block block, ChannelOutput out) {
        long growthBytes = pipeline == null ? overheadBytes() : 0;
        SignalSettings unnamed = settings.unnamed();
        if (unnamed != null) {
            StreamIdentity identity = StreamIdentity.of(block);
            SignalPlan running = pipeline == null ? null : pipeline.firstPlan();
            boolean sameStream = pipeline != null && identity.equals(pipeline.stream().identity);
            SignalPlan plan = sameStream ? running : null;
            if (plan == null) {
                try {
                    plan = SignalPlan.of(unnamed, identity);
                } catch (SignalPlan.Unsuited e) {
                    return reject(block, e.rejection(), out);
                }
                growthBytes += plan.stateBytes() - (running == null ? 0 : running.stateBytes());
            }
            Rejection rejection = plan.check(block);
            if (rejection != null) {
                return reject(block, rejection, out);
            }
        }
        return growthBytes <= 0 || out.reserve(growthBytes) || reject(block, Rejection.overBudget(growthBytes), out);
    }

    private long overheadBytes() {
        return OVERHEAD_BYTES + 3L * name.length();
    }

    /** Returns false, for a block that was not taken. */
    private static boolean reject(Block block, Rejection rejection, ChannelOutput out) {
        out.rejected(block, rejection);
        return false;
    }

    private static Rejection replayed(Block block) {
        return new Rejection(
                Reason.REPLAYED,
                "the " + block.sampleCount() + " samples from " + block.firstSample() + " of stream "
                        + block.streamId() + " came before, or come after their turn has passed. A duplicate needs no"
                        + " action; for late blocks raise reorderBlocks; after a restart send a new streamId");
    }
}
