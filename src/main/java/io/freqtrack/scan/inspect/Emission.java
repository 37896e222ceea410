package io.freqtrack.scan.inspect;

import io.freqtrack.scan.detect.Candidate;
import io.freqtrack.scan.samples.Corridor;
import io.freqtrack.scan.samples.Curve;
import io.freqtrack.scan.samples.Interval;
import java.util.List;
import java.util.stream.Stream;

/**
 * What was measured of one signal, in positions and in cycles per position.
 *
 * @param corridor holds 98% of its power, from its first sample to its last
 * @param runs when it is on
 * @param course the straight line that fits its carrier, or its middle, best
 * @param ridge its carrier, from short spectra; empty for FSK
 * @param ridgeCycles the resolution of those spectra
 * @param power while it is on, without the noise
 * @param floor the noise's density
 * @param holdLength for FSK, about how long a symbol lasts
 */
public record Emission(
        Kind kind,
        int phaseOrder,
        Corridor corridor,
        List<Interval> runs,
        Curve course,
        List<Curve.Point> ridge,
        double ridgeCycles,
        double power,
        double floor,
        double holdLength) {

    public Interval span() {
        return corridor.span();
    }

    public double cycles() {
        return course.at(span().middle());
    }

    public double slope() {
        return course.slope(span());
    }

    /** The positions for which it is on. */
    public double onLength() {
        return runs.stream().mapToDouble(Interval::length).sum();
    }

    Emission along(Candidate trail) {
        Corridor other = trail.corridor();
        return new Emission(
                kind,
                phaseOrder,
                other,
                List.of(other.span()),
                other.path(),
                List.of(),
                ridgeCycles,
                power,
                Math.min(floor, trail.floor()),
                holdLength);
    }

    /** With a weaker part of the same signal. It has the lower power of the two, so that settings serve both. */
    public Emission with(Emission part) {
        return new Emission(
                kind,
                phaseOrder,
                new Corridor(
                        span().union(part.span()),
                        corridor.path(),
                        Math.min(corridor.width(), 2 * part.corridor.width())),
                Stream.concat(runs.stream(), part.runs.stream()).toList(),
                course,
                Stream.concat(ridge.stream(), part.ridge.stream()).toList(),
                Math.max(ridgeCycles, part.ridgeCycles),
                Math.min(power, part.power),
                Math.min(floor, part.floor),
                holdLength);
    }

    /** Its power over the noise behind a decimator with this output rate. */
    public double snrAt(double rate) {
        return power / (floor * Corridor.NOISE_SHARE * rate);
    }
}
