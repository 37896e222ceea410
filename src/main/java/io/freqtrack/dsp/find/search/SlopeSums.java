package io.freqtrack.dsp.find.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One search of a spectrogram for faint sweeps: sums the frames along every slope, and keeps what noise cannot give. */
public final class SlopeSums {
    /** How far a sum must stand above noise, in standard deviations of a normal variable of the same rarity. */
    private static final double DEVIATIONS = 4.8;
    /** Higher bins count for little more, so that a burst or a crash makes no line. */
    private static final float CLIP = 8;
    /** Bins are summed in stretches that stay in the first-level cache. */
    private static final int STRETCH = 2112;

    private static final int LOBE_BINS = 3;
    private static final int MOST_PEAKS = 512;

    /** Clipped copies, the newest first, with noise for {@code margin} bins at each end. */
    private final float[][] rows;

    private final int bins;
    private final int mostTotal;
    private final int margin;
    private final float threshold;
    // For each bin of the newest frame, the best sum over the threshold that ends there, and its whole drift.
    private final float[] best;
    private final int[] bestTotal;

    /**
     * @param newestFirst at least two frames' powers, over the noise's
     * @param mostDrift in bins per frame
     */
    public SlopeSums(float[][] newestFirst, double mostDrift) {
        int frames = newestFirst.length;
        bins = newestFirst[0].length;
        mostTotal = (int) Math.ceil(mostDrift * (frames - 1));
        margin = mostTotal + LOBE_BINS;
        rows = new float[frames][bins + 2 * margin];
        for (int age = 0; age < frames; age++) {
            clip(newestFirst[age], rows[age]);
        }
        // The mean of the frames has a gamma distribution, whose cube root is nearly normal (Wilson and Hilferty).
        double root = 1 - 1 / (9.0 * frames) + DEVIATIONS / (3 * Math.sqrt(frames));
        threshold = (float) (frames * root * root * root);
        best = new float[bins];
        bestTotal = new int[bins];
    }

    /**
     * The lines, the strongest first.
     *
     * @param step how many bins apart the slopes that are tried lie in the oldest frame
     */
    public List<Line> search(int step) {
        float[] sums = new float[STRETCH];
        float[] shifted = new float[STRETCH];
        for (int first = 0; first < bins; first += STRETCH) {
            for (int total = -(mostTotal / step) * step; total <= mostTotal; total += step) {
                sumAlong(total, first, Math.min(STRETCH, bins - first), sums, shifted);
            }
        }
        List<Line> lines = new ArrayList<>();
        for (int bin : peaks()) {
            if (claim(bin, bestTotal[bin])) {
                lines.add(new Line(bin, (double) bestTotal[bin] / (rows.length - 1)));
            }
        }
        return lines;
    }

    private void clip(float[] from, float[] to) {
        Arrays.fill(to, 1);
        for (int i = 0; i < bins; i++) {
            to[margin + i] = from[i] < CLIP ? from[i] : CLIP + 1 - CLIP / from[i];
        }
    }

    private void sumAlong(int total, int first, int count, float[] sums, float[] shifted) {
        System.arraycopy(rows[0], margin + first, sums, 0, count);
        for (int age = 1; age < rows.length; age++) {
            // A copy, because HotSpot does not vectorise a loop over arrays at different offsets.
            System.arraycopy(rows[age], indexOf(first, total, age), shifted, 0, count);
            add(shifted, sums, count);
        }
        for (int i = 0; i < count; i++) {
            if (sums[i] > threshold && sums[i] > best[first + i]) {
                best[first + i] = sums[i];
                bestTotal[first + i] = total;
            }
        }
    }

    private static void add(float[] values, float[] sums, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += values[i];
        }
    }

    private List<Integer> peaks() {
        return IntStream.range(1, bins - 1)
                .filter(bin -> best[bin] > best[bin - 1] && best[bin] >= best[bin + 1])
                .boxed()
                .sorted(Comparator.comparingDouble(bin -> -best[bin]))
                .limit(MOST_PEAKS)
                .toList();
    }

    /** True if the line stands out without the bins of stronger ones, which it may only cross. Then it takes its own. */
    private boolean claim(int bin, int total) {
        float sum = 0;
        for (int age = 0; age < rows.length; age++) {
            sum += rows[age][indexOf(bin, total, age)];
        }
        if (sum <= threshold) {
            return false;
        }
        for (int age = 0; age < rows.length; age++) {
            int index = indexOf(bin, total, age);
            Arrays.fill(rows[age], index - LOBE_BINS, index + LOBE_BINS + 1, 1);
        }
        return true;
    }

    private int indexOf(int bin, int total, int age) {
        return margin + bin - Math.round((float) total * age / (rows.length - 1));
    }
}
