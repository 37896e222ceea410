package io.freqtrack.scan;

import io.freqtrack.scan.inspect.Emission;
import io.freqtrack.scan.samples.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** All the sightings of one signal, in the order of time: its bursts, or what several excerpts show of it. */
record Sightings(List<Sighting> all) {
    /** The strongest signal first. */
    static List<Sightings> join(List<Sighting> sightings) {
        List<Sightings> signals = new ArrayList<>();
        for (Sighting next : sightings.stream()
                .sorted(Comparator.comparingDouble(each -> each.span().from()))
                .toList()) {
            signals.stream()
                    .filter(signal -> signal.last().leadsTo(next))
                    .min(Comparator.comparingDouble(signal ->
                            Math.abs(signal.last().cyclesAt(next.span().from())
                                    - next.cyclesAt(next.span().from()))))
                    .ifPresentOrElse(
                            signal -> signal.all.add(next),
                            () -> signals.add(new Sightings(new ArrayList<>(List.of(next)))));
        }
        signals.sort(Comparator.comparingDouble(
                signal -> -signal.strongest().emission().power()));
        return signals;
    }

    private Sighting last() {
        return all.get(all.size() - 1);
    }

    Sighting strongest() {
        return all.stream().max(Comparator.comparingDouble(Sighting::energy)).orElseThrow();
    }

    /** All that the strongest sighting's excerpt shows of it, which is what settings are tried on. */
    Emission emission() {
        Sighting strongest = strongest();
        return all.stream()
                .filter(other -> other.excerpt().equals(strongest.excerpt()) && !other.equals(strongest))
                .map(Sighting::emission)
                .reduce(strongest.emission(), Emission::with);
    }

    boolean includes(Emission emission) {
        return all.stream().anyMatch(sighting -> sighting.emission().equals(emission));
    }

    Interval span() {
        return all.stream().map(Sighting::span).reduce(Interval::union).orElseThrow();
    }

    Interval band() {
        return all.stream()
                .map(sighting -> sighting.emission().corridor().band())
                .reduce(Interval::union)
                .orElseThrow();
    }

    /** In cycles per sample squared. */
    double slope() {
        Sighting first = all.get(0);
        return all.size() == 1
                ? first.emission().slope()
                : (last().emission().cycles() - first.emission().cycles())
                        / (last().span().middle() - first.span().middle());
    }

    /** In the middle of its span. */
    double cycles() {
        double middle = span().middle();
        Sighting nearest = all.stream()
                .min(Comparator.comparingDouble(each -> Math.abs(each.span().middle() - middle)))
                .orElseThrow();
        return nearest.emission().cycles() + slope() * (middle - nearest.span().middle());
    }
}
