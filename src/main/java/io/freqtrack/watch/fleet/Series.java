package io.freqtrack.watch.fleet;

import io.freqtrack.watch.history.ReadingHistory;
import io.freqtrack.watch.history.TimeRange;
import io.freqtrack.watch.history.TrackHistory;
import io.freqtrack.watch.history.WindowHistory;
import io.freqtrack.watch.view.Views;
import org.jspecify.annotations.Nullable;

/** What is held of one estimator. */
record Series(TrackHistory track, WindowHistory windows, ReadingHistory readings) {
    Series() {
        this(new TrackHistory(), new WindowHistory(), new ReadingHistory());
    }

    Views.Figures figures() {
        return readings.addTo(windows.figures(track.newestHz()));
    }

    /** That of its track, or else of its windows or readings. */
    @Nullable
    TimeRange range() {
        TimeRange ofTrack = track.rangeOfNewest(Integer.MAX_VALUE);
        return ofTrack != null ? ofTrack : TimeRange.covering(windows.range(), readings.range());
    }

    /** The time that so many of its newest estimates take; 0 where it has none. */
    double secondsOfNewest(int estimates) {
        TimeRange newest = track.rangeOfNewest(estimates);
        return newest == null ? 0 : newest.seconds();
    }

    Views.Estimator view(String name, TimeRange range, int buckets, double centerHz) {
        return new Views.Estimator(
                name,
                figures(),
                track.view(range, buckets, centerHz),
                windows.view(range),
                windows.droppedFrom(range),
                track.rewinds(),
                readings.view(range, buckets));
    }
}
