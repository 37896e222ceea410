package io.freqtrack.scan;

import io.freqtrack.scan.inspect.Emission;
import io.freqtrack.scan.inspect.Kind;
import io.freqtrack.scan.samples.Interval;

/** A signal as one excerpt shows it. Its spans are indexes of the stream. */
record Sighting(Excerpt excerpt, Emission emission) {
    Interval span() {
        return emission.span().shifted((double) excerpt.firstSample());
    }

    double energy() {
        return emission.power() * emission.onLength();
    }

    double cyclesAt(double sample) {
        return emission.cycles() + emission.slope() * (sample - span().middle());
    }

    /** Whether a later one is where this one was heading, and like it. */
    boolean leadsTo(Sighting later) {
        Emission other = later.emission;
        double width = Math.max(emission.corridor().width(), other.corridor().width());
        double shorter = Math.min(span().length(), later.span().length());
        if (excerpt.centerHz() != later.excerpt.centerHz()
                || span().overlap(later.span()) > 0.8 * shorter
                || !isLike(other)) {
            return false;
        }
        // Between the two, the slope may have been that of either, and on a pass somewhat steeper than both.
        double gap = Math.max(0, later.span().from() - span().to());
        // Within an excerpt a gap is a pause, and a brief sighting's slope does not reach far into it.
        gap = excerpt.equals(later.excerpt) ? Math.min(gap, shorter) : gap;
        Interval moved = Interval.around(emission.slope() * gap, 0).union(Interval.around(other.slope() * gap, 0));
        double step = other.course().at(other.span().from())
                - emission.course().at(emission.span().to());
        double steepest = Math.max(Math.abs(moved.from()), Math.abs(moved.to()));
        return moved.widened(0.7 * width + 0.5 * steepest).contains(step);
    }

    private boolean isLike(Emission other) {
        double widths = emission.corridor().width() / other.corridor().width();
        if (isWide(emission.kind()) || isWide(other.kind())) {
            return emission.kind() == other.kind()
                    && emission.phaseOrder() == other.phaseOrder()
                    && widths < 2
                    && widths > 0.5;
        }
        double most = emission.kind() == Kind.OTHER || other.kind() == Kind.OTHER ? 1.5 : 8;
        return widths < most && widths > 1 / most;
    }

    private static boolean isWide(Kind kind) {
        return kind == Kind.FSK || kind == Kind.PSK;
    }
}
