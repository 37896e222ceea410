package io.freqtrack.stability;

import io.freqtrack.channel.data.Reading;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the counter's readings of one signal, in any order, for {@link Stability}. A window counts once, however many
 * estimators or replays report it. Each takes about 50 bytes.
 */
public final class ReadingSeries {
    /** What an unbroken run of readings has in common. */
    record Source(long streamId, double centerHz, long windowMillis, double bandwidthHz) {
        boolean continues(Source earlier) {
            return streamId == earlier.streamId && centerHz == earlier.centerHz;
        }
    }

    record Count(Source source, long startMillis, double offsetHz) {}

    private final List<Count> counts = new ArrayList<>();
    private @Nullable Double nominalHz;
    private long offered;

    /** A reading without a {@code counterHz} leaves a gap. */
    public void add(Reading reading) {
        offered++;
        Double offsetHz = reading.counterOffsetHz();
        long windowMillis = reading.endMillis() - reading.startMillis();
        if (offsetHz == null || !Double.isFinite(offsetHz + reading.centerFrequencyHz()) || windowMillis <= 0) {
            return;
        }
        Source source =
                new Source(reading.streamId(), reading.centerFrequencyHz(), windowMillis, reading.bandwidthHz());
        Count last = counts.isEmpty() ? null : counts.get(counts.size() - 1);
        if (last != null && last.source().equals(source)) {
            source = last.source();
        }
        Count count = new Count(source, reading.startMillis(), offsetHz);
        if (!count.equals(last)) {
            counts.add(count);
        }
        nominalHz = reading.nominalHz();
    }

    /** How many readings were added, of any use or none. */
    public long offered() {
        return offered;
    }

    /** That of the reading that was added last. */
    @Nullable
    Double nominalHz() {
        return nominalHz;
    }

    /**
     * The windows in order of time.
     *
     * @param otherLength how many were left out for a length other than that of the last one added
     * @param replaced how many were left out since a later one has the same time and another frequency
     */
    record Windows(List<Count> counts, long otherLength, long replaced) {}

    Windows windows() {
        if (counts.isEmpty()) {
            return new Windows(List.of(), 0, 0);
        }
        long windowMillis = counts.get(counts.size() - 1).source().windowMillis();
        List<Count> sorted = counts.stream()
                .filter(count -> count.source().windowMillis() == windowMillis)
                .sorted(Comparator.comparingLong(Count::startMillis))
                .toList();
        List<Count> distinct = new ArrayList<>(sorted.size());
        long replaced = 0;
        for (Count count : sorted) {
            int last = distinct.size() - 1;
            if (last < 0 || distinct.get(last).startMillis() != count.startMillis()) {
                distinct.add(count);
            } else if (distinct.set(last, count).offsetHz() != count.offsetHz()) {
                replaced++;
            }
        }
        return new Windows(distinct, counts.size() - sorted.size(), replaced);
    }
}
