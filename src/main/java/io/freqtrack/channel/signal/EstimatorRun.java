package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.reading.EstimatorReadings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.dsp.DomainSmoother;
import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.measure.Measurements;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** One estimator of one signal: stamps its estimates and collects them into tracks. */
final class EstimatorRun {
    private final String channel;
    private final NamedEstimator estimator;
    private final DomainSmoother smoother;
    private final EstimatorWindows windows;

    /** Why the smoother starts afresh, until a track has said so. */
    private @Nullable StartCause cause;

    private long missingSamples;
    /** The estimates that follow samples from this index on are settled. */
    private long settledIndex;

    // The track being collected. It is sent before each call to the channel returns, and so is no part of the state.
    private double[] offsetsHz = {};
    private int count;
    private long firstIndex;
    private double rest;

    EstimatorRun(
            String channel, NamedEstimator estimator, boolean hasLoop, StartCause cause, EstimatorWindows windows) {
        this.channel = channel;
        this.estimator = estimator;
        this.smoother = new DomainSmoother(estimator.spec(), hasLoop);
        this.cause = cause;
        this.windows = windows;
    }

    NamedEstimator estimator() {
        return estimator;
    }

    EstimatorWindows windows() {
        return windows;
    }

    EstimatorReadings readings() {
        return windows.readings();
    }

    /** False until the first measurement since the smoother started afresh. */
    boolean isRunning() {
        return smoother.isRunning();
    }

    /** In decimated samples. */
    double delaySamples() {
        return smoother.design().estimatorDelaySamples();
    }

    /**
     * Takes a chunk of measurements, the first of which follows the sample at position {@code index + sampleRest}.
     *
     * @param inputSettledIndex the index of the front end's first settled sample
     * @param unmeasured how many of the chunk's samples came before the first measurement
     */
    void take(
            Measurements in,
            long index,
            double sampleRest,
            long inputSettledIndex,
            int unmeasured,
            CallContext context) {
        long decimate = context.decimate();
        if (!smoother.isRunning()) {
            long settling = smoother.design().settlingLength() * decimate;
            settledIndex = Math.max(inputSettledIndex, index - decimate) + settling;
        }
        long estimateIndex = index + smoother.dropsBeforeNext() * decimate;
        TrackBuffers buffers = TrackBuffers.ofThisThread();
        int kept;
        if (context.hasReadings()) {
            kept = smoother.process(in, buffers.chunk, buffers.unthinned);
            int unsettled = (int) Math.min(in.count(), Math.max(0, (settledIndex - index) / decimate));
            readings()
                    .take(
                            buffers.unthinned,
                            unsettled,
                            in.count(),
                            unmeasured,
                            context.passband().noise());
        } else {
            kept = smoother.process(in, buffers.chunk);
        }
        toHz(buffers.chunk, kept, context);
        for (int done = 0; done < kept; ) {
            if (count == 0) {
                offsetsHz = buffers.borrow();
                firstIndex = estimateIndex + done * step(context);
                rest = sampleRest - delaySamples() * (double) decimate;
            }
            int size = Math.min(kept - done, Limits.TRACK_ESTIMATES - count);
            offsetsHz = buffers.append(offsetsHz, count, done, size);
            count += size;
            done += size;
            if (count == Limits.TRACK_ESTIMATES) {
                sendTrack(context);
            }
        }
    }

    void sendTrack(CallContext context) {
        if (count == 0) {
            return;
        }
        long step = step(context);
        long unsettled = Math.max(0, Math.floorDiv(settledIndex - firstIndex + step - 1, step));
        StreamIdentity stream = context.stream();
        Track track = new Track(
                channel,
                estimator.name(),
                stream.streamId(),
                (double) firstIndex + rest,
                step,
                context.clock().nanosAt(firstIndex, rest),
                (double) step / stream.rateHz(),
                stream.centerHz(),
                offsetsHz,
                count,
                (int) Math.min(count, unsettled),
                cause,
                missingSamples);
        cause = null;
        missingSamples = 0;
        context.out().track(track);
        if (context.hasWindows()) {
            windows.add(track, firstIndex, rest, context);
        }
        offsetsHz = TrackBuffers.ofThisThread().giveBack(offsetsHz, count);
        count = 0;
    }

    /** Estimates that feel a sample before this index are not settled. The track so far must have been sent. */
    void unsettle(long inputSettledIndex, CallContext context) {
        long settling = (long) smoother.design().settlingLength() * context.decimate();
        settledIndex = Math.max(settledIndex, inputSettledIndex + settling);
    }

    void startAfresh(StartCause newCause) {
        readings().breakOff();
        smoother.reset();
        if (cause == null || newCause.compareTo(cause) < 0) {
            cause = newCause;
        }
    }

    void miss(long from, long samples, CallContext context) {
        missingSamples = EstimatorWindows.saturatedSum(missingSamples, samples);
        if (context.hasWindows()) {
            windows.miss(from, samples, context);
        }
    }

    /** Whether samples went missing that no track has counted yet. */
    boolean hasUnreportedLoss() {
        return missingSamples > 0;
    }

    /** Keeps what an estimator of the same name had yet to report, so that a window still gives one record. */
    void takeOverFrom(EstimatorRun old) {
        if (old.cause != null) {
            startAfresh(old.cause);
        }
        missingSamples = old.missingSamples;
        windows.takeOverFrom(old.windows);
    }

    void save(StateWriter out) {
        out.putBoolean(cause != null);
        if (cause != null) {
            out.putEnum(cause);
        }
        smoother.save(out.putLong(missingSamples).putLong(settledIndex));
        windows.save(out);
    }

    void restore(StateReader in) {
        cause = in.getBoolean() ? in.getEnum(StartCause.class) : null;
        missingSamples = in.getLong();
        settledIndex = in.getLong();
        smoother.restore(in);
        windows.restore(in);
    }

    private long step(CallContext context) {
        return (long) estimator.spec().every() * context.decimate();
    }

    /** From cycles per decimated sample behind the mixer to Hz from the centre, within the input's band. */
    private static void toHz(double[] estimates, int count, CallContext context) {
        double tuned = context.passband().tunedCycles();
        double perInputSample =
                1.0 / context.decimate() / context.settings().frontEnd().phaseOrder();
        double rateHz = context.stream().rateHz();
        for (int i = 0; i < count; i++) {
            estimates[i] = Cycles.wrap((estimates[i] + tuned) * perInputSample) * rateHz;
        }
    }
}
