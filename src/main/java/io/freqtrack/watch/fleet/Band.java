package io.freqtrack.watch.fleet;

import io.freqtrack.watch.history.TimeRange;
import io.freqtrack.watch.view.Views;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input's signals, at one moment.
 *
 * @param certain false where only their names and their common stream suggest that they are signals
 * @param range the time that they and the input cover
 */
record Band(
        String input,
        List<ChannelHistory> signals,
        boolean certain,
        @Nullable TimeRange range) {
    /** A signal's newest estimate lags the input by its smoother's delay, and by the span of a spectrum. */
    private static final double LAG_SECONDS = 5;

    private static final int LAG_ESTIMATES = 4;

    /** Whether the input's time has gone on without it. */
    boolean hasEnded(ChannelHistory signal) {
        TimeRange own = signal.range();
        return certain
                && range != null
                && own != null
                && new TimeRange(own.toNanos(), range.toNanos()).seconds()
                        > LAG_SECONDS + signal.secondsOfNewest(LAG_ESTIMATES);
    }

    Views.Input view() {
        return new Views.Input(
                signals.size(), (int) signals.stream().filter(this::hasEnded).count());
    }
}
