package io.freqtrack.scan.samples;

/** A range of positions or of frequencies. */
public record Interval(double from, double to) {
    public static Interval around(double middle, double length) {
        return new Interval(middle - length / 2, middle + length / 2);
    }

    public double length() {
        return to - from;
    }

    public double middle() {
        return (from + to) / 2;
    }

    public boolean contains(double value) {
        return value >= from && value <= to;
    }

    public double clamp(double value) {
        return Math.max(from, Math.min(to, value));
    }

    /** The length that both share; where they are apart, minus the gap between them. */
    public double overlap(Interval other) {
        return Math.min(to, other.to) - Math.max(from, other.from);
    }

    /** How much of this one lies in the other, from 0 to 1. */
    public double shareIn(Interval other) {
        return Math.max(0, overlap(other)) / length();
    }

    public Interval union(Interval other) {
        return new Interval(Math.min(from, other.from), Math.max(to, other.to));
    }

    public Interval within(Interval limits) {
        return new Interval(limits.clamp(from), limits.clamp(to));
    }

    public Interval widened(double eachSide) {
        return new Interval(from - eachSide, to + eachSide);
    }

    public Interval shifted(double by) {
        return new Interval(from + by, to + by);
    }
}
