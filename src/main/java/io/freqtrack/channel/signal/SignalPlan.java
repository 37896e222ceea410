package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.dsp.frontend.FrontEnd;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A signal's settings, fitted to one stream.
 *
 * @param settings with counts for its durations
 * @param frontEnd a new one, for the signal to keep
 */
public record SignalPlan(SignalSettings settings, FrontEnd frontEnd) {
    /** Keeps every stamp within a long, whatever the block's time. */
    private static final double MAX_DELAY_SECONDS = 366 * 86_400;

    private static final int SIGNAL_OVERHEAD_BYTES = 300;

    /** Settings do not suit a stream. The message names the cause and the cure, and begins with the key where one is at fault. */
    public static final class Unsuited extends Exception {
        private final Rejection.Reason reason;

        private Unsuited(Rejection.Reason reason, @Nullable String message) {
            // No stack trace, since every block of a topic may end here.
            super(message, null, false, false);
            this.reason = reason;
        }

        public Rejection rejection() {
            return new Rejection(reason, String.valueOf(getMessage()));
        }
    }

    public static SignalPlan of(SignalSettings written, StreamIdentity stream) throws Unsuited {
        SignalPlan plan;
        Rejection.Reason reason = Rejection.Reason.UNSUITED_FRONT_END;
        try {
            FrontEnd frontEnd = new FrontEnd(written.frontEnd(), stream.rateHz(), stream.real());
            reason = Rejection.Reason.UNSUITED_ESTIMATOR;
            plan = new SignalPlan(written.at(stream.rateHz()), frontEnd);
        } catch (IllegalArgumentException e) {
            throw new Unsuited(reason, e.getMessage());
        }
        if (plan.longestDelaySamples() / stream.rateHz() > MAX_DELAY_SECONDS) {
            throw new Unsuited(
                    Rejection.Reason.BAD_RATE,
                    "at " + stream.rateHz()
                            + " Hz the filters' delay is over a year; check sampleRateHz, or lower length or decimate");
        }
        return plan;
    }

    /** About how much of the heap the signal takes. */
    public long stateBytes() {
        return SIGNAL_OVERHEAD_BYTES + frontEnd.stateBytes() + EstimatorBank.initialBytes(settings);
    }

    /** Refuses a block that would close too many windows at once. Null where it passes. */
    public @Nullable Rejection check(Block block) {
        if (settings.windowMillis() == ChannelSettings.NO_WINDOWS) {
            return null;
        }
        double windowsSpanned = block.sampleCount() / block.sampleRateHz() * 1000 / (double) settings.windowMillis();
        if (windowsSpanned <= Limits.WINDOWS_PER_BLOCK) {
            return null;
        }
        int densestEvery = settings.estimators().stream()
                .mapToInt(estimator -> estimator.spec().every())
                .min()
                .orElseThrow();
        // A single sample is enough for a reading.
        int samplesPerRecord = settings.readings() ? 1 : densestEvery;
        if ((double) block.sampleCount() / settings.frontEnd().decimate() / samplesPerRecord
                <= Limits.WINDOWS_PER_BLOCK) {
            return null;
        }
        return new Rejection(
                Rejection.Reason.TOO_MANY_WINDOWS,
                String.format(
                        Locale.ROOT,
                        "%d samples at %s Hz span %.0f windows of %d ms, and the limit is %d; check sampleRateHz, send shorter blocks or set a longer window",
                        block.sampleCount(),
                        block.sampleRateHz(),
                        windowsSpanned,
                        settings.windowMillis(),
                        Limits.WINDOWS_PER_BLOCK));
    }

    private double longestDelaySamples() {
        double longest = settings.estimators().stream()
                .mapToDouble(estimator ->
                        SmootherDesign.of(estimator.spec().smoother()).estimatorDelaySamples())
                .max()
                .orElseThrow();
        return frontEnd.delaySamples() + longest * settings.frontEnd().decimate();
    }
}
