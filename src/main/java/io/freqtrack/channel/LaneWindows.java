package io.freqtrack.channel;

import io.freqtrack.dsp.Cycles;
import io.freqtrack.dsp.ErrorTheory;
import io.freqtrack.dsp.FrontEnd;
import io.freqtrack.dsp.Noise;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.dsp.StateReader;
import io.freqtrack.dsp.StateWriter;
import org.jspecify.annotations.Nullable;

/** Sorts one estimator's settled estimates into tumbling windows, by the times that its tracks give them. */
final class LaneWindows {
    private static final long ANY_WINDOW = Long.MIN_VALUE;
    /** How far from 0 Hz the front end is trusted to keep an automatically tuned signal, in cycles per sample. */
    private static final double AUTO_TUNED_PEAK_CYCLES = 0.25;

    private final String channel;
    private final NamedEstimator estimator;
    private final References references;
    private final SnrWindows snrWindows;

    /** The open window's number, or else the lowest that may open: jitter must not reopen one that was sent. */
    private long window = ANY_WINDOW;

    private @Nullable WindowSums sums;
    /** Missing samples that belong to the next window that opens. */
    private long missingLater;

    private boolean changedSincePartial;

    LaneWindows(String channel, NamedEstimator estimator, References references, SnrWindows snrWindows) {
        this.channel = channel;
        this.estimator = estimator;
        this.references = references;
        this.snrWindows = snrWindows;
    }

    /** Adds a track whose first estimate describes the position {@code index + rest}. */
    void add(Track track, long index, double rest, Pass pass) {
        double stepNanos = track.stepSeconds() * 1e9;
        for (int from = track.unsettled(); from < track.count(); ) {
            WindowSums open = openAt(pass.windowAt(track.startNanos() + Math.round(from * stepNanos)), pass);
            double untilEnd =
                    Math.ceil(((double) (pass.windowEndNanos(window) - track.startNanos()) - 0.5) / stepNanos);
            int to = (int) Math.max(from + 1, Math.min(track.count(), untilEnd));
            open.addEstimates(track, from, to);
            references.addErrors(open, track, index, rest, from, to, pass);
            changedSincePartial = true;
            from = to;
        }
    }

    /** Counts missing samples in the open window as far as they lie in it, and the rest in the next. */
    void miss(long from, long count, Pass pass) {
        long inOpen = 0;
        if (sums != null) {
            // The quarter keeps a sample at the very edge on one side, however its block's timestamp was rounded.
            double untilEnd = Math.ceil(pass.clock().samplesUntil(pass.windowEndNanos(window), from) - 0.25);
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
    void closeIfOver(long earliestIndex, Pass pass) {
        if (sums != null && pass.clock().nanosAt(earliestIndex, 0) >= pass.windowEndNanos(window)) {
            close(pass);
        }
    }

    void closeEarly(Pass pass) {
        close(pass);
        window = ANY_WINDOW;
    }

    void sendPartial(Pass pass) {
        if (sums != null && changedSincePartial) {
            send(sums, true, pass);
            changedSincePartial = false;
        }
    }

    /** The open window now spans two set-ups, and no one theory holds for both. */
    void withholdErrorBars() {
        if (sums != null) {
            sums.mixed = true;
        }
    }

    void takeOverFrom(LaneWindows old) {
        window = old.window;
        sums = old.sums;
        missingLater = old.missingLater;
        changedSincePartial = old.changedSincePartial;
        withholdErrorBars();
    }

    void save(StateWriter out) {
        out.putLong(window).putLong(missingLater).putBoolean(changedSincePartial);
        out.putBoolean(sums != null);
        if (sums != null) {
            sums.save(out);
        }
    }

    void restore(StateReader in) {
        window = in.getLong();
        missingLater = in.getLong();
        changedSincePartial = in.getBoolean();
        sums = in.getBoolean() ? WindowSums.restore(in) : null;
    }

    /** Indices that jump again and again could otherwise turn a count negative. */
    static long saturatedSum(long count, long more) {
        return count + more < 0 ? Long.MAX_VALUE : count + more;
    }

    private WindowSums openAt(long number, Pass pass) {
        if (number > window) {
            close(pass);
            window = number;
        }
        if (sums == null) {
            sums = new WindowSums();
            sums.missingSamples = missingLater;
            missingLater = 0;
        }
        return sums;
    }

    private void close(Pass pass) {
        if (sums != null) {
            send(sums, false, pass);
            sums = null;
            window++;
        }
    }

    private void send(WindowSums open, boolean partial, Pass pass) {
        double snr = Double.NaN;
        double expectedRmseHz = Double.NaN;
        FrontEnd frontEnd = pass.frontEnd();
        if (frontEnd != null && !open.mixed) {
            double rateHz = pass.receiver().rateHz() / pass.decimate();
            double tone = 0;
            double peak = AUTO_TUNED_PEAK_CYCLES;
            if (!pass.settings().frontEnd().autoTune()) {
                tone = Cycles.wrap(open.meanOffsetHz() / rateHz - pass.tunedCycles());
                peak = Math.abs(tone) + open.widestDeviationHz() / rateHz;
            }
            Noise noise = frontEnd.noise();
            snr = snrWindows.snr(window, noise, tone);
            if (!Double.isNaN(snr)) {
                SmootherDesign design = SmootherDesign.of(estimator.spec().smoother());
                ErrorTheory theory = new ErrorTheory(design, estimator.spec().domain(), noise);
                expectedRmseHz = theory.rmseCycles(snr, tone, peak) * rateHz;
            }
        }
        long millis = pass.settings().windowMillis();
        double snrDb = 10 * StrictMath.log10(snr);
        pass.out()
                .window(open.toWindow(
                        channel, estimator.name(), window * millis, millis, snrDb, expectedRmseHz, partial));
    }
}
