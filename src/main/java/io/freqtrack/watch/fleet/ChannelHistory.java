package io.freqtrack.watch.fleet;

import io.freqtrack.watch.history.TimeRange;
import io.freqtrack.watch.history.TrackHistory;
import io.freqtrack.watch.history.WindowHistory;
import io.freqtrack.watch.view.Views;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What is held of one channel: a track and windows for each estimator. It always has at least one. */
public final class ChannelHistory {
    private static final int TREND_WINDOWS = 40;
    private static final double DEFAULT_SECONDS = 30;
    /** A slow channel's chart reaches further back than {@link #DEFAULT_SECONDS}, to show this many estimates. */
    private static final int DEFAULT_ESTIMATES = 30;
    /** Shared by a chart's estimators, which bounds the size of a response. */
    private static final int CHART_BUCKETS = 12_000;

    record Series(TrackHistory track, WindowHistory windows) {
        Views.Figures figures() {
            return windows.figures(track.newestHz());
        }
    }

    private final String name;
    private final TreeMap<String, Series> series = new TreeMap<>();
    private long lastSeenMillis;

    ChannelHistory(String name) {
        this.name = name;
    }

    String name() {
        return name;
    }

    Map<String, Series> series() {
        return series;
    }

    void seenAt(long millis) {
        lastSeenMillis = Math.max(lastSeenMillis, millis);
    }

    double ageSeconds(long nowMillis) {
        return Math.max(0, nowMillis - lastSeenMillis) / 1e3;
    }

    Views.Figures figures() {
        return series.firstEntry().getValue().figures();
    }

    Views.Row row(long nowMillis) {
        List<Double> trendHz = series.firstEntry().getValue().windows().trendHz(TREND_WINDOWS);
        return new Views.Row(name, series.firstKey(), series.size(), figures(), trendHz, ageSeconds(nowMillis));
    }

    /** The newest {@code seconds} of what is held, or a stretch that suits the channel's pace where that is null. */
    public TimeRange newest(@Nullable Double seconds) {
        TimeRange tracks = union(one -> one.track().rangeOfNewest(Integer.MAX_VALUE));
        TimeRange held = tracks != null ? tracks : union(one -> one.windows().range());
        if (held == null) {
            return new TimeRange(0, 0);
        }
        if (seconds != null) {
            return held.last(seconds);
        }
        double slowestSeconds = series.values().stream()
                .map(one -> one.track().rangeOfNewest(DEFAULT_ESTIMATES))
                .filter(Objects::nonNull)
                .mapToDouble(TimeRange::seconds)
                .max()
                .orElse(held.seconds());
        return held.last(Math.max(DEFAULT_SECONDS, slowestSeconds));
    }

    private @Nullable TimeRange union(Function<Series, @Nullable TimeRange> rangeOf) {
        return series.values().stream()
                .map(rangeOf)
                .filter(Objects::nonNull)
                .reduce(TimeRange::union)
                .orElse(null);
    }

    Views.Chart chart(TimeRange range, int pixels) {
        int buckets = Math.min(pixels, CHART_BUCKETS / series.size());
        double centerHz = series.values().stream()
                .map(Series::track)
                .filter(track -> track.newestHz() != null)
                .mapToDouble(TrackHistory::centerHz)
                .findFirst()
                .orElse(0);
        List<Views.Estimator> estimators = series.entrySet().stream()
                .map(entry -> {
                    Series one = entry.getValue();
                    return new Views.Estimator(
                            entry.getKey(),
                            one.figures(),
                            one.track().view(range, buckets, centerHz),
                            one.windows().view(range),
                            one.windows().droppedFrom(range),
                            one.track().rewinds());
                })
                .toList();
        return new Views.Chart(Long.toString(range.fromNanos()), Long.toString(range.toNanos()), centerHz, estimators);
    }
}
