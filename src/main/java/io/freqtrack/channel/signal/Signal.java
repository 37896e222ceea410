package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.frontend.SignalSink;
import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** One signal of a channel that the job file describes: a front end, and the estimators behind it. */
public final class Signal implements SampleListener {
    private static final long NOT_RUNNING = -1;

    private final EstimatorBank estimators;
    private SignalPlan plan;

    /** The index of the first sample that the front end took since it was reset. */
    private long origin = NOT_RUNNING;

    /** Kept from chunk to chunk, so that a chunk allocates nothing. It is no part of the state. */
    private @Nullable Sink sink;

    /** A signal whose first track says that it starts after {@code cause}. */
    public Signal(String input, SignalPlan plan, StartCause cause) {
        this.estimators = new EstimatorBank(plan.settings().channelOn(input), plan.settings(), cause);
        this.plan = plan;
    }

    public SignalPlan plan() {
        return plan;
    }

    @Override
    public void beginBlock(Block block, long from) {
        if (plan.settings().blockReference()) {
            estimators.takeReference(block, from);
        }
    }

    @Override
    public void samples(long first, double[] re, double[] im, int count, boolean noZeros, InputContext input) {
        if (origin == NOT_RUNNING) {
            origin = first;
        }
        Sink next = sink(input);
        next.noZeros = noZeros && next.passesThrough;
        plan.frontEnd().process(re, im, count, next);
    }

    @Override
    public void stop(StartCause nextCause, InputContext input) {
        Sink next = sink(input);
        if (origin != NOT_RUNNING) {
            next.noZeros = false;
            plan.frontEnd().drain(next);
            origin = NOT_RUNNING;
        }
        estimators.stop(nextCause, next.context);
    }

    @Override
    public void miss(long from, long count, InputContext input) {
        estimators.miss(from, count, sink(input).context);
    }

    @Override
    public void sendTracks(InputContext input) {
        estimators.sendTracks(sink(input).context);
    }

    @Override
    public void endBlock(long earliestToCome, InputContext input) {
        estimators.endBlock(earliestToCome - (long) Math.ceil(plan.frontEnd().delaySamples()), sink(input).context);
    }

    @Override
    public void sendPartialWindows(InputContext input) {
        estimators.sendPartialWindows(sink(input).context);
    }

    @Override
    public void closeWindows(InputContext input) {
        estimators.closeWindows(sink(input).context);
    }

    @Override
    public long stateBytes() {
        return plan.stateBytes() + estimators.backlogBytes();
    }

    @Override
    public boolean giveWay() {
        return estimators.giveWay();
    }

    /** Whether samples went missing that no track has counted yet. */
    public boolean hasUnreportedLoss() {
        return estimators.hasUnreportedLoss();
    }

    /**
     * Goes on with the next stream, after {@link #stop}. Open windows stay open.
     *
     * @param retuned whether more than the stream's id changes
     * @param ended the stream before
     */
    public void restart(SignalPlan next, boolean retuned, InputContext ended) {
        if (!next.settings().equals(plan.settings())) {
            // At another rate, a duration is another count.
            estimators.reconfigure(next.settings(), sink(ended).context);
        }
        estimators.restart(retuned, sink(ended).context);
        adopt(next);
    }

    /** Goes on with other settings. Estimators that they leave unchanged continue bit for bit. */
    public void reconfigure(SignalPlan next, InputContext input) {
        boolean sameFrontEnd = next.settings().frontEnd().equals(plan.settings().frontEnd());
        if (!sameFrontEnd) {
            stop(StartCause.RECONFIGURE, input);
        }
        estimators.reconfigure(next.settings(), sink(input).context);
        adopt(sameFrontEnd ? new SignalPlan(next.settings(), plan.frontEnd()) : next);
    }

    public void save(StateWriter out) {
        estimators.save(out);
        plan.frontEnd().save(out.putLong(origin));
    }

    /** Continues from what a signal with the same plan saved. */
    public void restore(StateReader in) {
        restoreEstimators(in);
        restoreFrontEnd(in.getLong(), in);
    }

    /** The first half of {@link #restore}. Format 1 has some of the channel's own state between the two. */
    public void restoreEstimators(StateReader in) {
        estimators.restore(in);
    }

    /** The second half. */
    public void restoreFrontEnd(long savedOrigin, StateReader in) {
        origin = savedOrigin;
        plan.frontEnd().restore(in);
    }

    private void adopt(SignalPlan next) {
        plan = next;
        sink = null;
    }

    @SuppressWarnings("ReferenceEquality") // One context serves a whole block.
    private Sink sink(InputContext input) {
        if (sink == null || sink.context.input() != input) {
            sink = new Sink(input);
        }
        return sink;
    }

    /** Hands what leaves the front end to the estimators. */
    private final class Sink implements SignalSink, Passband {
        final CallContext context;
        final boolean passesThrough;

        /** Whether the samples on their way are known to hold no zero, which saves looking twice. */
        boolean noZeros;

        Sink(InputContext input) {
            context = new CallContext(plan.settings(), this, input);
            passesThrough = !input.stream().real() && plan.settings().frontEnd().equals(FrontEndSpec.NONE);
        }

        @Override
        public void open(double position, long unsettled) {
            estimators.open(origin, position, unsettled, context.decimate());
        }

        @Override
        public void samples(double[] re, double[] im, double[] tunedCycles, int count) {
            if (count > 0) {
                estimators.take(re, im, tunedCycles, count, noZeros, context);
            }
        }

        @Override
        public void unsettle(int count) {
            estimators.unsettle(count, context);
        }

        @Override
        public void bridge(int count) {
            estimators.bridge(count, context);
        }

        @Override
        public void changeSignal() {
            estimators.closeWindows(context);
        }

        @Override
        public void close() {
            estimators.stop(StartCause.SQUELCH, context);
        }

        @Override
        public double tunedCycles() {
            return plan.frontEnd().tunedCycles();
        }

        @Override
        public NoiseCorrelation noise() {
            return plan.frontEnd().noise();
        }

        @Override
        public double bandwidthHz() {
            return plan.frontEnd().bandwidthHz();
        }
    }
}
