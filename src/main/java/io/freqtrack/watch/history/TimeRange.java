package io.freqtrack.watch.history;

import io.freqtrack.channel.data.Limits;

/** A stretch of a channel's own time, both ends included, in nanoseconds since the Unix epoch. */
public record TimeRange(long fromNanos, long toNanos) {

    public double seconds() {
        return nanosBetween(fromNanos, toNanos) / 1e9;
    }

    public double secondsTo(long nanos) {
        return nanosBetween(fromNanos, nanos) / 1e9;
    }

    public TimeRange union(TimeRange other) {
        return new TimeRange(Math.min(fromNanos, other.fromNanos), Math.max(toNanos, other.toNanos));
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
