package io.freqtrack.watch.history;

import io.freqtrack.channel.data.Limits;
import org.jspecify.annotations.Nullable;

/** A stretch of a channel's own time, both ends included, in nanoseconds since the Unix epoch. */
public record TimeRange(long fromNanos, long toNanos) {

    static TimeRange ofMillis(long fromMillis, long toMillis) {
        return new TimeRange(nanos(fromMillis), nanos(toMillis));
    }

    private static long nanos(long millis) {
        return Math.abs((double) millis) < 9e12 ? millis * 1_000_000 : plus(0, millis * 1e6);
    }

    /** Null stands for no time at all. */
    public static @Nullable TimeRange covering(@Nullable TimeRange one, @Nullable TimeRange other) {
        return one == null ? other : other == null ? one : one.union(other);
    }

    public double seconds() {
        return nanosBetween(fromNanos, toNanos) / 1e9;
    }

    public double secondsTo(long nanos) {
        return nanosBetween(fromNanos, nanos) / 1e9;
    }

    TimeRange union(TimeRange other) {
        return new TimeRange(Math.min(fromNanos, other.fromNanos), Math.max(toNanos, other.toNanos));
    }

    /** Whether a window or a spectrum of this span, whose end is not part of it, lies in a range. */
    boolean reaches(TimeRange range) {
        return toNanos > range.fromNanos && fromNanos <= range.toNanos;
    }

    /** The end of this range, or all of it where it is shorter. */
    public TimeRange last(double seconds) {
        return seconds >= seconds() ? this : new TimeRange(plus(toNanos, -seconds * 1e9), toNanos);
    }

    /** Two instants can be further apart than a long can tell. */
    static double nanosBetween(long fromNanos, long toNanos) {
        return (fromNanos < 0) == (toNanos < 0) ? (double) (toNanos - fromNanos) : (double) toNanos - fromNanos;
    }

    /** Exact to the nanosecond for a step of under 100 days, and held to the instants that a sample can have. */
    public static long plus(long nanos, double stepNanos) {
        double sum = nanos + stepNanos;
        if (Math.abs(sum) >= Limits.MAX_TIME_NANOS) {
            return sum < 0 ? -Limits.MAX_TIME_NANOS : Limits.MAX_TIME_NANOS;
        }
        return Math.abs(stepNanos) < Limits.MAX_TIME_NANOS ? nanos + Math.round(stepNanos) : (long) sum;
    }
}
