package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.reading.EstimatorReadings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Sorts one estimator's settled estimates into tumbling windows, by the times that its tracks give them. */
final class EstimatorWindows {
    private static final long ANY_WINDOW = Long.MIN_VALUE;
    private final String channel;
    private final NamedEstimator estimator;
    private final References references;
    private final SnrWindows snrWindows;
    /** Each follows the final record of its window. */
    private final EstimatorReadings readings;

    /** The open window's number, or else the lowest that may open: jitter must not reopen one that was sent. */
    private long window = ANY_WINDOW;

    private @Nullable WindowSums sums;
    /** Missing samples that belong to the next window that opens. */
    private long missingLater;

    private boolean changedSincePartial;

    EstimatorWindows(String channel, NamedEstimator estimator, References references, SnrWindows snrWindows) {
        this.channel = channel;
        this.estimator = estimator;
        this.references = references;
        this.snrWindows = snrWindows;
        readings = new EstimatorReadings(channel, estimator);
    }

    EstimatorReadings readings() {
        return readings;
    }

    /** Adds a track whose first estimate describes the position {@code index + rest}. */
    void add(Track track, long index, double rest, CallContext context) {
        double stepNanos = track.stepSeconds() * 1e9;
        for (int from = track.unsettled(); from < track.count(); ) {
            WindowSums open = openAt(context.windowAt(track.startNanos() + Math.round(from * stepNanos)), context);
            double untilEnd =
                    Math.ceil(((double) (context.windowEndNanos(window) - track.startNanos()) - 0.5) / stepNanos);
            int to = (int) Math.max(from + 1, Math.min(track.count(), untilEnd));
            open.addEstimates(track, from, to);
            references.addErrors(open, track, index, rest, from, to, context);
            changedSincePartial = true;
            from = to;
        }
    }

    /** Counts missing samples in the open window as far as they lie in it, and the rest in the next. */
    void miss(long from, long count, CallContext context) {
        long inOpen = 0;
        if (sums != null) {
            // A quarter of a sample keeps one at the very edge on one side, however its block's timestamp was rounded.
            double untilEnd = Math.ceil(context.clock().samplesUntil(context.windowEndNanos(window), from) - 0.25);
            inOpen = Math.max(0, Math.min(count, (long) untilEnd));
            sums.missingSamples = saturatedSum(sums.missingSamples, inOpen);
            changedSincePartial |= inOpen > 0;
        }
        missingLater = saturatedSum(missingLater, count - inOpen);
    }

    boolean isOpen(long number) {
        return sums != null && window == number;
    }

    /** Closes the open window if the estimates still to come, which lie from an index on, are past it. */
    void closeIfOver(long earliestIndex, CallContext context) {
        long earliestNanos = context.clock().nanosAt(earliestIndex, 0);
        if (sums != null && earliestNanos >= context.windowEndNanos(window)) {
            close(context);
        }
        // These windows had no settled estimate.
        readings.sendUpTo(Math.floorDiv(earliestNanos, 1_000_000), context.out());
        readings.sendOverdue(context.out());
    }

    void closeEarly(CallContext context) {
        close(context);
        readings.sendUpTo(Long.MAX_VALUE, context.out());
        window = ANY_WINDOW;
    }

    void sendPartial(CallContext context) {
        if (sums != null && changedSincePartial) {
            send(sums, true, context);
            changedSincePartial = false;
        }
    }

    /** The open window now spans two set-ups, and no one theory holds for both. */
    void withholdErrorBars() {
        if (sums != null) {
            sums.mixed = true;
        }
    }

    void takeOverFrom(EstimatorWindows old) {
        window = old.window;
        sums = old.sums;
        missingLater = old.missingLater;
        readings.takeOverFrom(old.readings);
        changedSincePartial = old.changedSincePartial;
        withholdErrorBars();
    }

    void save(StateWriter out) {
        out.putLong(window).putLong(missingLater).putBoolean(changedSincePartial);
        out.putBoolean(sums != null);
        if (sums != null) {
            sums.save(out);
        }
        readings.save(out);
    }

    void restore(StateReader in) {
        window = in.getLong();
        missingLater = in.getLong();
        changedSincePartial = in.getBoolean();
        sums = in.getBoolean() ? WindowSums.restore(in) : null;
        if (in.format() != StateFormat.FIRST) {
            readings.restore(in);
        }
    }

    /** Indices that jump again and again could otherwise turn a count negative. */
    static long saturatedSum(long count, long more) {
        return count + more < 0 ? Long.MAX_VALUE : count + more;
    }

    private WindowSums openAt(long number, CallContext context) {
        if (number > window) {
            close(context);
            window = number;
        }
        if (sums == null) {
            sums = new WindowSums();
            sums.missingSamples = missingLater;
            missingLater = 0;
        }
        return sums;
    }

    private void close(CallContext context) {
        if (sums != null) {
            long millis = context.settings().windowMillis();
            readings.sendUpTo(window * millis, context.out());
            send(sums, false, context);
            readings.sendUpTo((window + 1) * millis, context.out());
            sums = null;
            window++;
        }
    }

    private void send(WindowSums open, boolean partial, CallContext context) {
        ErrorBars bars =
                open.mixed ? ErrorBars.NONE : ErrorBars.of(open, window, snrWindows, estimator.spec(), context);
        long millis = context.settings().windowMillis();
        context.out()
                .window(open.toWindow(
                        channel,
                        estimator.name(),
                        window * millis,
                        millis,
                        bars.snrDb(),
                        bars.expectedRmseHz(),
                        partial));
    }
}
