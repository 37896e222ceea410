package io.freqtrack.watch.history;

import static io.freqtrack.watch.history.Points.AFTER_GAP;
import static io.freqtrack.watch.history.Points.AFTER_THINNING;
import static io.freqtrack.watch.history.Points.UNSETTLED;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Track;
import io.freqtrack.watch.view.Views;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One estimator's track in a bounded number of points: the newest in full, the older ones ever more thinned. */
public final class TrackHistory {
    public static final int LEAST_CAPACITY = 8 * Thinning.MOST_PER_BUCKET;
    /** Timestamps that stray by less are jitter, as in a channel's stream rules. */
    private static final double JITTER_NANOS = 1e9;

    private Points points = new Points(0);
    private int capacity = LEAST_CAPACITY;
    private double centerHz;
    private long streamId;
    private double nextSample = Double.NaN;
    private boolean gapPending;
    private long rewinds;

    /** The capacity is a power of two, so that the arrays' doubling stops exactly there. */
    public void limitTo(int newCapacity) {
        capacity = newCapacity;
        if (points.size() > capacity) {
            compact();
        } else if (points.room() > capacity) {
            points.resize(capacity);
        }
    }

    public void add(Track track) {
        if (track.centerFrequencyHz() != centerHz) {
            points.shift(centerHz - track.centerFrequencyHz());
            centerHz = track.centerFrequencyHz();
        }
        long startNanos = TimeRange.plus(track.startNanos(), 0);
        double stepNanos = track.stepSeconds() * 1e9;
        double skippedSamples = track.streamId() == streamId ? track.firstSample() - nextSample : Double.NaN;
        double toleranceSamples = track.sampleStep() / 2.0 + 2 * Math.ulp(track.firstSample());
        gapPending |= track.startsAfter() != null || !(Math.abs(skippedSamples) <= toleranceSamples);

        if (points.size() > 0) {
            long newest = points.nanos(points.size() - 1);
            double aheadNanos = TimeRange.nanosBetween(newest, startNanos);
            gapPending |= aheadNanos > stepNanos + JITTER_NANOS;
            if (aheadNanos < -JITTER_NANOS || (aheadNanos <= 0 && !(skippedSamples >= -toleranceSamples))) {
                points.truncate(points.firstFrom(startNanos));
                gapPending = true;
                rewinds++;
            } else if (aheadNanos < 0) {
                // Jitter made two records overlap. Squeezing the later one keeps every estimate, and their order.
                stepNanos = Math.max(0, aheadNanos + (track.count() - 1) * stepNanos) / track.count();
                startNanos = TimeRange.plus(newest, stepNanos);
            }
        }
        append(track, startNanos, stepNanos);
        streamId = track.streamId();
        nextSample = track.firstSample() + (double) track.count() * track.sampleStep();
    }

    private void append(Track track, long startNanos, double stepNanos) {
        for (int i = 0; i < track.count(); i++) {
            double offsetHz = track.offsetsHz()[i];
            if (!(Math.abs(offsetHz) <= Limits.MAX_FREQUENCY_HZ)) {
                gapPending = true;
                continue;
            }
            if (points.size() == capacity) {
                compact();
            }
            int flags = (gapPending ? AFTER_GAP : 0) | (i < track.unsettled() ? UNSETTLED : 0);
            points.add(TimeRange.plus(startNanos, i * stepNanos), offsetHz, flags);
            gapPending = false;
        }
    }

    /** Leaves half the capacity in full, at most a quarter thinned, and the rest free. */
    private void compact() {
        int older = points.size() - capacity / 2;
        int buckets = capacity / 10;
        Points thinned = Thinning.byAge(points, older, buckets);
        while (thinned.size() > capacity / 4) {
            buckets /= 2;
            thinned = Thinning.byAge(points, older, buckets);
        }
        thinned.resize(capacity);
        thinned.addAll(points, older, points.size());
        points = thinned;
    }

    /** The time that the newest {@code count} points cover, or null where there are none. */
    @Nullable
    public TimeRange rangeOfNewest(int count) {
        int size = points.size();
        return size == 0 ? null : new TimeRange(points.nanos(Math.max(0, size - count)), points.nanos(size - 1));
    }

    @Nullable
    public Double newestHz() {
        return points.size() == 0 ? null : centerHz + points.offsetHz(points.size() - 1);
    }

    public double centerHz() {
        return centerHz;
    }

    /** How often time went back, so that later estimates replaced earlier ones. */
    public long rewinds() {
        return rewinds;
    }

    /** How many points memory is taken for. */
    int room() {
        return points.room();
    }

    /** The estimates in a range, and one more on each side so that lines reach its edges. */
    public Views.Trace view(TimeRange range, int buckets, double fromCenterHz) {
        int first = points.firstFrom(range.fromNanos());
        int end = points.firstFrom(range.toNanos() + 1);
        int before = Math.max(0, first - 1);
        int after = Math.min(points.size(), end + 1);
        Points shown = new Points(0);
        shown.addAll(points, before, first);
        boolean moreHeld = end - first > 2 * buckets;
        if (moreHeld) {
            Points thinned = Thinning.evenly(points, first, end, range, buckets);
            shown.addAll(thinned, 0, thinned.size());
        } else {
            shown.addAll(points, first, end);
        }
        shown.addAll(points, end, after);

        return new Views.Trace(
                indices(shown).mapToDouble(i -> range.secondsTo(shown.nanos(i))).toArray(),
                indices(shown)
                        .mapToDouble(i -> shown.offsetHz(i) + (centerHz - fromCenterHz))
                        .toArray(),
                indices(shown)
                        .map(i -> shown.flags(i) & (AFTER_GAP | UNSETTLED))
                        .toArray(),
                moreHeld,
                IntStream.range(first, after).anyMatch(i -> points.has(i, AFTER_THINNING)));
    }

    private static IntStream indices(Points points) {
        return IntStream.range(0, points.size());
    }
}
