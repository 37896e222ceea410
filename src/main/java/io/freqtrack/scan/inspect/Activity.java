package io.freqtrack.scan.inspect;

import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Quantiles;
import io.freqtrack.scan.samples.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * When a baseband's power is up.
 *
 * @param runs indexes of the samples, without the edges of bursts; never empty
 * @param onPower of signal and noise together
 * @param offPower between the runs; NaN where the signal is always on
 */
record Activity(List<Run> runs, double onPower, double offPower) {
    /** From the index {@code from} up to {@code to}. */
    record Run(int from, int to) {
        int count() {
            return to - from;
        }
    }

    private static final int MIN_WINDOW = 12;
    private static final int MAX_LEVELS = 4096;
    /** The least fall in power that is a pause. */
    private static final double PAUSE_RATIO = 2.5;

    private static final double DEEP_PAUSE_RATIO = 5;

    /** @param contrast about how far the signal stands over the noise: a weak one needs a longer average */
    static Activity of(Samples baseband, double contrast, double noisePower) {
        int count = baseband.count();
        double wanted = 200 / ((contrast - 1) * (contrast - 1));
        int window = (int) Math.max(2, Math.min(count / 16.0, Math.max(MIN_WINDOW, Math.min(256, wanted))));
        float[] levels = levels(baseband, window);
        double[] some = new double[Math.min(MAX_LEVELS, levels.length)];
        Arrays.setAll(some, i -> levels[(int) ((long) i * levels.length / some.length)]);
        Arrays.sort(some);
        double on = levelOfHalfTheEnergy(some);
        int pauses = 0;
        while (some[pauses] < on / PAUSE_RATIO) {
            pauses++;
        }
        double off = Quantiles.median(Arrays.copyOf(some, pauses));
        // A band of noise has dips too, but they are shallow, and stay far over the floor beside it.
        if (pauses > some.length / 100
                && off < on / (1.2 * PAUSE_RATIO)
                && off < Math.max(on / DEEP_PAUSE_RATIO, 3 * noisePower)) {
            double threshold = Math.max(Math.max(Math.sqrt(on * off), 2 * off), on / 300);
            List<Run> runs = runs(levels, threshold, window, count);
            int longest = runs.stream().mapToInt(Run::count).max().orElse(0);
            runs.removeIf(run -> run.count() < longest / 100
                    || (run.count() < longest / 10 && meanPower(baseband, List.of(run)) < on / 3));
            if (!runs.isEmpty()) {
                return new Activity(runs, meanPower(baseband, runs), off);
            }
        }
        List<Run> whole = List.of(new Run(0, count));
        return new Activity(whole, meanPower(baseband, whole), Double.NaN);
    }

    /** Element i is the mean power of the window that begins at sample i. */
    private static float[] levels(Samples baseband, int window) {
        float[] levels = new float[baseband.count() - window + 1];
        double sum = 0;
        for (int i = 0; i < baseband.count(); i++) {
            sum += baseband.power(i);
            if (i >= window - 1) {
                levels[i - window + 1] = (float) Math.max(0, sum / window);
                sum -= baseband.power(i - window + 1);
            }
        }
        return levels;
    }

    /** Weighing by the square lets a rare burst outweigh much noise. */
    private static double levelOfHalfTheEnergy(double[] sorted) {
        double left = 0;
        for (double level : sorted) {
            left += level * level / 2;
        }
        int index = sorted.length - 1;
        while (index > 0 && (left -= sorted[index] * sorted[index]) > 0) {
            index--;
        }
        return sorted[index];
    }

    /** A sample is on where every window that holds it is up, as it is for the squelch. */
    private static List<Run> runs(float[] levels, double threshold, int window, int count) {
        List<Run> runs = new ArrayList<>();
        int start = -1;
        for (int i = 0; i <= levels.length; i++) {
            boolean up = i < levels.length && levels[i] > (start < 0 ? threshold : 0.75 * threshold);
            if (up && start < 0) {
                start = i;
            } else if (!up && start >= 0) {
                Run run = new Run(start == 0 ? 0 : start + window - 1, i == levels.length ? count : i);
                if (run.count() >= window / 2) {
                    runs.add(run);
                }
                start = -1;
            }
        }
        return runs;
    }

    private static double meanPower(Samples baseband, List<Run> runs) {
        double sum = 0;
        int count = 0;
        for (Run run : runs) {
            for (int i = run.from(); i < run.to(); i++) {
                sum += baseband.power(i);
            }
            count += run.count();
        }
        return sum / count;
    }

    int onSamples() {
        return runs.stream().mapToInt(Run::count).sum();
    }

    /** From the first run's start to the last one's end. */
    Run whole() {
        return new Run(runs.get(0).from(), runs.get(runs.size() - 1).to());
    }

    /** With the runs joined that are no more than so many samples apart. */
    Activity bridged(double pause) {
        List<Run> joined = new ArrayList<>();
        for (Run run : runs) {
            int last = joined.size() - 1;
            if (last >= 0 && run.from() - joined.get(last).to() <= pause) {
                joined.set(last, new Run(joined.get(last).from(), run.to()));
            } else {
                joined.add(run);
            }
        }
        return new Activity(joined, onPower, offPower);
    }

    List<Interval> spans(Samples baseband) {
        return runs.stream()
                .map(run -> new Interval(baseband.positionOf(run.from() - 0.5), baseband.positionOf(run.to() - 0.5)))
                .toList();
    }

    /** Up to so many pieces of the runs, evenly spread. A run that is shorter than the size gives a shorter piece. */
    List<Run> pieces(int size, int most) {
        List<Run> all = new ArrayList<>();
        for (Run run : runs) {
            int spare = Math.max(0, run.count() - size);
            int steps = (2 * spare + size - 1) / size;
            for (int step = 0; step <= steps; step++) {
                int from = run.from() + (steps == 0 ? 0 : (int) ((long) spare * step / steps));
                all.add(new Run(from, Math.min(run.to(), from + size)));
            }
        }
        List<Run> some = new ArrayList<>();
        for (int i = 0, kept = Math.min(most, all.size()); i < kept; i++) {
            some.add(all.get(kept == 1 ? 0 : (int) ((long) i * (all.size() - 1) / (kept - 1))));
        }
        return some;
    }
}
