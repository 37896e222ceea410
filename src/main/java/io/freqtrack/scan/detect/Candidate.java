package io.freqtrack.scan.detect;

import io.freqtrack.scan.samples.Corridor;
import io.freqtrack.scan.samples.Interval;

/**
 * A place that stands out. One signal gives many, at several resolutions, whole and in parts.
 *
 * @param energy its power over the floor, summed over its positions
 * @param floor the density beside it
 * @param rowLength how far its ends may be off, in positions
 */
public record Candidate(Corridor corridor, double energy, double floor, double rowLength) {
    public Interval span() {
        return corridor.span();
    }

    public double width() {
        return corridor.width();
    }

    public double power() {
        return energy / span().length();
    }

    /** Its mean density over the floor's. */
    public double contrast() {
        return 1 + power() / (width() * floor);
    }

    /** Of two with the same energy, the narrower describes the signal better. */
    double merit() {
        return energy * StrictMath.pow(width(), -0.04);
    }

    /** The share of its time for which its middle lies in a corridor. */
    public double shareIn(Corridor other) {
        if (span().overlap(other.span()) <= 0) {
            return 0;
        }
        Interval shared = span().within(other.span());
        int inside = 0;
        for (int part = 0; part < 8; part++) {
            double position = shared.from() + shared.length() * (part + 0.5) / 8;
            inside += other.bandAt(position).contains(corridor.path().at(position)) ? 1 : 0;
        }
        return inside / 8.0 * span().shareIn(shared);
    }
}
