package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.reading.EstimatorReadings;
import io.freqtrack.channel.reading.SignalReadings;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.dsp.DomainSmoother;
import io.freqtrack.dsp.measure.Discriminator;
import io.freqtrack.dsp.measure.Measurements;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A signal's estimators, and what they share: the discriminator, references, signal-to-noise ratios and readings. */
public final class EstimatorBank {
    /** The objects around the filters' arrays, on a 64-bit JVM. */
    private static final int OVERHEAD_BYTES = 400;

    private static final int RUN_OVERHEAD_BYTES = 500;

    private static final int KEPT_WHEN_GIVING_WAY = 4;

    private final String channel;
    private final Discriminator discriminator = new Discriminator();
    private final References references = new References();
    private final SnrWindows snrWindows = new SnrWindows();
    private final ReadingStage readings = new ReadingStage();
    private final List<EstimatorRun> runs = new ArrayList<>();
    private final RunPosition next = new RunPosition();

    public EstimatorBank(String channel, SignalSettings settings, StartCause cause) {
        this.channel = channel;
        for (NamedEstimator estimator : settings.estimators()) {
            runs.add(newRun(estimator, settings, cause));
        }
        readings.serve(runs);
    }

    public void open(long origin, double position, long unsettledSamples, int decimate) {
        next.open(origin, position, unsettledSamples, decimate);
    }

    /** Takes up to a chunk of samples, and may overwrite them. */
    public void take(double[] re, double[] im, double[] tunedCycles, int count, boolean noZeros, CallContext context) {
        double[] tuned = context.settings().frontEnd().hasLoop() ? tunedCycles : null;
        if (!context.hasReadings()) {
            estimate(re, im, tuned, count, noZeros, context);
            return;
        }
        // A reading ends at a sample, and takes the estimates up to it. So both stages go through one window at a time.
        for (int left = count; left > 0; ) {
            int size = readings.take(next.leadingAlike(re, im, tuned, left, context.decimate()), context.forReadings());
            estimate(re, im, tuned, size, noZeros, context);
            left -= size;
            System.arraycopy(re, size, re, 0, left);
            System.arraycopy(im, size, im, 0, left);
            if (tuned != null) {
                System.arraycopy(tuned, size, tuned, 0, left);
            }
        }
    }

    /** The next {@code count} samples are not to be trusted: an estimate that feels them is not settled. */
    public void unsettle(int count, CallContext context) {
        sendTracks(context);
        next.unsettle(count, context.decimate());
        for (EstimatorRun run : runs) {
            run.unsettle(next.settledIndex, context);
        }
    }

    /** The next {@code count} samples bridge a pause: the phase after them is not tied to the phase before. */
    public void bridge(int count, CallContext context) {
        next.bridge(count, context.decimate());
    }

    private void estimate(
            double[] re, double[] im, double @Nullable [] tuned, int count, boolean noZeros, CallContext context) {
        int decimate = context.decimate();
        if (context.hasWindows()) {

            snrWindows.add(re, im, next.unsettled(count, decimate), count, next.index, next.rest, context);
        }
        Measurements measurements = Measurements.ofThisThread();
        discriminator.measure(re, im, tuned, count, noZeros, measurements);
        next.index += (long) count * decimate;
        if (measurements.count() > 0) {
            long firstIndex = next.index - (long) measurements.count() * decimate;
            for (int i = 0; i < runs.size(); i++) {
                runs.get(i)
                        .take(
                                measurements,
                                firstIndex,
                                next.rest,
                                next.settledIndex,
                                count - measurements.count(),
                                context);
            }
        }
    }

    public void takeReference(Block block, long from) {
        references.add(block, from);
    }

    /** The signal breaks off; the smoothers start afresh with the next. */
    public void stop(StartCause cause, CallContext context) {
        sendTracks(context);
        startAfresh(cause);
    }

    public void miss(long from, long count, CallContext context) {
        for (EstimatorRun run : runs) {
            run.miss(from, count, context);
        }
    }

    /** Another stream follows, whose indices have nothing to do with this one's. */
    public void restart(boolean retuned, CallContext ended) {
        startAfresh(StartCause.RESTART);
        references.clear();
        if (retuned) {
            readings.startAfresh(ended);
            snrWindows.clear();
            runs.forEach(run -> run.windows().withholdErrorBars());
        }
    }

    public void sendTracks(CallContext context) {
        for (EstimatorRun run : runs) {
            run.sendTrack(context);
        }
    }

    /** Sends the block's tracks and the windows that are over, given that all samples before an index have come. */
    public void endBlock(long earliestToCome, CallContext context) {
        sendTracks(context);
        // A reading waits for the first sample after its window, and must be there when the window is sent.
        long earliestSample = earliestToCome - (context.hasReadings() ? context.decimate() : 0);
        readings.closeIfOver(earliestSample, context);
        long earliestEstimate = earliestSample;
        for (EstimatorRun run : runs) {
            long runsEarliest = earliestSample - (long) Math.ceil(run.delaySamples() * context.decimate());
            run.windows().closeIfOver(runsEarliest, context);
            earliestEstimate = Math.min(earliestEstimate, runsEarliest);
        }
        references.forgetBefore(earliestEstimate);
        if (context.hasWindows()) {
            snrWindows.forgetBefore(
                    context.windowAt(context.clock().nanosAt(earliestEstimate, 0)),
                    window -> runs.stream().anyMatch(run -> run.windows().isOpen(window)));
        }
    }

