package io.freqtrack.watch.history;

import static io.freqtrack.watch.history.Absent.orNaN;
import static io.freqtrack.watch.history.Absent.orNull;

import io.freqtrack.channel.data.Window;
import io.freqtrack.watch.view.Views;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One estimator's newest error windows, in order of time. */
public final class WindowHistory {
    public static final int LEAST_CAPACITY = 8;

    /** What the page needs of a window, in 72 bytes. NaN stands for null. */
    private record Held(
            long startMillis,
            long endMillis,
            double meanHz,
            long missingSamples,
            float stdDevHz,
            float rmseHz,
            float expectedRmseHz,
            float snrDb,
            boolean partial) {

        TimeRange range() {
            return TimeRange.ofMillis(startMillis, endMillis);
        }
    }

    private ArrayDeque<Held> windows = new ArrayDeque<>(0);
    private int capacity = LEAST_CAPACITY;
    private double missingSamples;
    private boolean droppedOldest;

    public void limitTo(int newCapacity) {
        capacity = newCapacity;
        if (windows.size() > capacity) {
            dropOldest();
            windows = new ArrayDeque<>(windows); // A deque never gives back its array.
        }
    }

    /** A window replaces a partial or repeated record of itself, and any that a clock's step back left after it. */
    public void add(Window window) {
        while (!windows.isEmpty() && windows.getLast().endMillis() > window.startMillis()) {
            Held replaced = windows.removeLast();
            if (replaced.partial() || replaced.startMillis() == window.startMillis()) {
                missingSamples -= replaced.missingSamples();
            }
        }
        windows.add(new Held(
                window.startMillis(),
                window.endMillis(),
                window.meanHz(),
                window.missingSamples(),
                (float) window.stdDevHz(),
                (float) orNaN(window.rmseHz()),
                (float) orNaN(window.expectedRmseHz()),
                (float) orNaN(window.snrDb()),
                window.partial()));
        missingSamples += window.missingSamples();
        dropOldest();
    }

    private void dropOldest() {
        while (windows.size() > capacity) {
            windows.removeFirst();
            droppedOldest = true;
        }
    }

    @Nullable
    public TimeRange range() {
        return windows.isEmpty()
                ? null
                : windows.getFirst().range().union(windows.getLast().range());
    }

    /** Whether windows that would lie in a range are no longer held. */
    public boolean droppedFrom(TimeRange range) {
        return droppedOldest && range.fromNanos() < windows.getFirst().range().fromNanos();
    }

    /** Until a window has closed, {@code newestHz} stands in for the frequency. */
    public Views.Figures figures(@Nullable Double newestHz) {
        Held last = windows.peekLast();
        if (last == null) {
            return new Views.Figures(newestHz, null, null, null, 0, null, null);
        }
        return new Views.Figures(
                orNull(last.meanHz()),
                orNull(last.rmseHz()),
                orNull(last.expectedRmseHz()),
                orNull(last.snrDb()),
                missingSamples,
                null,
                null);
    }

    /** The mean frequencies of the newest windows, oldest first. */
    public List<Double> trendHz(int count) {
        return windows.stream()
                .skip(Math.max(0, windows.size() - count))
                .map(Held::meanHz)
                .filter(Double::isFinite)
                .toList();
    }

    public List<Views.WindowBar> view(TimeRange range) {
        return windows.stream()
                .filter(held -> held.range().reaches(range))
                .map(held -> new Views.WindowBar(
                        range.secondsTo(held.range().fromNanos()),
                        range.secondsTo(held.range().toNanos()),
                        orNull(held.rmseHz()),
                        orNull(held.expectedRmseHz()),
                        orNull(held.stdDevHz()),
                        held.partial()))
                .toList();
    }
}
