package io.freqtrack.scan.inspect;

import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.scan.samples.Curve;
import io.freqtrack.scan.samples.Quantiles;
import io.freqtrack.scan.samples.Samples;
import java.util.ArrayList;
import java.util.List;

/**
 * The highest peak in each short spectrum of a baseband. It needs no lock and has no threshold, so it can tell whether
 * a track is on the signal.
 *
 * @param points the peaks that noise does not explain, in cycles per position from the baseband's middle
 * @param share how much of the power the median peak holds: 1 for a steady tone
 * @param height the median peak over the highest that white noise usually has
 * @param binCycles the spectra's resolution, as a true frequency
 */
record Ridge(List<Curve.Point> points, double share, double height, double binCycles) {
    /** At this height, nearly every peak is the signal's. */
    private static final double CLEAR_HEIGHT = 3;
    /** A Hann window's noise bandwidth, in bins. */
    private static final double LINE_BINS = 1.5;

    private static final int MAX_SIZE = 8192;

    /** With the shortest spectra that show it clearly, or else with those that show it best. */
    static Ridge of(Samples baseband, Activity activity, int order) {
        Ridge best = of(baseband, activity, order, 32, 256);
        for (int size = 64;
                size <= Math.min(MAX_SIZE, activity.onSamples() / 3) && best.height < CLEAR_HEIGHT;
                size *= 2) {
            Ridge longer = of(baseband, activity, order, size, Math.min(256, (1 << 17) / size));
            best = longer.height > best.height ? longer : best;
        }
        return best;
    }

    static Ridge of(Samples baseband, Activity activity, int order, int size, int mostFrames) {
        Frames frames = new Frames(baseband, size);
        List<Activity.Run> pieces = activity.pieces(size, mostFrames);
        List<Curve.Point> points = new ArrayList<>();
        double[] heights = new double[pieces.size()];
        double[] shares = new double[pieces.size()];
        for (int i = 0; i < heights.length; i++) {
            Activity.Run piece = pieces.get(i);
            double[] power = frames.power(piece, order);
            int peak = 0;
            double sum = Double.MIN_NORMAL;
            for (int bin = 0; bin < size; bin++) {
                sum += power[bin];
                peak = power[bin] > power[peak] ? bin : peak;
            }
            shares[i] = power[peak] * LINE_BINS * size / piece.count() / sum;
            heights[i] = power[peak] * size / sum / StrictMath.log(Math.max(8, piece.count()));
            if (heights[i] > 2) {
                double cycles = Cycles.wrap((peak + fraction(power, peak)) / size) / (order * baseband.step());
                points.add(new Curve.Point(baseband.positionOf(centroid(baseband, piece)), cycles));
            }
        }
        return new Ridge(
                points, Quantiles.median(shares), Quantiles.median(heights), 1 / (size * order * baseband.step()));
    }

    boolean isClear() {
        return height >= CLEAR_HEIGHT;
    }

    /** By a parabola through the logarithms. */
    private static double fraction(double[] power, int peak) {
        int mask = power.length - 1;
        double below = StrictMath.log(power[(peak - 1) & mask] / power[peak]);
        double above = StrictMath.log(power[(peak + 1) & mask] / power[peak]);
        double fraction = (below - above) / (2 * (below + above));
        return Double.isFinite(fraction) ? fraction : 0;
    }

    /** The instant that a spectrum describes, where the signal may be keyed. */
    private static double centroid(Samples baseband, Activity.Run piece) {
        double moment = 0;
        double sum = 0;
        for (int i = piece.from(); i < piece.to(); i++) {
            double weight = baseband.power(i) * (i - piece.from() + 0.5) * (piece.to() - i - 0.5);
            moment += weight * i;
            sum += weight;
        }
        return moment / sum;
    }

    /** The median distance of its points from a frequency; NaN without points. */
    double distanceFrom(double cycles) {
        return Quantiles.median(points.stream()
                .mapToDouble(point -> Math.abs(point.cycles() - cycles))
                .toArray());
    }
}
