package io.freqtrack.watch.fleet;

import io.freqtrack.watch.fleet.TableQuery.Column;
import io.freqtrack.watch.view.Views;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes a page of the table. Sorted by name, signals stand under their input, and those that have ended come last. */
final class TableMaker {
    private static final int ROWS_PER_PAGE = 50;
    /** Of an input's signals that have ended, only the latest are listed without a search. */
    private static final int LISTED_ENDED = 5;

    private static final int NAMED_ALTERNATING = 10;
    private static final Comparator<String> BY_NAME =
            String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());

    /** @param rank 0 for an input, 1 for a signal and 2 for one that has ended */
    private record Keyed(ChannelHistory channel, @Nullable Double key, String group, int rank) {}

    private final ChannelIndex index;
    private final TableQuery query;
    private final long nowMillis;
    private final Map<String, Band> bandByInput = new HashMap<>();
    private final Map<ChannelHistory, Band> bandBySignal = new HashMap<>();
    private final Set<ChannelHistory> ended = new HashSet<>();
    private final Set<ChannelHistory> unlisted = new HashSet<>();

    TableMaker(ChannelIndex index, TableQuery query, long nowMillis) {
        this.index = index;
        this.query = query;
        this.nowMillis = nowMillis;
        for (Band band : index.bands()) {
            bandByInput.put(band.input(), band);
            band.signals().forEach(signal -> bandBySignal.put(signal, band));
            List<ChannelHistory> over =
                    band.signals().stream().filter(band::hasEnded).toList();
            ended.addAll(over);
            if (query.search().isEmpty()) {
                unlisted.addAll(over.subList(0, Math.max(0, over.size() - LISTED_ENDED)));
            }
        }
    }

    Views.Table make(long droppedChannels, long refusedRecords) {
        List<ChannelHistory> matches = matches();
        int pages = Math.max(1, (matches.size() + ROWS_PER_PAGE - 1) / ROWS_PER_PAGE);
        int page = Math.max(1, Math.min(pages, query.page()));
        List<Views.Row> rows = matches.stream()
                .skip((page - 1L) * ROWS_PER_PAGE)
                .limit(ROWS_PER_PAGE)
                .map(channel -> channel.row(nowMillis, bandBySignal.get(channel)))
                .toList();
        Map<String, Views.Input> inputs = new TreeMap<>();
        for (Views.Row row : rows) {
            Band band = bandByInput.get(row.input() != null ? row.input() : row.name());
            if (band != null) {
                inputs.computeIfAbsent(band.input(), name -> band.view());
            }
        }
        List<String> alternating = index.all().stream()
                .filter(channel -> channel.streamsAlternate(nowMillis))
                .map(this::inputOf)
                .distinct()
                .sorted(BY_NAME)
                .toList();
        return new Views.Table(
                index.all().size(),
                matches.size(),
                page,
                pages,
                rows,
                droppedChannels,
                refusedRecords,
                inputs,
                new Views.Alternating(
                        alternating.size(),
                        alternating.stream().limit(NAMED_ALTERNATING).toList()));
    }

    /** The channels that match, in order. Those without the figure come last, whichever way it is sorted. */
    private List<ChannelHistory> matches() {
        String part = query.search().toLowerCase(Locale.ROOT);
        Comparator<Double> byKey = query.descending() ? Comparator.reverseOrder() : Comparator.naturalOrder();
        Comparator<String> byName = query.descending() && query.sort() == Column.NAME ? BY_NAME.reversed() : BY_NAME;
        return index.all().stream()
                .filter(channel -> !unlisted.contains(channel)
                        && channel.name().toLowerCase(Locale.ROOT).contains(part))
                .map(channel -> new Keyed(
                        channel,
                        key(channel),
                        inputOf(channel),
                        ended.contains(channel) ? 2 : bandBySignal.containsKey(channel) ? 1 : 0))
                .sorted(Comparator.comparing(Keyed::key, Comparator.nullsLast(byKey))
                        .thenComparing(Keyed::group, byName)
                        .thenComparingInt(Keyed::rank)
                        .thenComparing(keyed -> keyed.channel().name(), byName))
                .map(Keyed::channel)
                .toList();
    }

    private String inputOf(ChannelHistory channel) {
        Band band = bandBySignal.get(channel);
        return band == null ? channel.name() : band.input();
    }

    private @Nullable Double key(ChannelHistory channel) {
        return switch (query.sort()) {
            case NAME -> null;
            case FREQUENCY -> channel.figures().frequencyHz();
            case RMSE -> channel.figures().rmseHz();
            case EXPECTED -> channel.figures().expectedRmseHz();
            case BLIND -> channel.figures().blindRmseHz();
            case SNR -> channel.figures().snrDb();
            case CN0 -> channel.figures().cn0DbHz();
            case MISSING -> channel.figures().missingSamples();
            case SEEN -> channel.ageSeconds(nowMillis);
        };
    }
}
