package io.freqtrack.channel;

import io.freqtrack.dsp.FrontEnd;
import io.freqtrack.dsp.StateReader;
import io.freqtrack.dsp.StateWriter;
import org.jspecify.annotations.Nullable;

/** Takes a channel's blocks once they are in order, and tells its stages of gaps, clock steps and restarts. */
final class Pipeline {
    private final Lanes lanes;
    private ChannelSettings settings;
    private Stream stream;
    /** Null until a block needs it: new settings may not suit the stream's rate. */
    private @Nullable SignalPath path;

    Pipeline(String channel, ChannelSettings settings, Stream stream) {
        this.lanes = new Lanes(channel, settings);
        this.settings = settings;
        this.stream = stream;
    }

    Stream stream() {
        return stream;
    }

    /** The front end in use, if it is the one for this receiver. */
    @Nullable
    FrontEnd frontEndFor(Receiver receiver) {
        return path != null && receiver.equals(stream.receiver) ? path.frontEnd() : null;
    }

    /** Uses a block's new samples; any that are missing before it are a gap. */
    void use(Block block, ChannelOutput out) {
        long from = Math.max(stream.nextSample(), block.firstSample());
        if (stream.hasEnded()) {
            restart(block, out);
        }
        if (path == null) {
            path = new SignalPath(settings.frontEnd(), stream.receiver, lanes);
        }
        if (stream.isAhead(block)) {
            path.lose(stream.nextSample(), from - stream.nextSample(), pass(out));
        }
        if (stream.clockStepsAt(block)) {
            out.clockStep();
            lanes.closeWindows(pass(out));
        }
        stream.advance(block);
        Pass pass = pass(out);
        lanes.takeReference(block, from);
        path.take(block, from, pass);
        out.used((int) (block.endSample() - from));
        if (block.last()) {
            finish(out);
        } else {
            lanes.endBlock(path.earliestToCome(stream.nextSample()), pass);
        }
    }

    /** Readies for a new stream that begins with this block. */
    void restart(Block first, ChannelOutput out) {
        out.restart();
        endPath(StartCause.RESTART, out);
        if (stream.clockStepsBackAt(first)) {
            lanes.closeWindows(pass(out));
        }
        Stream next = new Stream(first);
        lanes.restart(!next.receiver.isTunedLike(stream.receiver));
        stream = next;
        path = null;
    }

    void reconfigure(ChannelSettings newSettings, ChannelOutput out) {
        boolean newFrontEnd = !newSettings.frontEnd().equals(settings.frontEnd());
        if (newFrontEnd) {
            endPath(StartCause.RECONFIGURE, out);
        }
        lanes.reconfigure(newSettings, pass(out));
        settings = newSettings;
        if (newFrontEnd) {
            path = null;
        }
    }

    void sendPartialWindows(ChannelOutput out) {
        lanes.sendPartialWindows(pass(out));
    }

    void finish(ChannelOutput out) {
        endPath(StartCause.RESTART, out);
        lanes.closeWindows(pass(out));
    }

    void save(StateWriter out) {
        stream.save(out);
        lanes.save(out);
        out.putBoolean(path != null);
        if (path != null) {
            path.save(out);
        }
    }

    static Pipeline restore(StateReader in, String channel, ChannelSettings settings) {
        Pipeline pipeline = new Pipeline(channel, settings, Stream.restore(in));
        pipeline.lanes.restore(in);
        if (in.getBoolean()) {
            pipeline.path = new SignalPath(settings.frontEnd(), pipeline.stream.receiver, pipeline.lanes);
            pipeline.path.restore(in);
        }
        return pipeline;
    }

    private void endPath(StartCause nextCause, ChannelOutput out) {
        if (path != null) {
            path.end(stream.nextSample(), nextCause, pass(out));
        }
    }

    private Pass pass(ChannelOutput out) {
        return new Pass(settings, stream.receiver, stream.clock(), path == null ? null : path.frontEnd(), out);
    }
}