    public void sendPartialWindows(CallContext context) {
        for (EstimatorRun run : runs) {
            run.windows().sendPartial(context);
        }
    }

    /** Closes the windows before their time. Whatever time the next estimate has, it opens a new one. */
    public void closeWindows(CallContext context) {
        readings.closeEarly(context);
        for (EstimatorRun run : runs) {
            run.windows().closeEarly(context);
        }
        snrWindows.clear();
    }

    /** The context still has the old settings. */
    public void reconfigure(SignalSettings settings, CallContext context) {
        SignalSettings old = context.settings();
        // A window's errors are against one reference.
        if (settings.windowMillis() != old.windowMillis()
                || !Objects.equals(settings.nominalHz(), old.nominalHz())
                || settings.blockReference() != old.blockReference()) {
            closeWindows(context);
        }
        if (!settings.blockReference()) {
            references.clear();
        }
        boolean sameFrontEnd = settings.frontEnd().equals(old.frontEnd());
        if (!sameFrontEnd) {
            readings.startAfresh(context);
        }
        if (settings.readings() != old.readings()) {
            readings.beginAt(nextWholeWindow(settings, context));
        }
        List<EstimatorRun> unclaimed = new ArrayList<>(runs);
        runs.clear();
        for (NamedEstimator estimator : settings.estimators()) {
            EstimatorRun namesake = unclaimed.stream()
                    .filter(run -> run.estimator().name().equals(estimator.name()))
                    .findAny()
                    .orElse(null);
            unclaimed.remove(namesake);
            if (namesake != null && sameFrontEnd && namesake.estimator().equals(estimator)) {
                runs.add(namesake);
            } else {
                EstimatorRun run = newRun(estimator, settings, StartCause.RECONFIGURE);
                if (namesake != null) {
                    run.takeOverFrom(namesake);
                }
                runs.add(run);
            }
        }
        readings.serve(runs);
        unclaimed.forEach(run -> run.windows().closeEarly(context));
        if (!sameFrontEnd) {
            discriminator.reset();
            snrWindows.clear();
        }
    }

    /** About how much of the heap a new bank takes, for settings with counts. */
    public static long initialBytes(SignalSettings settings) {
        int shared = OVERHEAD_BYTES + (settings.readings() ? SignalReadings.STATE_BYTES : 0);
        int each = RUN_OVERHEAD_BYTES + (settings.readings() ? EstimatorReadings.STATE_BYTES : 0);
        long bytes = shared + settings.filterStateBytes();
        for (NamedEstimator estimator : settings.estimators()) {
            bytes += each
                    + DomainSmoother.waitingBytes(
                            estimator.spec(), settings.frontEnd().hasLoop());
        }
        return bytes;
    }

    /** What it holds beyond that, for estimates that lag behind their samples. */
    public long backlogBytes() {
        long bytes = references.stateBytes() + snrWindows.stateBytes();
        for (int i = 0; i < runs.size(); i++) {
            bytes += runs.get(i).readings().backlogBytes();
        }
        return bytes;
    }

    /** Forgets all but the newest of that. The lagging estimates lose their reference and their SNR. */
    public boolean giveWay() {
        long before = backlogBytes();
        references.keepNewest(KEPT_WHEN_GIVING_WAY);
        snrWindows.keepNewest(KEPT_WHEN_GIVING_WAY);
        return backlogBytes() < before;
    }

    boolean hasUnreportedLoss() {
        return runs.stream().anyMatch(EstimatorRun::hasUnreportedLoss);
    }

    public void save(StateWriter out) {
        next.save(out);
        discriminator.save(out);
        references.save(out);
        snrWindows.save(out);
        runs.forEach(run -> run.save(out));
        readings.save(out);
    }

    public void restore(StateReader in) {
        next.restore(in);
        discriminator.restore(in);
        references.restore(in);
        snrWindows.restore(in);
        runs.forEach(run -> run.restore(in));
        if (in.format() != StateFormat.FIRST) {
            readings.restore(in);
        }
    }

    /** The first window of which no sample has gone by. */
    private long nextWholeWindow(SignalSettings settings, CallContext context) {
        if (settings.windowMillis() == ChannelSettings.NO_WINDOWS) {
            return SignalReadings.ANY_WINDOW;
        }
        // Between runs, the index may be of an earlier stream.
        boolean running = runs.get(0).isRunning();
        long lastNanos = running
                ? context.clock().nanosAt(next.index - context.decimate(), next.rest)
                : context.clock().nanos();
        return Math.floorDiv(lastNanos, settings.windowNanos()) + 1;
    }

    private void startAfresh(StartCause cause) {
        readings.breakOff();
        discriminator.reset();
        for (EstimatorRun run : runs) {
            run.startAfresh(cause);
        }
    }

    private EstimatorRun newRun(NamedEstimator estimator, SignalSettings settings, StartCause cause) {
        EstimatorWindows windows = new EstimatorWindows(channel, estimator, references, snrWindows);
        return new EstimatorRun(channel, estimator, settings.frontEnd().hasLoop(), cause, windows);
    }
}
