package io.freqtrack.scan.detect;

import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Samples;
import io.freqtrack.scan.samples.Spectrogram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Searches three spectrograms, whose bins are eight times apart, each with rows from four frames to the whole excerpt.
 * Whether a signal is a steady line, a sweep or a short wide burst, one of these views fits it.
 */
public final class Detector {
    /** A shorter excerpt has no candidates. */
    public static final int FEWEST_SAMPLES = 256;

    private static final int RESOLUTION_STEP = 8;
    private static final int ROW_STEP = 4;
    private static final int MIN_SIZE = 32;
    private static final int MAX_ROWS = 2048;
    /** Bounds the work on a band that is full of signals. The strongest are kept. */
    private static final int MAX_HUMPS_IN_ROW = 128;

    private static final int MAX_CANDIDATES = 3000;

    private record Search(Spectrogram view, List<Candidate> candidates) {}

    private final Spectrogram overview;
    private final List<Candidate> candidates = new ArrayList<>();

    /** @param band where to look */
    public Detector(Samples excerpt, Interval band) {
        int size = Math.max(MIN_SIZE, Integer.highestOneBit((int) (1.5 * Math.sqrt(excerpt.count()))));
        List<Search> searches = IntStream.of(size, size * RESOLUTION_STEP, Math.max(MIN_SIZE, size / RESOLUTION_STEP))
                .filter(each -> each <= Math.max(size, excerpt.count() / 4))
                .distinct()
                .boxed()
                .toList()
                .parallelStream()
                .map(each -> search(spectrogram(excerpt, each), band))
                .toList();
        overview = searches.get(0).view();
        searches.forEach(search -> candidates.addAll(search.candidates()));
        candidates.sort(Comparator.comparingDouble(Candidate::merit).reversed());
    }

    /** The most telling first. */
    public List<Candidate> candidates() {
        return candidates.subList(0, Math.min(MAX_CANDIDATES, candidates.size()));
    }

    /** The spectrogram of middle resolution. */
    public Spectrogram overview() {
        return overview;
    }

    private static Spectrogram spectrogram(Samples excerpt, int size) {
        return Spectrogram.of(excerpt, size, Math.max(4, 2 * (excerpt.count() / size / MAX_ROWS + 1)));
    }

    private static Search search(Spectrogram finest, Interval band) {
        List<Candidate> candidates = new ArrayList<>();
        for (Spectrogram view = finest; ; view = view.coarser(ROW_STEP)) {
            for (Trail trail : trails(view, band)) {
                if (trail.isConvincing()) {
                    candidates.add(trail.candidate());
                }
            }
            if (view.rows() == 1) {
                return new Search(finest, candidates);
            }
        }
    }

    private static List<Trail> trails(Spectrogram view, Interval band) {
        List<Trail> all = new ArrayList<>();
        List<Trail> open = new ArrayList<>();
        for (int row = 0; row < view.rows(); row++) {
            Interval span = view.spanOf(row);
            open.removeIf(trail -> trail.hasEndedBy(span));
            List<Hump> humps = HumpFinder.find(view, row);
            humps.removeIf(hump -> !band.contains(hump.band().middle()));
            humps.sort(Comparator.comparingDouble(Hump::power).reversed());
            List<Trail> waiting = new ArrayList<>(open);
            for (Hump hump : humps.subList(0, Math.min(MAX_HUMPS_IN_ROW, humps.size()))) {
                int nearest = nearest(waiting, hump);
                if (nearest >= 0) {
                    waiting.remove(nearest).add(hump);
                } else {
                    Trail trail = new Trail(hump);
                    open.add(trail);
                    all.add(trail);
                }
            }
        }
        return all;
    }

    private static int nearest(List<Trail> trails, Hump hump) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < trails.size(); i++) {
            double distance = trails.get(i).distanceTo(hump);
            if (distance < least) {
                least = distance;
                nearest = i;
            }
        }
        return nearest;
    }
}
