package io.freqtrack.channel.find;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.signal.InputContext;
import io.freqtrack.channel.signal.SampleListener;
import io.freqtrack.dsp.frontend.FrontEnd;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.frontend.SignalSink;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Listens to the whole band of one stream, once I and Q have been put right. */
abstract class BandListener implements SampleListener {
    private static final long NOT_RUNNING = -1;

    /** Swaps and aligns I and Q, and does nothing else. */
    final FrontEnd corrector;

    private final boolean corrects;
    /** The index that the next corrected sample describes. */
    private long next = NOT_RUNNING;

    /** Refuses settings that do not suit the stream, by an IllegalArgumentException that names cause and cure. */
    BandListener(FrontEndSpec rule, StreamIdentity stream) {
        FrontEndSpec corrections = FrontEndSpec.NONE.withSwapIq(rule.swapIq()).withIqSkew(rule.iqSkew());
        corrector = new FrontEnd(corrections, stream.rateHz(), stream.real());
        corrects = !corrections.equals(FrontEndSpec.NONE);
    }

    /** Takes corrected samples, which follow on from those before unless {@link #interrupt} came between. */
    abstract void take(long first, double[] re, double[] im, int count, InputContext input);

    abstract void interrupt(StartCause nextCause, InputContext input);

    /** Why it cannot take this block; null where it can. */
    @Nullable
    Rejection check(Block block) {
        return null;
    }

    @Override
    public final void beginBlock(Block block, long from) {}

    @Override
    public final void samples(long first, double[] re, double[] im, int count, boolean noZeros, InputContext input) {
        if (!corrects) {
            take(first, re, im, count, input);
            return;
        }
        if (next == NOT_RUNNING) {
            next = first;
        }
        corrector.process(re, im, count, new Corrected(input));
    }

    @Override
    public final void stop(StartCause nextCause, InputContext input) {
        if (next != NOT_RUNNING) {
            corrector.drain(new Corrected(input));
            next = NOT_RUNNING;
        }
        interrupt(nextCause, input);
    }

    @Override
    public boolean giveWay() {
        return false;
    }

    void save(StateWriter out) {
        if (corrects) {
            corrector.save(out.putLong(next));
        }
    }

    void restore(StateReader in) {
        if (corrects) {
            next = in.getLong();
            corrector.restore(in);
        }
    }

    private final class Corrected implements SignalSink {
        private final InputContext input;

        Corrected(InputContext input) {
            this.input = input;
        }

        @Override
        public void open(double position, long unsettled) {
            next += Math.round(position);
        }

        @Override
        public void samples(double[] re, double[] im, double[] tunedCycles, int count) {
            take(next, re, im, count, input);
            next += count;
        }

        @Override
        public void close() {}
    }
}
