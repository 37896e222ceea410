package io.freqtrack.scan.inspect;

import io.freqtrack.scan.detect.Candidate;
import io.freqtrack.scan.detect.Detector;
import io.freqtrack.scan.samples.Corridor;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Quantiles;
import io.freqtrack.scan.samples.Samples;
import io.freqtrack.scan.samples.Spectrogram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns candidates into signals, the strongest first. Each signal takes with it the candidates that it explains. */
public final class Inspector {
    /** In power: 60 dB. Under that lie the products of rounding, and what a receiver's filter lets through. */
    private static final double DYNAMIC_RANGE = 1e6;

    private static final int MOST_INSPECTIONS = 48;
    /** In cycles per sample: 100 Hz at 48 kS/s. A carrier that fades has the statistics of noise in such a band. */
    private static final double NARROWER_THAN_FILTERS = 0.002;

    private final Samples excerpt;
    private final Spectrogram overview;
    private final List<Candidate> candidates;
    private final List<Candidate> waiting;
    private final Shadows shadows;
    private final List<Emission> found = new ArrayList<>();
    private int inspections;

    /** @param most how many signals are wanted */
    public Inspector(Samples excerpt, Detector detector, int most) {
        this.excerpt = excerpt;
        overview = detector.overview();
        candidates = detector.candidates();
        waiting = new ArrayList<>(candidates);
        shadows = new Shadows(excerpt, overview);
        Interval all = new Interval(-0.5, 0.5);
        double total = Quantiles.median(overview.densities(all, whole())) * overview.bins() * overview.binCycles();
        waiting.removeIf(candidate -> candidate.power() * DYNAMIC_RANGE < total);
        int signals = 0;
        while (!waiting.isEmpty() && signals < most && inspections < Math.max(MOST_INSPECTIONS, 3 * most)) {
            Candidate candidate = waiting.remove(0);
            boolean explained = shadows.hide(candidate) || isAsUsual(candidate) || isSideband(candidate);
            Emission emission = explained ? null : inspect(candidate);
            if (emission != null && !shadows.repeats(emission)) {
                signals++;
                add(emission, candidate);
                restOf(emission, candidate).stream()
                        .filter(more -> !shadows.repeats(more))
                        .toList()
                        .forEach(more -> add(more, candidate));
                waiting.removeIf(other -> other.power() * DYNAMIC_RANGE < emission.power());
            }
        }
        waiting.removeIf(candidate -> shadows.hide(candidate) || candidate.contrast() < 2);
    }

    private void add(Emission emission, Candidate seen) {
        found.add(emission);
        shadows.add(emission, seen);
    }

    public List<Emission> emissions() {
        return found;
    }

    /** The fundamentals whose harmonics were left out. */
    public List<Emission> withHarmonics() {
        return shadows.withHarmonics();
    }

    /** Whether the limit, and not the end of the candidates, ended the search. */
    public boolean leftSomeOut() {
        return !waiting.isEmpty();
    }

    /** It costs a look at the samples, so the other views of the same place go with it. */
    private boolean isSideband(Candidate candidate) {
        if (!shadows.isCoherentSideband(candidate)) {
            return false;
        }
        waiting.removeIf(other -> other.shareIn(candidate.corridor()) > 0.9
                && other.width() < 2 * candidate.width()
                && other.width() > candidate.width() / 4);
        return true;
    }

    private @Nullable Emission inspect(Candidate candidate) {
        List<Candidate> parts = partsOf(candidate);
        if (!parts.isEmpty() && shareOf(parts.get(0), candidate) > 0.8) {
            return null;
        }
        Inspection inspection = look(candidate, candidate.corridor());
        if (inspection == null
                || inspection.isBlip(
                        excerpt.count(),
                        candidate.contrast() * Math.min(1, candidate.floor() / usualDensity(candidate)))) {
            dropViewsLike(candidate);
            return null;
        }
        boolean isOne = inspection.phaseOrder() > 1 || inspection.hasSteadyMagnitude();
        if ((!isOne && holdsSeveral(candidate, parts, inspection)) || isRuledByPart(candidate, parts, inspection)) {
            dropViewsLike(candidate);
            return null;
        }
        boolean likeNoise = inspection.isLikeNoise();
        if (likeNoise && !standsOutAsNoise(candidate)) {
            dropViewsLike(candidate);
            return null;
        }
        Emission emission = inspection.emission(false);
        if (emission.kind() == Kind.KEYED || emission.runs().size() > 2 || (!isOne && emission.kind() != Kind.PSK)) {
            Corridor tones = Tones.around(
                    excerpt,
                    candidate,
                    waiting.stream().filter(other -> !shadows.hide(other)).toList());
            Inspection all = tones.width() > candidate.width() ? look(candidate, tones) : null;
            if (all != null) {
                return all.emission(true);
            }
        }
        // Without a structure to go by, the trail tells more than the power, which its loudest moment rules.
        return emission.kind() == Kind.OTHER && candidate.span().length() < 0.9 * excerpt.count()
                ? emission.along(sharpest(candidate, parts))
                : emission;
    }

    /** The narrowest view that lasts about as long. */
    private static Candidate sharpest(Candidate whole, List<Candidate> parts) {
        return parts.stream()
                .filter(part ->
                        whole.span().shareIn(part.span()) > 0.75 && part.span().shareIn(whole.span()) > 0.3)
                .min(Comparator.comparingDouble(Candidate::width))
                .orElse(whole);
    }

