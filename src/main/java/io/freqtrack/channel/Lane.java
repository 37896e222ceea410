package io.freqtrack.channel;

import io.freqtrack.dsp.Cycles;
import io.freqtrack.dsp.DomainSmoother;
import io.freqtrack.dsp.Measurements;
import io.freqtrack.dsp.StateReader;
import io.freqtrack.dsp.StateWriter;
import org.jspecify.annotations.Nullable;

/** One estimator of one channel: stamps its estimates and collects them into tracks. */
final class Lane {
    private final String channel;
    private final NamedEstimator estimator;
    private final DomainSmoother smoother;
    private final LaneWindows windows;

    /** Why the smoother starts afresh, until a track has said so. */
    private @Nullable StartCause cause;

    private long missingSamples;
    /** The estimates that follow samples from this index on are settled. */
    private long settledIndex;

    // The track being collected. It is sent before each call to the channel returns, and so is no part of the state.
    private int slot;
    private int count;
    private long firstIndex;
    private double rest;

    Lane(String channel, NamedEstimator estimator, boolean autoTuned, StartCause cause, LaneWindows windows) {
        this.channel = channel;
        this.estimator = estimator;
        this.smoother = new DomainSmoother(estimator.spec(), autoTuned);
        this.cause = cause;
        this.windows = windows;
    }

    NamedEstimator estimator() {
        return estimator;
    }

    LaneWindows windows() {
        return windows;
    }

    /** In decimated samples. */
    double delaySamples() {
        return smoother.design().estimatorDelaySamples();
    }

    /**
     * Takes a chunk of measurements, the first of which follows the sample at position {@code index + sampleRest}.
     *
     * @param inputSettledIndex the index of the front end's first settled sample
     * @param laneSlot which of the thread's track arrays is this lane's
     */
    void take(Measurements in, long index, double sampleRest, long inputSettledIndex, int laneSlot, Pass pass) {
        long decimate = pass.decimate();
        if (!smoother.isRunning()) {
            long settling = smoother.design().settlingLength() * decimate;
            settledIndex = Math.max(inputSettledIndex, index - decimate) + settling;
        }
        long estimateIndex = index + smoother.dropsBeforeNext() * decimate;
        Scratch scratch = Scratch.ofThisThread();
        int kept = smoother.process(in, scratch.estimates);
        toHz(scratch.estimates, kept, pass);
        for (int done = 0; done < kept; ) {
            if (count == 0) {
                slot = laneSlot;
                firstIndex = estimateIndex + done * step(pass);
                rest = sampleRest - delaySamples() * (double) decimate;
            }
            int size = Math.min(kept - done, Limits.TRACK_ESTIMATES - count);
            System.arraycopy(scratch.estimates, done, scratch.track(slot, count + size), count, size);
            count += size;
            done += size;
            if (count == Limits.TRACK_ESTIMATES) {
                sendTrack(pass);
            }
        }
    }

    void sendTrack(Pass pass) {
        if (count == 0) {
            return;
        }
        long step = step(pass);
        long unsettled = Math.max(0, Math.floorDiv(settledIndex - firstIndex + step - 1, step));
        Receiver receiver = pass.receiver();
        Track track = new Track(
                channel,
                estimator.name(),
                receiver.streamId(),
                (double) firstIndex + rest,
                step,
                pass.clock().nanosAt(firstIndex, rest),
                (double) step / receiver.rateHz(),
                receiver.centerHz(),
                Scratch.ofThisThread().track(slot, count),
                count,
                (int) Math.min(count, unsettled),
                cause,
                missingSamples);
        count = 0;
        cause = null;
        missingSamples = 0;
        pass.out().track(track);
        if (pass.hasWindows()) {
            windows.add(track, firstIndex, rest, pass);
        }
    }

    void startAfresh(StartCause newCause) {
        smoother.reset();
        if (cause == null || newCause.compareTo(cause) < 0) {
            cause = newCause;
        }
    }

    void miss(long from, long samples, Pass pass) {
        missingSamples = LaneWindows.saturatedSum(missingSamples, samples);
        if (pass.hasWindows()) {
            windows.miss(from, samples, pass);
        }
    }

    /** Keeps what an estimator of the same name had yet to report, so that a window still gives one record. */
    void takeOverFrom(Lane old) {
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

    private long step(Pass pass) {
        return (long) estimator.spec().every() * pass.decimate();
    }

    /** From cycles per decimated sample behind the mixer to Hz from the centre, within the input's band. */
    private static void toHz(double[] estimates, int count, Pass pass) {
        double tuned = pass.tunedCycles();
        double perInputSample = 1.0 / pass.decimate();
        double rateHz = pass.receiver().rateHz();
        for (int i = 0; i < count; i++) {
            estimates[i] = Cycles.wrap((estimates[i] + tuned) * perInputSample) * rateHz;
        }
    }
}
