package io.freqtrack.channel.find;

import io.freqtrack.dsp.find.Sighting;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** Where a carrier was at the sample {@code index}, and how it was moving. */
record Heading(long index, double hz, double hzPerSecond) {
    // How far a carrier may be from where it was heading: at once, by its own drift, and by the bend of a pass.
    private static final double NEAR_HZ = 12;
    private static final double DRIFT_HZ_PER_SECOND = 0.3;
    private static final double BEND = 0.2;
    /** Of a low pass at UHF, and a half more. */
    private static final double MOST_HZ_PER_SECOND_SQUARED = 3;
    /** A loop that has only just begun, or was losing its hold, knows the slope no better than this. */
    private static final double SLOPE_ERROR = 25;

    static Heading of(Sighting sighting, long origin) {
        return new Heading(origin + (long) sighting.position(), sighting.hz(), sighting.hzPerSecond());
    }

    /** How far a later carrier is from being this one: under 1 it may be. */
    double misfit(Heading later, double rateHz) {
        double seconds = (double) (later.index - index) / rateHz;
        double fastest = Math.max(Math.abs(hzPerSecond), Math.abs(later.hzPerSecond));
        double slopeAllowed = SLOPE_ERROR + MOST_HZ_PER_SECOND_SQUARED * seconds + BEND * fastest;
        if (Math.abs(later.hzPerSecond - hzPerSecond) > slopeAllowed) {
            return Double.POSITIVE_INFINITY;
        }
        // Between the two, it moved at some mean of their slopes; or not at all, if those are only noise.
        double least = Math.min(hzPerSecond, later.hzPerSecond);
        double most = Math.max(hzPerSecond, later.hzPerSecond);
        double moved = later.hz - hz;
        double apart = Math.max(0, Math.max(least * seconds - moved, moved - most * seconds));
        if (fastest < SLOPE_ERROR) {
            double slowest = Math.min(Math.abs(hzPerSecond), Math.abs(later.hzPerSecond));
            apart = Math.min(Math.abs(moved), Math.max(apart, Math.abs(moved) - 2 * slowest * seconds));
        }
        return apart
                / (NEAR_HZ
                        + (DRIFT_HZ_PER_SECOND + BEND * Math.abs(least + most) / 2 * Math.min(1, seconds / 30))
                                * seconds);
    }

    void save(StateWriter out) {
        out.putLong(index).putDouble(hz).putDouble(hzPerSecond);
    }

    static Heading restore(StateReader in) {
        return new Heading(in.getLong(), in.getDouble(), in.getDouble());
    }
}
