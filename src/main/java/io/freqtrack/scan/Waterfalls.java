package io.freqtrack.scan;

import io.freqtrack.plot.Waterfall;
import io.freqtrack.scan.samples.Corridor;
import io.freqtrack.scan.samples.Curve;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Samples;
import io.freqtrack.scan.samples.Spectrogram;
import java.util.ArrayList;
import java.util.List;

/** Makes the picture of a scan: all that it saw, with the signals marked, and the strongest from close by. */
public final class Waterfalls {
    private static final int MIN_SIZE = 16;
    private static final int OVERVIEW_ROWS = 440;
    private static final int CLOSE_UP_ROWS = 260;
    /** So many cycles of its band are enough to show how a signal moves. More would blur its symbols. */
    private static final int CLOSE_UP_CYCLES = 1500;
    /** Digital silence has no level in dB. */
    private static final double SILENCE = 1e-30;

    private Waterfalls() {}

    /** Whether there are enough samples for a spectrum. */
    public static boolean canShow(Survey survey) {
        return survey.excerpts().get(0).samples().count() >= 4 * MIN_SIZE;
    }

    public static Waterfall of(String title, Survey survey, ScanRequest request, Scan scan) {
        Excerpt first = survey.excerpts().get(0);
        Interval band = new Interval(first.samples().isReal() ? 0 : -0.5, 0.5);
        if (first.samples().isReal() && !scan.signals().isEmpty()) {
            // Audio is mostly empty at the top.
            double highestHz = scan.signals().stream()
                    .mapToDouble(signal -> bandHz(signal).to())
                    .max()
                    .orElseThrow();
            band = band.within(new Interval(0, Math.max(0.02, 2 * highestHz / first.rateHz())));
        }
        List<Waterfall.Row> rows = new ArrayList<>();
        for (Excerpt excerpt : survey.excerpts()) {
            Samples samples = Findings.corrected(excerpt.samples(), request.swapIq(), 0);
            int size = sizeFor(Math.min(1024 / band.length(), 2 * Math.sqrt(samples.count() / band.length())), samples);
            rows.addAll(rows(
                    survey,
                    excerpt,
                    samples,
                    size,
                    band,
                    OVERVIEW_ROWS / survey.excerpts().size()));
        }
        List<Waterfall.Mark> marks = scan.signals().stream()
                .map(signal -> new Waterfall.Mark(
                        signal.name(),
                        signal.startSeconds(),
                        signal.endSeconds(),
                        signal.centerHz() + signal.offsetHzAt(signal.startSeconds()),
                        signal.centerHz() + signal.offsetHzAt(signal.endSeconds()),
                        signal.bandwidthHz()))
                .toList();
        List<Waterfall.View> closeUps = scan.signals().stream()
                .limit(Waterfall.MOST_CLOSE_UPS)
                .map(signal -> closeUp(survey, request, signal))
                .filter(view -> !view.rows().isEmpty())
                .toList();
        return new Waterfall(view(title, first, band, rows, marks), closeUps);
    }

    private static Interval bandHz(FoundSignal signal) {
        return Interval.around(
                signal.offsetHz(),
                signal.bandwidthHz()
                        + Math.abs(signal.driftHzPerSecond()) * (signal.endSeconds() - signal.startSeconds()));
    }

    private static Waterfall.View closeUp(Survey survey, ScanRequest request, FoundSignal signal) {
        Excerpt excerpt = survey.excerpts().stream()
                .filter(each -> (double) (each.endSample() - survey.firstSample())
                        > (signal.startSeconds() + 1 / signal.bandwidthHz()) * each.rateHz())
                .findFirst()
                .orElse(survey.excerpts().get(0));
        double rateHz = excerpt.rateHz();
        double shownSeconds = Math.min(
                Math.min(
                        signal.endSeconds() - signal.startSeconds(),
                        excerpt.samples().count() / rateHz),
                CLOSE_UP_CYCLES / signal.bandwidthHz());
        double from = signal.startSeconds() * rateHz - (double) (excerpt.firstSample() - survey.firstSample());
        Interval span = new Interval(from, from + shownSeconds * rateHz).widened(0.1 * shownSeconds * rateHz);
        double widthHz = Math.max(
                2.5 * signal.bandwidthHz() + Math.abs(signal.driftHzPerSecond()) * shownSeconds, 600 / shownSeconds);
        Interval band = Interval.around(
                        signal.offsetHzAt(signal.startSeconds() + shownSeconds / 2) / rateHz, widthHz / rateHz)
                .within(new Interval(excerpt.samples().isReal() ? 0 : -0.5, 0.5));
        Samples baseband = new Corridor(span, Curve.steady(band.middle()), band.length())
                .baseband(Findings.corrected(
                        excerpt.samples(),
                        request.swapIq(),
                        signal.settings().frontEnd().iqSkew()));
        Interval shown = Interval.around(0, Math.min(1, band.length() * baseband.step()));
        List<Waterfall.Row> rows = rows(
                survey, excerpt, baseband, sizeFor(1.5 * Math.sqrt(baseband.count()), baseband), shown, CLOSE_UP_ROWS);
        return view(
                signal.name(),
                excerpt,
                Interval.around(band.middle(), shown.length() / baseband.step()),
                rows,
                List.of());
    }

    private static int sizeFor(double wanted, Samples samples) {
        return Math.max(MIN_SIZE, Integer.highestOneBit((int) Math.min(wanted, samples.count() / 4.0)));
    }

    /** @param band in cycles for each of these samples */
    private static List<Waterfall.Row> rows(
            Survey survey, Excerpt excerpt, Samples samples, int size, Interval band, int most) {
        List<Waterfall.Row> rows = new ArrayList<>();
        if (samples.count() < size) {
            return rows;
        }
        Spectrogram spectrogram = Spectrogram.of(samples, size, 2 * samples.count() / size / most + 1);
        double start = (double) (excerpt.firstSample() - survey.firstSample());
        for (int row = 0; row < spectrogram.rows(); row++) {
            // Two levels for each bin, so that a bin's middle lies at its frequency whatever the band's ends.
            float[] levels = new float[Math.max(512, (int) (2 * band.length() * size))];
            for (int i = 0; i < levels.length; i++) {
                int bin = spectrogram.binOf(band.from() + band.length() * (i + 0.5) / levels.length);
                levels[i] = (float) (10 * Math.log10(spectrogram.row(row)[bin] + SILENCE));
            }
            Interval span = spectrogram.spanOf(row);
            rows.add(new Waterfall.Row(
                    (start + samples.positionOf(span.from())) / excerpt.rateHz(),
                    (start + samples.positionOf(span.to())) / excerpt.rateHz(),
                    levels));
        }
        return rows;
    }

    private static Waterfall.View view(
            String title, Excerpt excerpt, Interval band, List<Waterfall.Row> rows, List<Waterfall.Mark> marks) {
        return new Waterfall.View(
                title,
                excerpt.centerHz() + band.from() * excerpt.rateHz(),
                excerpt.centerHz() + band.to() * excerpt.rateHz(),
                rows,
                marks);
    }
}
