package io.freqtrack.watch.fleet;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One page of the table of channels. The server searches and sorts, so a browser's work does not grow with the fleet.
 *
 * @param search part of a name, in any case
 * @param page counts from 1
 */
public record TableQuery(String search, Column sort, boolean descending, int page) {
    static final int ROWS_PER_PAGE = 50;

    public enum Column {
        NAME,
        FREQUENCY,
        RMSE,
        EXPECTED,
        SNR,
        MISSING,
        SEEN
    }

    private record Keyed(ChannelHistory channel, @Nullable Double key) {}

    /** The channels that match, in order. Those without the figure come last, whichever way it is sorted. */
    List<ChannelHistory> select(Collection<ChannelHistory> channels, long nowMillis) {
        String part = search.toLowerCase(Locale.ROOT);
        Comparator<Double> byKey = descending ? Comparator.reverseOrder() : Comparator.naturalOrder();
        Comparator<String> byName = String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());
        return channels.stream()
                .filter(channel -> channel.name().toLowerCase(Locale.ROOT).contains(part))
                .map(channel -> new Keyed(channel, key(channel, nowMillis)))
                .sorted(Comparator.comparing(Keyed::key, Comparator.nullsLast(byKey))
                        .thenComparing(
                                keyed -> keyed.channel().name(),
                                descending && sort == Column.NAME ? byName.reversed() : byName))
                .map(Keyed::channel)
                .toList();
    }

    private @Nullable Double key(ChannelHistory channel, long nowMillis) {
        return switch (sort) {
            case NAME -> null;
            case FREQUENCY -> channel.figures().frequencyHz();
            case RMSE -> channel.figures().rmseHz();
            case EXPECTED -> channel.figures().expectedRmseHz();
            case SNR -> channel.figures().snrDb();
            case MISSING -> channel.figures().missingSamples();
            case SEEN -> channel.ageSeconds(nowMillis);
        };
    }
}
