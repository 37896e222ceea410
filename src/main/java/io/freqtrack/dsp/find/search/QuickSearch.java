package io.freqtrack.dsp.find.search;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks at every four frames for carriers from about 22 dB-Hz up. Bins are counted from the first of its rows. */
final class QuickSearch {
    static final int FRAMES = 4;

    /** The mean of four bins of noise passes this once in ten million times. */
    private static final float THRESHOLD = 6;
    /** Over the three hops; about 1000 Hz/s. */
    private static final int MOST_DRIFT_BINS = 16;

    private static final int MOST_PEAKS = 2048;
    /** A Hann window's noise bandwidth in bins, and so the sum of a tone's bins over its power. */
    static final double LOBE_SUM = 1.5;

    /** The latest frames' powers, by frame number modulo their count. */
    final float[][] rows;

    final NoiseFloor floor;
    private final int bins;
    private final float[] means;
    private int newest = FRAMES - 1;
    private float strongestErased;

    QuickSearch(int bins) {
        this.bins = bins;
        rows = new float[FRAMES][bins];
        means = new float[bins];
        floor = new NoiseFloor(bins);
    }

    /** The array for the next frame's powers. */
    float[] nextRow() {
        newest = (newest + 1) % FRAMES;
        return rows[newest];
    }

    boolean isDue() {
        return newest == FRAMES - 1;
    }

    /** Takes a carrier, and all that the window can leak from it, out of the newest row. */
    void erase(Line carrier) {
        int middle = (int) Math.round(carrier.bin());
        if (middle < 1 || middle >= bins - 1) {
            return;
        }
        float[] row = rows[newest];
        float peak = Math.max(row[middle], Math.max(row[middle - 1], row[middle + 1]));
        strongestErased = Math.max(strongestErased, peak);
        float noise = floor.at(middle);
        for (int side = -1; side <= 1; side += 2) {
            for (int bin = middle + Math.max(0, side); bin >= 0 && bin < bins; bin += side) {
                double distance = Math.abs(bin - carrier.bin()) - 0.7 * Math.abs(carrier.drift());
                double lobe = distance < 1.5 ? 1 : 1 / (Math.PI * distance * (distance * distance - 1));
                double leak = 4 * peak * lobe * lobe;
                if (leak < 0.2 * noise || distance > NoiseFloor.BLOCK) {
                    break;
                }
                row[bin] = (float) Math.max(leak > 2 * noise ? noise : Math.min(noise, row[bin]), row[bin] - leak);
            }
        }
    }

    /** Brings the floor up to date, and finds the lines in the four rows. */
    List<Detection> search() {
        average(rows[0], rows[1], rows[2], rows[3], means);
        float strongest = strongestErased;
        for (float mean : means) {
            if (mean > strongest) {
                strongest = mean;
            }
        }
        strongestErased = 0;
        floor.update(means, strongest);
        return peaks().stream()
                .sorted(Comparator.comparingDouble(bin -> -means[bin]))
                .limit(MOST_PEAKS)
                .map(this::lineThrough)
                .flatMap(Stream::ofNullable)
                .toList();
    }

    /** The power on a line over the noise in one bin, in the latest four frames. */
    double snrAlong(Line line) {
        double sum = 0;
        for (int age = 0; age < FRAMES; age++) {
            int bin = (int) Math.round(line.binBefore(age));
            if (bin < 1 || bin >= bins - 1) {
                return 0;
            }
            float[] row = row(age);
            sum += (row[bin - 1] + row[bin] + row[bin + 1]) / floor.at(bin) - 3;
        }
        return sum / FRAMES / LOBE_SUM;
    }

    void reset() {
        newest = FRAMES - 1;
        strongestErased = 0;
        floor.reset();
    }

    private float[] row(int age) {
        return rows[(newest - age + FRAMES) % FRAMES];
    }

    private static void average(float[] a, float[] b, float[] c, float[] d, float[] means) {
        for (int i = 0; i < means.length; i++) {
            means[i] = 0.25f * (a[i] + b[i] + c[i] + d[i]);
        }
    }

    private List<Integer> peaks() {
        List<Integer> peaks = new ArrayList<>();
        int margin = MOST_DRIFT_BINS + 3;
        for (int first = 0; first < bins; first += NoiseFloor.BLOCK) {
            float threshold = THRESHOLD * floor.at(first);
            int end = Math.min(first + NoiseFloor.BLOCK, bins - margin);
            for (int bin = Math.max(first, margin); bin < end; bin++) {
                if (means[bin] > threshold && means[bin] > means[bin - 1] && means[bin] >= means[bin + 1]) {
                    peaks.add(bin);
                }
            }
        }
        return peaks;
    }

    /** Judges lines by the product of their bins, which wants the carrier in every frame. */
    private @Nullable Detection lineThrough(int peak) {
        double noise = floor.at(peak);
        Line best = new Line(peak, 0);
        double most = 0;
        for (int total = -MOST_DRIFT_BINS; total <= MOST_DRIFT_BINS; total++) {
            int third = Math.round(total / 3f);
            for (int end = peak + Math.min(0, total) - 1; end <= peak + Math.max(0, total) + 1; end++) {
                double product = (rows[3][end] + noise)
                        * (rows[2][end - third] + noise)
                        * (rows[1][end - total + third] + noise)
                        * (rows[0][end - total] + noise)
                        / (1 + 0.1 * Math.abs(total));
                if (product > most) {
                    most = product;
                    best = new Line(end, total / 3.0);
                }
            }
        }
        Line line = throughCentroids(best, noise);
        double snr = snrAlong(line);
        double first = rows[0][(int) Math.round(best.binBefore(FRAMES - 1))];
        double least = Math.min(first, rows[FRAMES - 1][(int) best.bin()]) / noise;
        // One that began or ended within these frames has no drift that can be believed.
        return snr > THRESHOLD / 2 && least > 1 + 0.01 * snr ? new Detection(line, snr * noise, snr, false) : null;
    }

    private Line throughCentroids(Line line, double noise) {
        double mean = 0;
        double drift = 0;
        for (int age = 0; age < FRAMES; age++) {
            int bin = (int) Math.round(line.binBefore(age));
            float[] row = row(age);
            double centroid = bin + (row[bin + 1] - row[bin - 1]) / (row[bin - 1] + row[bin] + row[bin + 1] + noise);
            mean += centroid / FRAMES;
            drift += centroid * (1.5 - age) / 5;
        }
        return new Line(mean + 1.5 * drift, drift);
    }

    long stateBytes() {
        return (long) FRAMES * bins * Float.BYTES;
    }

    void save(StateWriter out) {
        out.putInt(newest).putDouble(strongestErased);
        floor.save(out);
        for (float[] row : rows) {
            out.putFloats(row, 0, bins);
        }
    }

    void restore(StateReader in) {
        newest = in.getInt();
        strongestErased = (float) in.getDouble();
        floor.restore(in);
        for (float[] row : rows) {
            in.getFloats(row, 0, bins);
        }
    }
}
