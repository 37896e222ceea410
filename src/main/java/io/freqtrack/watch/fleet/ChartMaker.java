package io.freqtrack.watch.fleet;

import io.freqtrack.watch.history.SpectrumHistory;
import io.freqtrack.watch.history.TimeRange;
import io.freqtrack.watch.history.TrackHistory;
import io.freqtrack.watch.view.Views;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the view of an open channel: its own estimators, and its waterfall with its signals' tracks. */
final class ChartMaker {
    private static final double DEFAULT_SECONDS = 30;
    /** A slow channel's chart reaches further back than {@link #DEFAULT_SECONDS}, to show this many estimates. */
    private static final int DEFAULT_ESTIMATES = 30;

    private static final int DEFAULT_SPECTRA = 60;
    /** Shared by a chart's tracks, which bounds the size of a response. */
    private static final int CHART_BUCKETS = 12_000;

    private static final int MOST_SIGNALS = 500;

    private final ChannelHistory channel;
    private final List<ChannelHistory> signals;
    private final ChartQuery query;
    private final TimeRange range;
    private final double centerHz;

    /** @param band the channel's own signals, if it has any */
    ChartMaker(ChannelHistory channel, @Nullable Band band, ChartQuery query) {
        this.channel = channel;
        this.signals = band == null ? List.of() : band.signals();
        this.query = query;
        this.range = query.range() != null ? query.range() : newest(band == null ? channel.range() : band.range());
        this.centerHz = centerHz();
    }

    /** @param input the one that the channel is a signal of, if any */
    Views.Chart make(@Nullable String input) {
        int buckets = bucketsFor(channel.series().size());
        List<Views.Estimator> estimators = channel.series().entrySet().stream()
                .map(entry -> entry.getValue().view(entry.getKey(), range, buckets, centerHz))
                .toList();
        // The counter does not depend on the estimator.
        Views.Stability stability = channel.series().values().stream()
                .map(Series::readings)
                .max(Comparator.comparingInt(readings -> readings.size()))
                .map(readings -> readings.stability())
                .orElse(null);
        return new Views.Chart(
                Long.toString(range.fromNanos()),
                Long.toString(range.toNanos()),
                centerHz,
                estimators,
                input,
                stability,
                band());
    }

    private Views.@Nullable Band band() {
        SpectrumHistory spectra = channel.spectra();
        if (spectra == null && signals.isEmpty()) {
            return null;
        }
        List<ChannelHistory> inView = members()
                .filter(member -> !member.series().isEmpty()
                        && reachesRange(firstSeries(member).range()))
                .toList();
        // Signals come with the one heard from last at the end.
        List<ChannelHistory> drawn =
                new ArrayList<>(inView.subList(Math.max(0, inView.size() - MOST_SIGNALS), inView.size()));
        drawn.sort(Comparator.comparing(ChannelHistory::name));
        int buckets = bucketsFor(drawn.size());
        return new Views.Band(
                spectra == null ? null : spectra.view(range, query.zoom(), query.width(), query.height()),
                drawn.stream()
                        .map(member -> new Views.Signal(
                                member.name(), firstSeries(member).track().view(range, buckets, centerHz)))
                        .toList(),
                inView.size() - drawn.size());
    }

    private boolean reachesRange(@Nullable TimeRange held) {
        return held != null && held.toNanos() >= range.fromNanos() && held.fromNanos() <= range.toNanos();
    }

    private TimeRange newest(@Nullable TimeRange held) {
        if (held == null) {
            return new TimeRange(0, 0);
        }
        if (query.lastSeconds() != null) {
            return held.last(query.lastSeconds());
        }
        SpectrumHistory spectra = channel.spectra();
        double seconds = spectra != null
                ? DEFAULT_SPECTRA * spectra.spanSeconds()
                : members()
                        .filter(member -> member.series().values().stream()
                                .anyMatch(one -> one.track().newestHz() != null))
                        .mapToDouble(member -> member.secondsOfNewest(DEFAULT_ESTIMATES))
                        .max()
                        .orElse(held.seconds());
        return held.last(Math.max(DEFAULT_SECONDS, seconds));
    }

    private double centerHz() {
        SpectrumHistory spectra = channel.spectra();
        return spectra != null
                ? spectra.centerHz()
                : members()
                        .flatMap(member -> member.series().values().stream())
                        .map(Series::track)
                        .filter(track -> Objects.nonNull(track.newestHz()))
                        .mapToDouble(TrackHistory::centerHz)
                        .findFirst()
                        .orElse(0);
    }

    private int bucketsFor(int tracks) {
        return Math.min(query.width(), CHART_BUCKETS / Math.max(1, tracks));
    }

    private Stream<ChannelHistory> members() {
        return Stream.concat(Stream.of(channel), signals.stream());
    }

    private static Series firstSeries(ChannelHistory member) {
        return member.series().values().iterator().next();
    }
}
