package io.freqtrack.watch.history;

import static io.freqtrack.watch.history.Absent.orNaN;
import static io.freqtrack.watch.history.Absent.orNull;

import io.freqtrack.channel.data.Reading;
import io.freqtrack.stability.ReadingSeries;
import io.freqtrack.stability.Stability;
import io.freqtrack.watch.view.Views;
import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One estimator's newest readings, in order of time. */
public final class ReadingHistory {
    public static final int LEAST_CAPACITY = 4;

    /** What the page needs of a reading, in 88 bytes. NaN stands for null. */
    private record Held(
            long startMillis,
            long endMillis,
            long streamId,
            double centerHz,
            double counterOffsetHz,
            double fitHz,
            float fitErrorHz,
            float driftHzPerSecond,
            float bandwidthHz,
            float blindRmseHz,
            float levelDb,
            float cn0DbHz) {

        TimeRange range() {
            return TimeRange.ofMillis(startMillis, endMillis);
        }
    }

    private ArrayDeque<Held> readings = new ArrayDeque<>(0);
    private int capacity = LEAST_CAPACITY;
    private @Nullable Double nominalHz;

    public void limitTo(int newCapacity) {
        capacity = newCapacity;
        if (readings.size() > capacity) {
            dropOldest();
            readings = new ArrayDeque<>(readings); // A deque never gives back its array.
        }
    }

    /** A reading replaces a repeated record of itself, and any that a clock's step back left after it. */
    public void add(Reading reading) {
        while (!readings.isEmpty() && readings.getLast().endMillis() > reading.startMillis()) {
            readings.removeLast();
        }
        readings.add(new Held(
                reading.startMillis(),
                reading.endMillis(),
                reading.streamId(),
                reading.centerFrequencyHz(),
                orNaN(reading.counterOffsetHz()),
                orNaN(reading.fitHz()),
                (float) orNaN(reading.fitErrorHz()),
                (float) orNaN(reading.driftHzPerSecond()),
                (float) reading.bandwidthHz(),
                (float) orNaN(reading.blindRmseHz()),
                (float) orNaN(reading.levelDb()),
                (float) orNaN(reading.cn0DbHz())));
        nominalHz = orNull(orNaN(reading.nominalHz()));
        dropOldest();
    }

    private void dropOldest() {
        while (readings.size() > capacity) {
            readings.removeFirst();
        }
    }

    public int size() {
        return readings.size();
    }

    public @Nullable TimeRange range() {
        return readings.isEmpty()
                ? null
                : readings.getFirst().range().union(readings.getLast().range());
    }

    /** Adds what the newest reading tells. It gives the frequency only where no estimate does. */
    public Views.Figures addTo(Views.Figures figures) {
        Held last = readings.peekLast();
        return last == null
                ? figures
                : new Views.Figures(
                        figures.frequencyHz() != null ? figures.frequencyHz() : orNull(last.fitHz()),
                        figures.rmseHz(),
                        figures.expectedRmseHz(),
                        figures.snrDb(),
                        figures.missingSamples(),
                        orNull(last.blindRmseHz()),
                        orNull(last.cn0DbHz()));
    }

    /** Those in a range; where they are more than {@code most}, an even choice that ends with the newest. */
    public Views.Readings view(TimeRange range, int most) {
        List<Held> inside =
                readings.stream().filter(held -> held.range().reaches(range)).toList();
        int stride = Math.max(1, (inside.size() + most - 1) / most);
        List<Views.Reading> shown = IntStream.range(0, inside.size())
                .filter(i -> (inside.size() - 1 - i) % stride == 0)
                .mapToObj(inside::get)
                .map(held -> new Views.Reading(
                        range.secondsTo(held.range().fromNanos()),
                        range.secondsTo(held.range().toNanos()),
                        orNull(held.centerHz() + held.counterOffsetHz()),
                        orNull(held.fitHz()),
                        orNull(held.fitErrorHz()),
                        orNull(held.driftHzPerSecond()),
                        orNull(held.bandwidthHz()),
                        orNull(held.blindRmseHz()),
                        orNull(held.levelDb()),
                        orNull(held.cn0DbHz())))
                .toList();
        return new Views.Readings(shown, stride);
    }

    /** The Allan deviation of all that are held, at octaves of their window; null where none is. */
    public Views.@Nullable Stability stability() {
        if (readings.isEmpty()) {
            return null;
        }
        ReadingSeries series = new ReadingSeries();
        readings.forEach(held -> series.add(counterOf(held)));
        Stability stability = Stability.of(series, nominalHz);
        List<Views.Deviation> octaves = stability.octaves().stream()
                .filter(at -> Double.isFinite(at.adev() + at.adevLow() + at.adevHigh()))
                .map(at -> new Views.Deviation(at.tauSeconds(), at.terms(), at.adev(), at.adevLow(), at.adevHigh()))
                .toList();
        return new Views.Stability(
                stability.readings(),
                stability.breaks(),
                stability.referenceHz(),
                orNull(stability.bandwidthHz().getMax()),
                octaves);
    }

    private static Reading counterOf(Held held) {
        return new Reading(
                "",
                "",
                held.startMillis(),
                held.endMillis(),
                null,
                held.streamId(),
                held.centerHz(),
                null,
                held.bandwidthHz(),
                1,
                null,
                null,
                orNull(held.counterOffsetHz()),
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }
}
