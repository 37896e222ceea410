package io.freqtrack.scan.samples;

import io.freqtrack.dsp.math.Fft;
import java.util.Arrays;

/**
 * Power densities by row and bin, from Hann frames that overlap by half. The density is in full scales for each cycle
 * per sample, so that a tone of amplitude 1, real or complex, sums to 1. Bins rise in frequency.
 */
public final class Spectrogram {
    /** The mean square of the Hann window. */
    private static final double WINDOW_POWER = 0.375;

    private final int size;
    private final boolean real;
    private final double[][] rows;
    private final int frames;
    private final int framesInRow;

    private Spectrogram(int size, boolean real, double[][] rows, int frames, int framesInRow) {
        this.size = size;
        this.real = real;
        this.rows = rows;
        this.frames = frames;
        this.framesInRow = framesInRow;
    }

    /** With frames of this size: a power of two, and no more than the count of samples. */
    public static Spectrogram of(Samples samples, int size, int framesInRow) {
        int frames = 2 * samples.count() / size - 1;
        double[][] rows = new double[Math.max(1, frames / framesInRow)][];
        Spectrogram result = new Spectrogram(size, samples.isReal(), rows, frames, framesInRow);
        Transform transform = new Transform(size);
        for (int row = 0; row < rows.length; row++) {
            rows[row] = transform.density(samples, row * framesInRow, result.framesIn(row));
        }
        return result;
    }

    /** The same with so many rows in each, which shows weaker signals. */
    public Spectrogram coarser(int factor) {
        double[][] merged = new double[Math.max(1, (rows.length + factor / 2) / factor)][bins()];
        Spectrogram result = new Spectrogram(size, real, merged, frames, framesInRow * factor);
        for (int row = 0; row < rows.length; row++) {
            int into = Math.min(merged.length - 1, row / factor);
            double weight = (double) framesIn(row) / result.framesIn(into);
            for (int bin = 0; bin < bins(); bin++) {
                merged[into][bin] += weight * rows[row][bin];
            }
        }
        return result;
    }

    public int rows() {
        return rows.length;
    }

    public int bins() {
        return real ? size / 2 : size;
    }

    /** Not a copy. */
    public double[] row(int row) {
        return rows[row];
    }

    /** The last row takes the frames that are left over. */
    public int framesIn(int row) {
        return row < rows.length - 1 ? framesInRow : frames - row * framesInRow;
    }

    /** In indexes of the samples. */
    public Interval spanOf(int row) {
        double from = row == 0 ? 0 : row * framesInRow + 0.5;
        double to = row == rows.length - 1 ? frames + 1 : (row + 1) * framesInRow + 0.5;
        return new Interval(from * size / 2, to * size / 2);
    }

    public double binCycles() {
        return 1.0 / size;
    }

    public double cyclesOf(double bin) {
        return bin / size - (real ? 0 : 0.5);
    }

    /** The nearest bin. */
    public int binOf(double cycles) {
        return (int) Math.max(0, Math.min(bins() - 1, Math.rint((cycles + (real ? 0 : 0.5)) * size)));
    }

    /** A band's mean density in each row that the span touches. */
    public double[] densities(Interval band, Interval span) {
        int low = binOf(band.from());
        int high = binOf(band.to());
        double[] densities = new double[rows.length];
        int count = 0;
        for (int row = 0; row < rows.length; row++) {
            if (spanOf(row).overlap(span) > 0) {
                for (int bin = low; bin <= high; bin++) {
                    densities[count] += rows[row][bin] / (high - low + 1);
                }
                count++;
            }
        }
        return Arrays.copyOf(densities, count);
    }

    private static final class Transform {
        private final Fft fft;
        private final int size;
        private final double[] window;
        private final double[] re;
        private final double[] im;
        private final double[] unused;
        private final double[] power;

        Transform(int size) {
            this.size = size;
            fft = Fft.of(size);
            window = new double[size];
            Arrays.setAll(window, fft::hann);
            re = new double[size];
            im = new double[size];
            unused = new double[size];
            power = new double[size];
        }

        /** Two real frames share a transform: the sum of their powers is that of a bin and its mirror. */
        double[] density(Samples samples, int firstFrame, int frames) {
            boolean real = samples.isReal();
            Arrays.fill(power, 0);
            for (int frame = 0; frame < frames; frame += real ? 2 : 1) {
                samples.read((firstFrame + frame) * (size / 2), size, re, im);
                if (real && frame + 1 < frames) {
                    samples.read((firstFrame + frame + 1) * (size / 2), size, im, unused);
                }
                for (int i = 0; i < size; i++) {
                    re[i] *= window[i];
                    im[i] *= window[i];
                }
                fft.addPower(re, im, power);
            }
            double scale = 1 / (WINDOW_POWER * size * frames);
            double[] density = new double[real ? size / 2 : size];
            for (int bin = 0; bin < density.length; bin++) {
                density[bin] = scale * (real ? 2 * (power[bin] + power[-bin & (size - 1)]) : power[bin ^ (size / 2)]);
            }
            return density;
        }
    }
}
