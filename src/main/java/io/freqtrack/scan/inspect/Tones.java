package io.freqtrack.scan.inspect;

import io.freqtrack.scan.detect.Candidate;
import io.freqtrack.scan.samples.Corridor;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Samples;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Gathers the tones of FSK. Each looks like a keyed carrier, but where one is on the others are off. */
final class Tones {
    /** The mean product of two powers over the product of their means: 1 for independent signals, 0 for tones. */
    private static final double MOST_TOGETHER = 0.45;

    private static final int FEWEST_TURNS = 6;
    private static final int MOST_TRIED = 8;
    private static final int MOST_MISSES = 2;
    private static final double ENERGY_RATIO = 20;

    private Tones() {}

    /** The corridor of all the tones that take turns with the first; its own where there are none. */
    static Corridor around(Samples excerpt, Candidate first, List<Candidate> candidates) {
        Corridor corridor = first.corridor();
        Interval offsets = Interval.around(0, first.width());
        double spacing = Double.POSITIVE_INFINITY;
        int misses = 0;
        for (Candidate other : neighbours(first, candidates)) {
            double offset = offsetOf(other, first);
            spacing = Math.min(spacing, Math.abs(offset));
            if (takeTurns(excerpt, first, other, offset, spacing)
                    || takeTurns(excerpt, first, other, offset, spacing / 3)) {
                offsets = offsets.union(Interval.around(offset, Math.max(first.width(), other.width())));
                corridor = first.corridor()
                        .between(offsets.widened(0.1 * spacing))
                        .during(corridor.span().union(other.span()));
            } else if (++misses == MOST_MISSES) {
                break;
            }
        }
        return corridor;
    }

    /** Those of like energy at the same time, one for each place, the nearest first. */
    private static List<Candidate> neighbours(Candidate first, List<Candidate> candidates) {
        List<Candidate> found = new ArrayList<>();
        for (Candidate other : candidates) {
            double offset = offsetOf(other, first);
            if (other.energy() * ENERGY_RATIO > first.energy()
                    && other.span().shareIn(first.span()) > 0.5
                    && other.width() < 4 * first.width()
                    && Math.abs(offset) > 0.4 * (first.width() + other.width())
                    && Math.abs(offset) < Math.min(0.4, 100 * first.width())
                    && found.stream()
                            .noneMatch(known -> Math.abs(offsetOf(known, first) - offset)
                                    < (known.width() + other.width()) / 2.5)) {
                found.add(other);
            }
        }
        found.sort(Comparator.comparingDouble(other -> Math.abs(offsetOf(other, first))));
        return found.subList(0, Math.min(MOST_TRIED, found.size()));
    }

    private static double offsetOf(Candidate other, Candidate first) {
        double position = first.span().clamp(other.span().middle());
        return other.corridor().path().at(position) - first.corridor().path().at(position);
    }

    private static boolean takeTurns(Samples excerpt, Candidate first, Candidate other, double offset, double rate) {
        Corridor own = first.corridor()
                .between(Interval.around(0, rate * Corridor.USABLE_SHARE))
                .during(first.span().within(other.span()));
        Samples a = own.baseband(excerpt);
        Samples b = own.between(Interval.around(offset, own.width())).baseband(excerpt);
        double noiseA = first.floor() * Corridor.NOISE_SHARE / a.step();
        double noiseB = other.floor() * Corridor.NOISE_SHARE / b.step();
        double sumA = 0;
        double sumB = 0;
        double together = 0;
        int turns = 0;
        boolean firstLeads = true;
        for (int i = 0; i < a.count() && b.count() > 0; i++) {
            double powerA = a.power(i) - noiseA;
            double powerB = b.power(Math.min(b.count() - 1, b.indexOf(a.positionOf(i)))) - noiseB;
            sumA += powerA;
            sumB += powerB;
            together += powerA * powerB;
            if (firstLeads ? powerB > 4 * Math.max(powerA, noiseB) : powerA > 4 * Math.max(powerB, noiseA)) {
                firstLeads = !firstLeads;
                turns++;
            }
        }
        return turns >= FEWEST_TURNS && sumA > 0 && sumB > 0 && together * a.count() < MOST_TOGETHER * sumA * sumB;
    }
}
