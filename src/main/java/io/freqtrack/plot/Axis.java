package io.freqtrack.plot;

/** An axis. A limit that is NaN follows the data. */
public record Axis(String label, double min, double max, boolean logarithmic) {
    public static Axis of(String label) {
        return new Axis(label, Double.NaN, Double.NaN, false);
    }

    public Axis between(double newMin, double newMax) {
        return new Axis(label, newMin, newMax, logarithmic);
    }

    /** Values that are not positive become gaps. */
    public Axis log() {
        return new Axis(label, min, max, true);
    }
}
