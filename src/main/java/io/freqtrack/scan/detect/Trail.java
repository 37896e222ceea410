package io.freqtrack.scan.detect;

import io.freqtrack.scan.samples.Corridor;
import io.freqtrack.scan.samples.Curve;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Quantiles;
import java.util.ArrayList;
import java.util.List;

/** Humps of like width that follow each other from row to row. */
final class Trail {
    /** For how many rows it outlasts a pause. */
    private static final int PAUSE_ROWS = 3;

    private static final double WIDTH_RATIO = 3;
    /** A hump's squared sigmas count past this, since among many cells noise gives that much. */
    private static final double CHANCE = 18;
    /** One hump of 8 sigmas, three of 6, or seven of 5. */
    private static final double CONVINCING = 46;

    private static final int MAX_DEGREE = 3;

    private final List<Hump> humps = new ArrayList<>();
    private double widthSum;

    Trail(Hump first) {
        add(first);
    }

    void add(Hump hump) {
        humps.add(hump);
        widthSum += hump.band().length();
    }

    private Hump last() {
        return humps.get(humps.size() - 1);
    }

    boolean hasEndedBy(Interval row) {
        return row.from() - last().span().to() > PAUSE_ROWS * last().span().length();
    }

    /** How far a hump lies from where the trail was heading, in widths; infinite where it does not continue it. */
    double distanceTo(Hump hump) {
        double width = widthSum / humps.size();
        double ratio = hump.band().length() / width;
        if (ratio > WIDTH_RATIO || ratio < 1 / WIDTH_RATIO) {
            return Double.POSITIVE_INFINITY;
        }
        Hump earlier = humps.get(Math.max(0, humps.size() - 6));
        double slope = humps.size() < 3
                ? 0
                : (last().band().middle() - earlier.band().middle())
                        / (last().span().middle() - earlier.span().middle());
        Interval expected = last().band()
                .union(last().band()
                        .shifted(slope * (hump.span().middle() - last().span().middle())));
        return expected.overlap(hump.band()) < -0.75 * width
                ? Double.POSITIVE_INFINITY
                : Math.abs(expected.middle() - hump.band().middle()) / width + Math.max(ratio, 1 / ratio);
    }

    boolean isConvincing() {
        double evidence = 0;
        for (Hump hump : humps) {
            evidence += hump.sigmas() * hump.sigmas() - CHANCE;
        }
        return evidence >= CONVINCING;
    }

    /** A curved corridor is taken only where it is much narrower than a straighter one. */
    Candidate candidate() {
        Interval span = humps.get(0).span().union(last().span());
        List<Curve.Point> points = new ArrayList<>();
        double[] floors = new double[humps.size()];
        double energy = 0;
        for (Hump hump : humps) {
            floors[points.size()] = hump.floor();
            points.add(new Curve.Point(hump.span().middle(), hump.band().middle()));
            energy += hump.power() * hump.span().length();
        }
        Corridor best = corridorAlong(Curve.steady(0), span);
        double widthToBeat = 0.5 * best.width();
        for (int degree = 1; degree <= MAX_DEGREE && 2 * degree < points.size(); degree++) {
            Corridor curved = corridorAlong(Curve.fit(points, degree, span), span);
            if (curved.width() < widthToBeat) {
                best = curved;
                widthToBeat = 0.7 * best.width();
            }
        }
        return new Candidate(
                best, energy, Quantiles.median(floors), last().span().length());
    }

    private Corridor corridorAlong(Curve path, Interval span) {
        double[] lows = new double[humps.size()];
        double[] highs = new double[humps.size()];
        for (int i = 0; i < lows.length; i++) {
            Interval offsets =
                    humps.get(i).band().shifted(-path.at(humps.get(i).span().middle()));
            lows[i] = offsets.from();
            highs[i] = offsets.to();
        }
        return new Corridor(span, path, 0).between(new Interval(Quantiles.of(lows, 0.04), Quantiles.of(highs, 0.96)));
    }
}
