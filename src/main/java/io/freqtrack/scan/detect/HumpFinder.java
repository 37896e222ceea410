package io.freqtrack.scan.detect;

import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Quantiles;
import io.freqtrack.scan.samples.Spectrogram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the humps of one spectrum, from single bins to a quarter of the band, by halving its resolution again and
 * again. A peak is judged against the higher of the floors on its two sides, so neither a slope nor a filter's edge is
 * one. What is found is flattened, so that the coarser cells show only what is left.
 */
final class HumpFinder {
    private static final double LEAST_SIGMAS = 4.7;
    /** In power: 2 dB. A passband's ripple is less. */
    private static final double LEAST_CONTRAST = 1.6;
    /** A hump ends 13 dB under its peak. */
    private static final double EDGE_SHARE = 0.05;

    private static final int SIDE_CELLS = 20;
    private static final int FEWEST_CELLS = 8;
    /** With fewer cells, neighbours differ by the shape of the spectrum more than by chance. */
    private static final int CELLS_TO_JUDGE_SCATTER = 256;

    private final Spectrogram spectrogram;
    private final int row;
    private final double[] cells;
    /** The same cells with nothing flattened. */
    private final double[] whole;

    private final List<Hump> humps = new ArrayList<>();
    private int count;
    private int cellBins = 1;

    private HumpFinder(Spectrogram spectrogram, int row) {
        this.spectrogram = spectrogram;
        this.row = row;
        cells = spectrogram.row(row).clone();
        whole = cells.clone();
        count = cells.length;
    }

    static List<Hump> find(Spectrogram spectrogram, int row) {
        HumpFinder finder = new HumpFinder(spectrogram, row);
        while (finder.count >= FEWEST_CELLS) {
            finder.search();
            finder.halve();
        }
        return finder.humps;
    }

    private void halve() {
        count /= 2;
        cellBins *= 2;
        for (int i = 0; i < count; i++) {
            cells[i] = (cells[2 * i] + cells[2 * i + 1]) / 2;
            whole[i] = (whole[2 * i] + whole[2 * i + 1]) / 2;
        }
    }

    private void search() {
        // Overlapping frames, and neighbouring bins of a Hann window, are not independent.
        double freedom = 0.95 * spectrogram.framesIn(row) * cellBins / (1 + 0.94 * (1 - 1.0 / cellBins));
        double root = 1 - 1 / (9 * freedom) + LEAST_SIGMAS / (3 * Math.sqrt(freedom));
        double contrast = Math.max(LEAST_CONTRAST, root * root * root);
        for (int i = 1; i < count - 1; i++) {
            double peak = cells[i];
            if (peak > cells[i - 1]
                    && peak >= cells[i + 1]
                    && peak > contrast * dip(i, -1)
                    && peak > contrast * dip(i, 1)) {
                judge(i, freedom, contrast);
            }
        }
    }

    /** A quick guess at the floor on one side, which spares most peaks of noise the medians. */
    private double dip(int peak, int direction) {
        return Math.min(
                        cell(peak + 2 * direction) + cell(peak + 3 * direction),
                        cell(peak + 4 * direction) + cell(peak + 5 * direction))
                / 2;
    }

    private double cell(int index) {
        return cells[Math.max(0, Math.min(count - 1, index))];
    }

    private void judge(int peak, double freedom, double contrast) {
        double guess = Math.max(dip(peak, -1), dip(peak, 1));
        double floor = floorBeside(edge(peak, -1, guess), edge(peak, 1, guess));
        if (!(cells[peak] > contrast * floor)) {
            return;
        }
        int low = edge(peak, -1, floor);
        int high = edge(peak, 1, floor);
        floor = floorBeside(low, high);
        if (count >= CELLS_TO_JUDGE_SCATTER) {
            freedom = Math.min(freedom, 2 * freedomBeside(low, high));
        }
        // Wilson and Hilferty: the cube root of a mean of powers is close to normal.
        double sigmas = (StrictMath.cbrt(cells[peak] / floor) - 1 + 1 / (9 * freedom)) * 3 * Math.sqrt(freedom);
        if (!(sigmas >= LEAST_SIGMAS && cells[peak] > contrast * floor) || !isHighest(peak, low, high)) {
            return;
        }
        Arrays.fill(cells, low, high + 1, floor);
        double power = 0;
        double[] densities = spectrogram.row(row);
        for (int bin = low * cellBins; bin < (high + 1) * cellBins; bin++) {
            power += (densities[bin] - floor) * spectrogram.binCycles();
        }
        if (power > 0) {
            Interval band = new Interval(
                    spectrogram.cyclesOf(low * cellBins - 0.5), spectrogram.cyclesOf((high + 1) * cellBins - 0.5));
            humps.add(new Hump(spectrogram.spanOf(row), band, power, floor, sigmas));
        }
    }

    /** What flattening has left of a skirt is no hump: the spectrum rose beside it. */
    private boolean isHighest(int peak, int low, int high) {
        double top = 0;
        for (int i = low; i <= high; i++) {
            if (cells[i] > cells[peak]) {
                return false;
            }
            top = Math.max(top, whole[i]);
        }
        return (low == 0 || whole[low - 1] < top) && (high == count - 1 || whole[high + 1] < top);
    }

    /** The hump's last cell on one side: before the floor, or before the valley that parts it from the next. */
    private int edge(int peak, int direction, double floor) {
        double end = Math.max(EDGE_SHARE * cells[peak], Math.min(1.5 * floor, (floor + cells[peak]) / 2));
        int lowest = peak;
        int last = peak;
        for (int i = peak + direction; i >= 0 && i < count && cells[i] > end; i += direction) {
            if (cells[lowest] < cells[peak] / 5 && cells[i] > 3 * cells[lowest]) {
                return lowest - direction;
            }
            lowest = cells[i] < cells[lowest] ? i : lowest;
            last = i;
        }
        return last;
    }

    /** NaN where the hump fills the band. */
    private double floorBeside(int low, int high) {
        int reach = Math.max(Math.min(SIDE_CELLS, count / 8), 2 * (high - low + 1));
        double left = Quantiles.median(cells, Math.max(0, low - reach), low);
        double right = Quantiles.median(cells, high + 1, Math.min(count, high + 1 + reach));
        if (low < 2 || high >= count - 2) {
            return low < count - 1 - high ? right : left;
        }
        return Math.max(left, right);
    }

    /** How many powers each cell seems to average. A crash that outweighs all other frames leaves but one or two. */
    private double freedomBeside(int low, int high) {
        double[] ratios = new double[2 * SIDE_CELLS];
        for (int i = 0; i < SIDE_CELLS; i++) {
            ratios[2 * i] = ratio(cell(low - 2 - i), cell(low - 4 - i));
            ratios[2 * i + 1] = ratio(cell(high + 2 + i), cell(high + 4 + i));
        }
        double scatter = StrictMath.log(Quantiles.median(ratios));
        return 0.5 + 0.91 / (scatter * scatter);
    }

    private static double ratio(double a, double b) {
        return a == b ? 1 : Math.max(a, b) / Math.min(a, b);
    }
}
