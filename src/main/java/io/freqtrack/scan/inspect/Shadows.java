package io.freqtrack.scan.inspect;

import io.freqtrack.scan.detect.Candidate;
import io.freqtrack.scan.samples.Corridor;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Samples;
import io.freqtrack.scan.samples.Spectrogram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the signals found so far explain: other views of them, their skirts and spurs, and their harmonics. */
final class Shadows {
    /** In power: 15 dB. */
    private static final double MUCH_WEAKER = 30;

    /** In power: 10 dB. */
    private static final double SIDEBAND_RATIO = 10;

    private static final int MOST_HARMONICS = 40;

    private record Source(Emission emission, Corridor covered) {}

    private final Samples excerpt;
    private final Spectrogram overview;
    private final List<Source> sources = new ArrayList<>();
    private final List<Emission> withHarmonics = new ArrayList<>();

    Shadows(Samples excerpt, Spectrogram overview) {
        this.excerpt = excerpt;
        this.overview = overview;
    }

    void add(Emission emission, Candidate seen) {
        Corridor own = emission.corridor();
        double width = Math.max(1.2 * own.width(), Math.min(seen.width(), 8 * own.width()));
        sources.add(new Source(emission, new Corridor(own.span(), own.path(), width)));
    }

    List<Emission> withHarmonics() {
        return withHarmonics;
    }

    boolean hide(Candidate candidate) {
        for (Source source : sources) {
            if (isViewOf(source, candidate)
                    || isSkirtOf(source, candidate)
                    || isSidebandOf(source.emission(), candidate)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the samples show it to be a sideband, where the spectrum alone does not, as behind an uneven filter. */
    boolean isCoherentSideband(Candidate candidate) {
        for (Source source : sources) {
            Emission strong = source.emission();
            if (strong.kind() != Kind.FSK
                    && strong.kind() != Kind.OTHER
                    && candidate.power() * SIDEBAND_RATIO < strong.power()
                    && candidate.span().shareIn(strong.span().widened(candidate.rowLength())) > 0.8
                    && Sidebands.arePaired(excerpt, strong, candidate.corridor())) {
                return true;
            }
        }
        return false;
    }

    /** Whether a closer look shows it to be a known signal again, or a by-product of one. */
    boolean repeats(Emission emission) {
        Candidate again = new Candidate(
                emission.corridor(), emission.power() * emission.span().length(), emission.floor(), 0);
        for (Source source : sources) {
            if (isViewOf(source, again) || comesAndGoesWith(source.emission(), emission)) {
                return true;
            }
            if (isHarmonicOf(source.emission(), emission)) {
                if (!withHarmonics.contains(source.emission())) {
                    withHarmonics.add(source.emission());
                }
                return true;
            }
        }
        return false;
    }

    private static boolean isViewOf(Source source, Candidate candidate) {
        Corridor covered = source.covered();
        Interval span = covered.span().widened(candidate.rowLength());
        double width = Math.max(covered.width(), candidate.width());
        // A wide signal may lie under a narrow one.
        boolean another = candidate.width() > 8 * covered.width()
                && candidate.power() > 3 * source.emission().power();
        return !another && candidate.shareIn(new Corridor(span, covered.path(), width)) > 0.6;
    }

    /** Sidelobes fall at least with the square of the distance, and the spectrum stays up all the way to them. */
    private boolean isSkirtOf(Source source, Candidate candidate) {
        Emission strong = source.emission();
        if (candidate.span().shareIn(strong.span().widened(candidate.rowLength())) < 0.8
                || candidate.power() * 8 > strong.power()) {
            return false;
        }
        double position = strong.span().clamp(candidate.span().middle());
        Interval own = source.covered().bandAt(position);
        Interval other = candidate.corridor().bandAt(position);
        double gap = -own.overlap(other);
        double distance = Math.abs(own.middle() - other.middle()) / own.length();
        if (gap < 2 * overview.binCycles() && candidate.power() * MUCH_WEAKER < strong.power()) {
            return true;
        }
        if (candidate.power() * distance * distance > 0.1 * strong.power()) {
            return false;
        }
        Interval between = own.middle() < other.middle()
                ? new Interval(other.from() - Math.min(gap, own.length()), other.from())
                : new Interval(other.to(), other.to() + Math.min(gap, own.length()));
        double spread = Math.max(candidate.width(), own.length() / 4);
        double level = gap <= 0 ? Double.POSITIVE_INFINITY : mean(between, candidate.span());
        // Far out, a level that stays up may be a sloping floor, and a line that towers over it is its own.
        boolean towers = gap > own.length() && candidate.power() / candidate.width() > MUCH_WEAKER * level;
        return !towers && level > 0.25 * candidate.power() / spread && level > 3 * strong.floor();
    }

    /** Modulation has its like on the other side of the carrier. */
    private boolean isSidebandOf(Emission strong, Candidate candidate) {
        if (candidate.power() * MUCH_WEAKER > strong.power()
                || candidate.span().shareIn(strong.span().widened(candidate.rowLength())) < 0.8) {
            return false;
        }
        Interval band = candidate.corridor().band();
        Interval across = Interval.around(2 * strong.cycles() - band.middle(), band.length());
        if (across.middle() < overview.cyclesOf(0)
                || across.middle() > 0.5
                || isTaken(across.middle(), candidate.span())) {
            return false;
        }
        double own = mean(band, candidate.span()) - candidate.floor();
        // The floor may slope, so the twin is judged against its own sides.
        double reach = band.length() + 3 * overview.binCycles();
        double beside =
                Math.min(mean(across.shifted(-reach), candidate.span()), mean(across.shifted(reach), candidate.span()));
        double twin = mean(across, candidate.span()) - beside;
        return own > 0.5 * candidate.floor() && twin > 0.3 * beside && twin > 0.4 * own && twin < 2.5 * own;
    }

    private boolean isTaken(double cycles, Interval span) {
        return sources.stream()
                .anyMatch(source -> source.covered().span().overlap(span) > 0
                        && source.covered().band().contains(cycles));
    }

    private double mean(Interval band, Interval span) {
        return Arrays.stream(overview.densities(band, span)).average().orElse(0);
    }

    /** A transmitter's spurs, and what an overloaded receiver makes of it, are there only while it is. */
    private boolean comesAndGoesWith(Emission strong, Emission weak) {
        double whole = overview.spanOf(overview.rows() - 1).to();
        // A faint one's edges are known only roughly.
        double slack = 0.01 * strong.span().length()
                + Math.min(0.3 * strong.span().length(), 200 * weak.floor() / weak.power());
        return strong.span().length() < 0.8 * whole
                && weak.power() * MUCH_WEAKER < strong.power()
                && Math.abs(weak.span().from() - strong.span().from()) < slack
                && Math.abs(weak.span().to() - strong.span().to()) < slack;
    }

    private static boolean isHarmonicOf(Emission strong, Emission weak) {
        double multiple = Math.rint(weak.cycles() / strong.cycles());
        return strong.kind() == Kind.CARRIER
                && strong.corridor().width() < 0.1 * Math.abs(strong.cycles())
                && weak.span().shareIn(strong.span()) > 0.5
                && multiple >= 2
                && multiple <= MOST_HARMONICS
                && weak.corridor().width() < 0.1 * Math.abs(strong.cycles())
                && Math.abs(weak.cycles()
                                - multiple * strong.course().at(weak.span().middle()))
                        < 0.3 * weak.corridor().width();
    }
}
