package io.freqtrack.watch.history;

import static io.freqtrack.watch.history.Points.AFTER_GAP;
import static io.freqtrack.watch.history.Points.AFTER_THINNING;
import static io.freqtrack.watch.history.Points.UNSETTLED;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * Thins estimates without losing a spike or a gap. Time is cut into buckets, and each keeps its lowest and highest
 * settled estimate, its lowest and highest unsettled one, and the edges of its gaps. Nothing is averaged: what is kept
 * is a true estimate at its true time, so thinning can be repeated.
 */
final class Thinning {
    static final int MOST_PER_BUCKET = 8;
    private static final int NONE = -1;

    private final Points source;
    private final Points kept;
    private int nextIndex;

    private Thinning(Points source, int from, int buckets) {
        this.source = source;
        this.kept = new Points(2 * buckets + 2);
        this.nextIndex = from;
    }

    /** Thins the points from {@code from} up to {@code to}, in buckets that divide a range evenly. */
    static Points evenly(Points source, int from, int to, TimeRange range, int buckets) {
        double bucketNanos = range.seconds() * 1e9 / buckets;
        return thin(source, from, to, buckets, bucket -> TimeRange.plus(range.fromNanos(), bucket * bucketNanos));
    }

    /**
     * Thins the first {@code count} points, in buckets whose width is in proportion to their age. The last minute, hour
     * or day can then each be drawn with about the same detail.
     */
    static Points byAge(Points source, int count, int buckets) {
        long newest = source.nanos(source.size() - 1);
        double oldestAge = Math.max(1, TimeRange.nanosBetween(source.nanos(0), newest));
        double youngestAge = Math.max(1, TimeRange.nanosBetween(source.nanos(count - 1), newest));
        double ratio = Math.pow(youngestAge / oldestAge, 1.0 / buckets);
        return thin(source, 0, count, buckets, bucket -> TimeRange.plus(newest, -oldestAge * Math.pow(ratio, bucket)));
    }

    private static Points thin(Points source, int from, int to, int buckets, IntToLongFunction bucketStartNanos) {
        Thinning thinning = new Thinning(source, from, buckets);
        int start = from;
        for (int next = 1; next <= buckets && start < to; next++) {
            int end = next == buckets ? to : Math.min(to, source.firstFrom(bucketStartNanos.applyAsLong(next)));
            if (end > start) {
                thinning.bucket(start, end, start == from, end == to);
                start = end;
            }
        }
        return thinning.kept;
    }

    private void bucket(int from, int to, boolean first, boolean last) {
        int widestGap = widestGap(from + 1, to);
        int[] chosen = {
            extreme(from, to, false, -1),
            extreme(from, to, false, 1),
            extreme(from, to, true, -1),
            extreme(from, to, true, 1),
            first || source.has(from, AFTER_GAP) ? from : NONE,
            last || source.has(to, AFTER_GAP) ? to - 1 : NONE,
            widestGap,
            widestGap == NONE ? NONE : widestGap - 1
        };
        Arrays.sort(chosen);
        for (int index : chosen) {
            if (index >= nextIndex) {
                keep(index);
            }
        }
    }

    private int extreme(int from, int to, boolean unsettled, int sign) {
        int best = NONE;
        double bestValue = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            if (sign * source.offsetHz(i) > bestValue && source.has(i, UNSETTLED) == unsettled) {
                best = i;
                bestValue = sign * source.offsetHz(i);
            }
        }
        return best;
    }

    private int widestGap(int from, int to) {
        int widest = NONE;
        double widestNanos = -1;
        for (int i = from; i < to; i++) {
            if (source.has(i, AFTER_GAP)) {
                double nanos = TimeRange.nanosBetween(source.nanos(i - 1), source.nanos(i));
                if (nanos > widestNanos) {
                    widest = i;
                    widestNanos = nanos;
                }
            }
        }
        return widest;
    }

    /** A point inherits the gaps of those left out before it, so that no line crosses one. */
    private void keep(int index) {
        int flags = source.flags(index);
        for (int i = nextIndex; i < index; i++) {
            flags |= AFTER_THINNING | (source.flags(i) & AFTER_GAP);
        }
        kept.add(source.nanos(index), source.offsetHz(index), flags);
        nextIndex = index + 1;
    }
}
