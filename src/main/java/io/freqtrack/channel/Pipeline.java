package io.freqtrack.channel;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.signal.InputContext;
import io.freqtrack.channel.signal.Signal;
import io.freqtrack.channel.signal.SignalPlan;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Takes a channel's blocks once they are in order, and tells its listeners of gaps, clock steps and restarts. */
final class Pipeline {
    private final Listeners listeners;
    private final SampleScreen screen;
    private StreamPosition stream;

    Pipeline(String input, ChannelSettings settings, StreamPosition stream) {
        this.listeners = new Listeners(input, settings);
        this.screen = new SampleScreen(listeners);
        this.stream = stream;
    }

    StreamPosition stream() {
        return stream;
    }

    /** The plan of the first signal, if that runs. */
    @Nullable
    SignalPlan firstPlan() {
        return listeners.signals().firstPlan();
    }

    /** Uses the channel's first block. */
    void start(Block first, ChannelOutput out) {
        use(first, first.firstSample(), StartCause.START, out);
    }

    /** Uses the first block of another stream. */
    void restart(Block first, ChannelOutput out) {
        switchStream(first, out);
        use(first, first.firstSample(), StartCause.RESTART, out);
    }

    /** Uses a block's new samples; any that are missing before it are a gap. */
    void use(Block block, ChannelOutput out) {
        long from = Math.max(stream.nextSample(), block.firstSample());
        boolean ended = stream.hasEnded();
        if (ended) {
            switchStream(block, out);
        }
        use(block, from, ended ? StartCause.RESTART : StartCause.RECONFIGURE, out);
    }

    void reconfigure(ChannelSettings settings, ChannelOutput out) {
        listeners.reconfigure(settings, input(out));
    }

    void sendPartialWindows(ChannelOutput out) {
        InputContext input = input(out);
        listeners.forEach(listener -> listener.sendPartialWindows(input));
    }

    void finish(ChannelOutput out) {
        InputContext input = input(out);
        screen.end(stream.nextSample(), StartCause.RESTART, input);
        listeners.forEach(listener -> listener.finish(input));
    }

    long stateBytes() {
        return stream.stateBytes() + listeners.stateBytes();
    }

    boolean giveWay() {
        return listeners.giveWay();
    }

    void save(StateWriter out) {
        stream.save(out);
        screen.save(out);
        listeners.save(out);
    }

    static Pipeline restore(StateReader in, String input, ChannelSettings settings, StreamPosition stream) {
        Pipeline pipeline = new Pipeline(input, settings, stream);
        if (in.format() == StateFormat.FIRST) {
            pipeline.restoreOnlySignal(
                    in,
                    new Signal(
                            input,
                            SignalSlots.planThatRan(settings.signals().get(0), stream.identity),
                            StartCause.START));
        } else {
            pipeline.screen.restore(in);
            pipeline.listeners.restore(in, stream.identity);
        }
        return pipeline;
    }

    private void restoreOnlySignal(StateReader in, Signal only) {
        only.restoreEstimators(in);
        if (in.getBoolean()) {
            long origin = in.getLong();
            screen.restore(in);
            only.restoreFrontEnd(origin, in);
        }
        listeners.adopt(only);
    }

    /** Signals that begin here name the cause in their first tracks. */
    private void use(Block block, long from, StartCause cause, ChannelOutput out) {
        InputContext before = input(out);
        listeners.prepareFor(block, cause, before);
        if (stream.isAhead(block)) {
            screen.lose(stream.nextSample(), from - stream.nextSample(), before);
        }
        if (stream.clockStepsAt(block)) {
            out.clockStep();
            listeners.forEach(listener -> listener.closeWindows(before));
        }
        stream.advance(block);
        InputContext input = input(out);
        listeners.forEach(listener -> listener.beginBlock(block, from));
        screen.take(block, from, input);
        out.used((int) (block.endSample() - from));
        if (block.last()) {
            finish(out);
            listeners.release();
        } else {
            long earliestToCome = screen.earliestToCome(stream.nextSample());
            listeners.forEach(listener -> listener.endBlock(earliestToCome, input));
        }
    }

    private void switchStream(Block first, ChannelOutput out) {
        out.restart();
        if (stream.alternatesWith(first)) {
            out.alternation(first.channel());
        }
        InputContext ended = input(out);
        screen.end(stream.nextSample(), StartCause.RESTART, ended);
        screen.restart();
        if (stream.clockStepsBackAt(first)) {
            listeners.forEach(listener -> listener.closeWindows(ended));
        }
        stream = stream.followedBy(first);
        listeners.restart(stream.identity, ended);
    }

    private InputContext input(ChannelOutput out) {
        return new InputContext(stream.identity, stream.clock(), out, stream.steadyClock());
    }
}
