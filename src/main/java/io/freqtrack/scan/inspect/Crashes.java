package io.freqtrack.scan.inspect;

import io.freqtrack.scan.samples.Corridor;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Quantiles;
import io.freqtrack.scan.samples.Spectrogram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Something loud and wide that drowns a signal for a while, and would rule every statistic of it. */
final class Crashes {
    /** In power, over the usual floor. */
    private static final double LOUD = 5;
    /** A signal that stands this far over its sides is not drowned. They may be its own splatter. */
    private static final double CLEAR = 4;

    private static final int FEWEST_SIDE_BINS = 8;

    private Crashes() {}

    /** The parts of the corridor's span between them, the longest first; all of it where none lasts for a quarter. */
    static List<Interval> calms(Spectrogram view, Corridor corridor, double floor) {
        Interval span = corridor.span();
        List<Interval> calms = new ArrayList<>();
        double from = span.from();
        for (int row = 0; row < view.rows(); row++) {
            Interval time = view.spanOf(row);
            if (time.overlap(span) > 0 && drowns(view, row, corridor.bandAt(time.middle()), floor)) {
                // It may reach a little into the rows beside.
                Interval spoiled = time.widened(time.length());
                calms.add(new Interval(from, spoiled.from()));
                from = spoiled.to();
            }
        }
        calms.add(new Interval(from, span.to()));
        calms.sort(Comparator.comparingDouble(Interval::length).reversed());
        return calms.get(0).length() < span.length() / 4
                ? List.of(span)
                : calms.stream()
                        .filter(calm -> calm.length() > span.length() / 20)
                        .toList();
    }

    private static boolean drowns(Spectrogram view, int row, Interval band, double floor) {
        double[] densities = view.row(row);
        int low = view.binOf(band.from());
        int high = view.binOf(band.to());
        int reach = Math.max(FEWEST_SIDE_BINS, high - low);
        double own = 0;
        for (int bin = low; bin <= high; bin++) {
            own += densities[bin] / (high - low + 1);
        }
        if (own < LOUD * floor) {
            return false;
        }
        double sides = Math.min(
                Quantiles.median(densities, Math.max(0, low - reach), low),
                Quantiles.median(densities, high + 1, Math.min(densities.length, high + 1 + reach)));
        return sides > LOUD * floor && own < CLEAR * sides;
    }
}
