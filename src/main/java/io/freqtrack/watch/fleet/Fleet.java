package io.freqtrack.watch.fleet;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.watch.fleet.ChannelHistory.Series;
import io.freqtrack.watch.history.TimeRange;
import io.freqtrack.watch.history.TrackHistory;
import io.freqtrack.watch.history.WindowHistory;
import io.freqtrack.watch.view.Views;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Every channel's recent past, in bounded memory. Points and windows are shared evenly among all estimators, so more
 * channels mean less detail for each; the few that were opened last get more. When names alone fill their budget, the
 * channel that has been silent longest goes.
 *
 * <p>Views are copies, so no lock is held while a browser reads one.
 */
public final class Fleet {
    /**
     * What all channels share.
     *
     * @param indexBytes for names and the objects around the points
     * @param points of 17 bytes each
     * @param windows of about 80 bytes each
     */
    public record Budget(long indexBytes, int points, int windows) {
        /** 32 + 102 + 40 MiB, and 39 MiB more for the opened channels. */
        public static final Budget DEFAULT = new Budget(32 << 20, 6 << 20, 1 << 19);
    }

    private static final int CHANNEL_BYTES = 256;
    private static final int SERIES_BYTES = 448;
    private static final int OPENED_CHANNELS = 4;
    private static final int POINTS_PER_CHANNEL = 1 << 19;
    private static final int POINTS_PER_SERIES = 1 << 17;
    private static final int WINDOWS_PER_CHANNEL = 1 << 13;
    private static final int WINDOWS_PER_SERIES = 1 << 12;

    private final Budget budget;
    /** The one heard from longest ago comes first. */
    private final Map<String, ChannelHistory> channels = new LinkedHashMap<>();

    private final Set<ChannelHistory> opened = new LinkedHashSet<>();
    private long indexBytes;
    private int seriesCount;
    private int pointShare = POINTS_PER_SERIES;
    private int windowShare = WINDOWS_PER_SERIES;
    private long droppedChannels;
    private long refusedRecords;

    public Fleet(Budget budget) {
        this.budget = budget;
    }

    public synchronized void add(Track track, long seenMillis) {
        if (!(track.stepSeconds() > 0 && track.stepSeconds() * 1e9 < Limits.MAX_TIME_NANOS)
                || !(Math.abs(track.centerFrequencyHz()) <= Limits.MAX_FREQUENCY_HZ)) {
            refusedRecords++;
            return;
        }
        Series series = seriesFor(track.channel(), track.estimator(), seenMillis);
        if (series != null && track.count() > 0) {
            series.track().add(track);
        }
    }

    public synchronized void add(Window window, long seenMillis) {
        if (window.endMillis() <= window.startMillis()) {
            refusedRecords++;
            return;
        }
        Series series = seriesFor(window.channel(), window.estimator(), seenMillis);
        if (series != null) {
            series.windows().add(window);
        }
    }

    public synchronized Views.Table table(TableQuery query, long nowMillis) {
        List<ChannelHistory> matches = query.select(channels.values(), nowMillis);
        int pages = Math.max(1, (matches.size() + TableQuery.ROWS_PER_PAGE - 1) / TableQuery.ROWS_PER_PAGE);
        int page = Math.max(1, Math.min(pages, query.page()));
        List<Views.Row> rows = matches.stream()
                .skip((page - 1L) * TableQuery.ROWS_PER_PAGE)
                .limit(TableQuery.ROWS_PER_PAGE)
                .map(channel -> channel.row(nowMillis))
                .toList();
        return new Views.Table(channels.size(), matches.size(), page, pages, rows, droppedChannels, refusedRecords);
    }

    /** Null where the channel is not held. From now on it keeps more detail than its share. */
    public synchronized Views.@Nullable Chart open(String name, Function<ChannelHistory, TimeRange> range, int pixels) {
        ChannelHistory channel = channels.get(name);
        if (channel == null) {
            return null;
        }
        opened.remove(channel);
        opened.add(channel);
        if (opened.size() > OPENED_CHANNELS) {
            ChannelHistory closed = opened.iterator().next();
            opened.remove(closed);
            applyShare(closed);
        }
        applyShare(channel);
        return channel.chart(range.apply(channel), pixels);
    }

    private @Nullable Series seriesFor(String name, String estimator, long seenMillis) {
        if (name.length() > Limits.NAME_BYTES || estimator.length() > Limits.NAME_BYTES) {
            refusedRecords++;
            return null;
        }
        ChannelHistory channel = channels.remove(name);
        if (channel == null) {
            channel = new ChannelHistory(name);
            indexBytes += bytes(CHANNEL_BYTES, name);
        }
        channels.put(channel.name(), channel);
        channel.seenAt(seenMillis);
        Series series = channel.series().get(estimator);
        return series != null ? series : addSeries(channel, estimator);
    }

    private @Nullable Series addSeries(ChannelHistory channel, String estimator) {
        if (channel.series().size() == Limits.ESTIMATORS) {
            refusedRecords++;
            return null;
        }
        Series series = new Series(new TrackHistory(), new WindowHistory());
        channel.series().put(estimator, series);
        seriesCount++;
        indexBytes += bytes(SERIES_BYTES, estimator);
        while (indexBytes > budget.indexBytes() && channels.size() > 1) {
            drop(channels.values().iterator().next());
        }
        // Shares are powers of two, and shrink only: all channels are visited a few dozen times in all.
        int points = Math.max(TrackHistory.LEAST_CAPACITY, Integer.highestOneBit(budget.points() / seriesCount));
        int windows = Math.max(WindowHistory.LEAST_CAPACITY, Integer.highestOneBit(budget.windows() / seriesCount));
        if (points < pointShare || windows < windowShare) {
            pointShare = Math.min(points, pointShare);
            windowShare = Math.min(windows, windowShare);
            channels.values().forEach(this::applyShare);
        } else {
            applyShare(channel);
        }
        return series;
    }

    private void drop(ChannelHistory channel) {
        channels.remove(channel.name());
        opened.remove(channel);
        indexBytes -= bytes(CHANNEL_BYTES, channel.name());
        for (String estimator : channel.series().keySet()) {
            indexBytes -= bytes(SERIES_BYTES, estimator);
            seriesCount--;
        }
        droppedChannels++;
    }

    private void applyShare(ChannelHistory channel) {
        int estimators = channel.series().size();
        int points = Math.min(POINTS_PER_SERIES, Integer.highestOneBit(POINTS_PER_CHANNEL / estimators));
        int windows = Math.min(WINDOWS_PER_SERIES, WINDOWS_PER_CHANNEL / estimators);
        boolean favoured = opened.contains(channel);
        for (Series series : channel.series().values()) {
            series.track().limitTo(favoured ? points : Math.min(points, pointShare));
            series.windows().limitTo(favoured ? windows : Math.min(windows, windowShare));
        }
    }

    private static long bytes(int overheadBytes, String name) {
        return overheadBytes + (long) Character.BYTES * name.length();
    }
}
