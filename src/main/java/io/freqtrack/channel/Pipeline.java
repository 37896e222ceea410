package io.freqtrack.channel;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.signal.CallContext;
import io.freqtrack.channel.signal.EstimatorBank;
import io.freqtrack.channel.signal.SignalPath;
import io.freqtrack.dsp.frontend.FrontEnd;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Takes a channel's blocks once they are in order, and tells its stages of gaps, clock steps and restarts. */
final class Pipeline {
    private final EstimatorBank estimators;
    private ChannelSettings settings;
    private StreamPosition stream;
    /** Null until a block needs it: new settings may not suit the stream's rate. */
    private @Nullable SignalPath path;

    Pipeline(String channel, ChannelSettings settings, StreamPosition stream) {
        this.estimators = new EstimatorBank(channel, settings);
        this.settings = settings;
        this.stream = stream;
    }

    StreamPosition stream() {
        return stream;
    }

    /** The front end in use, if it is the one for this receiver. */
    @Nullable
    FrontEnd frontEndFor(StreamIdentity receiver) {
        return path != null && receiver.equals(stream.receiver) ? path.frontEnd() : null;
    }

    /** Uses a block's new samples; any that are missing before it are a gap. */
    void use(Block block, ChannelOutput out) {
        long from = Math.max(stream.nextSample(), block.firstSample());
        if (stream.hasEnded()) {
            restart(block, out);
        }
        if (path == null) {
            path = new SignalPath(settings.frontEnd(), stream.receiver, estimators);
        }
        if (stream.isAhead(block)) {
            path.lose(stream.nextSample(), from - stream.nextSample(), context(out));
        }
        if (stream.clockStepsAt(block)) {
            out.clockStep();
            estimators.closeWindows(context(out));
        }
        stream.advance(block);
        CallContext context = context(out);
        estimators.takeReference(block, from);
        path.take(block, from, context);
        out.used((int) (block.endSample() - from));
        if (block.last()) {
            finish(out);
        } else {
            estimators.endBlock(path.earliestToCome(stream.nextSample()), context);
        }
    }

    /** Readies for a new stream that begins with this block. */
    void restart(Block first, ChannelOutput out) {
        out.restart();
        endPath(StartCause.RESTART, out);
        if (stream.clockStepsBackAt(first)) {
            estimators.closeWindows(context(out));
        }
        StreamPosition next = new StreamPosition(first);
        estimators.restart(!next.receiver.isTunedLike(stream.receiver));
        stream = next;
        path = null;
    }

    void reconfigure(ChannelSettings newSettings, ChannelOutput out) {
        boolean newFrontEnd = !newSettings.frontEnd().equals(settings.frontEnd());
        if (newFrontEnd) {
            endPath(StartCause.RECONFIGURE, out);
        }
        estimators.reconfigure(newSettings, context(out));
        settings = newSettings;
        if (newFrontEnd) {
            path = null;
        }
    }

    void sendPartialWindows(ChannelOutput out) {
        estimators.sendPartialWindows(context(out));
    }

    void finish(ChannelOutput out) {
        endPath(StartCause.RESTART, out);
        estimators.closeWindows(context(out));
    }

    void save(StateWriter out) {
        stream.save(out);
        estimators.save(out);
        out.putBoolean(path != null);
        if (path != null) {
            path.save(out);
        }
    }

    static Pipeline restore(StateReader in, String channel, ChannelSettings settings) {
        Pipeline pipeline = new Pipeline(channel, settings, StreamPosition.restore(in));
        pipeline.estimators.restore(in);
        if (in.getBoolean()) {
            pipeline.path = new SignalPath(settings.frontEnd(), pipeline.stream.receiver, pipeline.estimators);
            pipeline.path.restore(in);
        }
        return pipeline;
    }

    private void endPath(StartCause nextCause, ChannelOutput out) {
        if (path != null) {
            path.end(stream.nextSample(), nextCause, context(out));
        }
    }

    private CallContext context(ChannelOutput out) {
        return new CallContext(settings, stream.receiver, stream.clock(), path == null ? null : path.frontEnd(), out);
    }
}