    private void dropViewsLike(Candidate refused) {
        waiting.removeIf(other -> other.width() > refused.width() / 1.3
                && other.width() < 1.3 * refused.width()
                && other.shareIn(refused.corridor()) > 0.9
                && refused.span().shareIn(other.span()) > 0.9);
    }

    /** A brief candidate that is no stronger than its band usually is, is a piece of a long one. */
    private boolean isAsUsual(Candidate candidate) {
        return candidate.span().length() < excerpt.count() / 3.0
                && candidate.contrast() * candidate.floor() < 2.5 * usualDensity(candidate)
                && usualDensity(candidate) > 1.5 * candidate.floor();
    }

    private double usualDensity(Candidate candidate) {
        return Quantiles.median(
                overview.densities(candidate.corridor().bandAt(candidate.span().middle()), whole()));
    }

    private Interval whole() {
        return new Interval(0, excerpt.count());
    }

    /** Where to look for a corridor's signal: a little beyond its ends, but not in crashes. */
    private List<Interval> spansOf(Candidate candidate, Corridor corridor) {
        Interval span = corridor.span().widened(candidate.rowLength()).within(whole());
        return Crashes.calms(overview, corridor.during(span), candidate.floor());
    }

    /** The same signal beyond the crashes that have cut it short. */
    private List<Emission> restOf(Emission first, Candidate candidate) {
        Corridor corridor = first.corridor().width() > candidate.width()
                ? first.corridor().during(candidate.span())
                : candidate.corridor();
        List<Emission> rest = new ArrayList<>();
        for (Interval span : spansOf(candidate, corridor)) {
            boolean unseen = first.kind() != Kind.OTHER && span.overlap(first.span()) <= 0;
            Inspection inspection = unseen ? look(candidate, corridor, span) : null;
            Emission more = inspection == null ? null : inspection.emission(false);
            if (more != null && more.kind() == first.kind() && more.power() > first.power() / 4) {
                rest.add(more);
            }
        }
        return rest;
    }

    private @Nullable Inspection look(Candidate candidate, Corridor corridor) {
        inspections++;
        return look(candidate, corridor, spansOf(candidate, corridor).get(0));
    }

    private @Nullable Inspection look(Candidate candidate, Corridor corridor, Interval searched) {
        Interval span = searched;
        if (Edges.areBlurred(corridor)) {
            span = Edges.of(excerpt, corridor.during(span), candidate.power(), candidate.floor());
        }
        return Inspection.of(excerpt, corridor.during(span), candidate.floor(), candidate.contrast());
    }

    /** The narrower candidates inside it, the strongest first. */
    private List<Candidate> partsOf(Candidate whole) {
        return candidates.stream()
                .filter(part -> part.width() < whole.width() / 1.5 && part.energy() > 0.05 * whole.energy())
                .filter(part -> shareOf(part, whole) > 0.05)
                .sorted(Comparator.comparingDouble(part -> -shareOf(part, whole)))
                .toList();
    }

    private static double shareOf(Candidate part, Candidate whole) {
        return part.energy() * part.shareIn(whole.corridor()) / whole.energy();
    }

    /**
     * Whether a strong and narrow part has only lent it the looks of PSK or of keying. PSK has no such part, and keying
     * has its own in the middle.
     */
    private static boolean isRuledByPart(Candidate whole, List<Candidate> parts, Inspection inspection) {
        Corridor content = inspection.content();
        Candidate part = parts.stream()
                .filter(each -> each.width() < content.width() / 4)
                .findFirst()
                .orElse(null);
        if (part == null) {
            return false;
        }
        if (inspection.phaseOrder() > 1) {
            // Each tone of idle BPSK has half.
            return shareOf(part, whole) > 0.55;
        }
        double position = part.span().middle();
        double offset = part.corridor().path().at(position) - content.path().at(position);
        return shareOf(part, whole) > 0.4 && Math.abs(offset) > 0.25 * content.width() && inspection.isKeyed();
    }

    /** Keying gives a line and a hump around it. So do two tones that beat, but there the lines are all. */
    private static boolean holdsSeveral(Candidate whole, List<Candidate> parts, Inspection inspection) {
        List<Candidate> narrow = parts.stream()
                .filter(part -> part.width() < whole.width() / 3
                        && part.span().length() > 0.4 * whole.span().length())
                .toList();
        if (narrow.isEmpty() || shareOf(narrow.get(0), whole) < 0.1) {
            return false;
        }
        Candidate first = narrow.get(0);
        return !inspection.isKeyed()
                || narrow.stream()
                        .anyMatch(second -> second.corridor()
                                                .band()
                                                .overlap(first.corridor().band())
                                        <= 0
                                && shareOf(first, whole) + shareOf(second, whole) > 0.88);
    }

    /**
     * Whether a hump with the statistics of noise is a signal all the same: one that comes and goes, or a narrow and
     * weak one. What a receiver's filter passes is wide, or stands far over its sides, and stays.
     */
    private boolean standsOutAsNoise(Candidate candidate) {
        Interval band = candidate.corridor().bandAt(candidate.span().middle());
        if (band.widened(band.length() / 4).contains(0) && band.length() < 0.01) {
            return false;
        }
        boolean passing = usualDensity(candidate) < 1.5 * candidate.floor() && candidate.contrast() > 3;
        boolean lasts = candidate.span().length() > excerpt.count() / 3.0;
        return passing
                || candidate.width() < NARROWER_THAN_FILTERS
                || (lasts && candidate.width() < 0.01 && candidate.contrast() > 1.5 && candidate.contrast() < 8);
    }
}
