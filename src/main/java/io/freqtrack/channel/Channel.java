package io.freqtrack.channel;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Rejection.Reason;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.dsp.frontend.FrontEnd;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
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
    private final String name;
    private final WaitingBlocks waiting = new WaitingBlocks();
    private ChannelSettings settings;
    /** Null until the first block has been used. */
    private @Nullable Pipeline pipeline;

    public Channel(String name, ChannelSettings settings) {
        this.name = name;
        this.settings = settings;
    }

    /** Takes a block. One that is rejected leaves the channel as it was. */
    public void accept(Block block, ChannelOutput out) {
        Rejection rejection = BlockCheck.check(block);
        if (rejection != null) {
            out.rejected(block, rejection);
        } else if (suits(block, out)) {
            place(block, out);
        }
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
        useAllWaiting(out);
        if (pipeline != null) {
            pipeline.sendPartialWindows(out);
        }
    }

    /** Stops waiting for late blocks, and sends the open windows as final. */
    public void finish(ChannelOutput out) {
        useAllWaiting(out);
        if (pipeline != null) {
            pipeline.finish(out);
        }
    }

    /** Writes layout 1. Whoever stores the bytes stores that number with them. */
    public void save(StateWriter out) {
        out.putString(name);
        settings.save(out);
        waiting.save(out);
        out.putBoolean(pipeline != null);
        if (pipeline != null) {
            pipeline.save(out);
        }
    }

    /** Reads layout 1. */
    public static Channel restore(StateReader in) {
        Channel channel = new Channel(in.getString(), ChannelSettings.restore(in));
        channel.waiting.restore(in, channel.name);
        if (in.getBoolean()) {
            channel.pipeline = Pipeline.restore(in, channel.name, channel.settings);
        }
        return channel;
    }

    private void place(Block block, ChannelOutput out) {
        if (pipeline == null) {
            pipeline = new Pipeline(name, settings, new StreamPosition(block));
            pipeline.use(block, out);
        } else if (pipeline.stream().isRestartedBy(block)) {
            useAllWaiting(out);
            pipeline.restart(block, out);
            pipeline.use(block, out);
        } else if (!pipeline.stream().isAhead(block)) {
            useInTurn(pipeline, block, out);
        } else if (waiting.covers(block)) {
            out.rejected(block, replayed(block));
        } else {
            waiting.add(block);
        }
        while (!waiting.isEmpty()
                && (!pipeline.stream().isAhead(waiting.first()) || waiting.exceed(settings.reorderBlocks()))) {
            useFirstWaiting(pipeline, out);
        }
    }

    private void useAllWaiting(ChannelOutput out) {
        while (pipeline != null && !waiting.isEmpty()) {
            useFirstWaiting(pipeline, out);
        }
    }

    private void useFirstWaiting(Pipeline pipeline, ChannelOutput out) {
        Block block = waiting.takeFirst();
        // The settings may have changed while it waited.
        if (suits(block, out)) {
            useInTurn(pipeline, block, out);
        }
    }

    private static void useInTurn(Pipeline pipeline, Block block, ChannelOutput out) {
        if (pipeline.stream().hasSeen(block)) {
            out.rejected(block, replayed(block));
        } else {
            pipeline.use(block, out);
        }
    }

    /** False, after rejecting it, where a block does not suit the settings. */
    private boolean suits(Block block, ChannelOutput out) {
        StreamIdentity receiver = StreamIdentity.of(block);
        FrontEnd frontEnd = pipeline == null ? null : pipeline.frontEndFor(receiver);
        if (frontEnd == null) {
            try {
                frontEnd = new FrontEnd(settings.frontEnd(), receiver.rateHz(), receiver.real());
            } catch (IllegalArgumentException e) {
                out.rejected(block, new Rejection(Reason.UNSUITED_FRONT_END, String.valueOf(e.getMessage())));
                return false;
            }
        }
        Rejection rejection = BlockCheck.check(block, settings, frontEnd);
        if (rejection != null) {
            out.rejected(block, rejection);
        }
        return rejection == null;
    }

    private static Rejection replayed(Block block) {
        return new Rejection(
                Reason.REPLAYED,
                "the " + block.sampleCount() + " samples from " + block.firstSample() + " of stream "
                        + block.streamId() + " came before, or come after their turn has passed. A duplicate needs no"
                        + " action; for late blocks raise reorderBlocks; after a restart send a new streamId");
    }
}
