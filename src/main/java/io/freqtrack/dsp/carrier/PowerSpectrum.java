package io.freqtrack.dsp.carrier;

import io.freqtrack.dsp.math.Fft;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/** Sums the power spectra of Hann-windowed frames, and finds narrow peaks that stand out from the bins beside them. */
final class PowerSpectrum {
    static final int NO_PEAK = Integer.MIN_VALUE;
    /** A tone's bins either side of its peak. */
    static final int LOBE_BINS = 2;

    /** What spreads past these bins either side is not narrow. */
    private static final int GUARD_BINS = 6;

    private static final int FLOOR_BINS = 24;
    /** How well a peak's middle is known. */
    private static final double EDGE_BINS = 0.25;
    /** How far a peak must stand above noise, in standard deviations of a normal variable of the same rarity. */
    private static final double DEVIATIONS = 7;

    private final Fft fft;
    private final double[] frameRe;
    private final double[] frameIm;
    private final double[] power;
    private int filled;
    private int frames;

    PowerSpectrum(int size) {
        fft = Fft.of(size);
        frameRe = new double[size];
        frameIm = new double[size];
        power = new double[size];
    }

    int size() {
        return power.length;
    }

    int frames() {
        return frames;
    }

    void add(double[] re, double[] im, int from, int to) {
        for (int i = from; i < to; i++) {
            double window = fft.hann(filled);
            frameRe[filled] = window * re[i];
            frameIm[filled] = window * im[i];
            if (++filled == size()) {
                fft.addPower(frameRe, frameIm, power);
                filled = 0;
                frames++;
            }
        }
    }

    /** The bin of the strongest peak whose middle is in this range, or {@link #NO_PEAK}. Bins wrap around. */
    int strongestPeak(double lowBin, double highBin) {
        // The mean of the frames has a gamma distribution, whose cube root is nearly normal (Wilson and Hilferty).
        double root = 1 - 1 / (9.0 * frames) + DEVIATIONS / (3 * Math.sqrt(frames));
        double threshold = root * root * root;
        int best = NO_PEAK;
        double bestStrength = 0;
        for (int bin = (int) Math.floor(lowBin); bin <= Math.min(size() / 2 - 1, Math.ceil(highBin)); bin++) {
            double here = at(bin);
            if (here >= at(bin - 1) && here >= at(bin + 1) && here > threshold * floor(bin)) {
                double strength = strength(bin);
                double middle = cyclesOf(bin) * size();
                boolean inside =
                        (middle >= lowBin - EDGE_BINS || lowBin <= -size() / 2.0) && middle <= highBin + EDGE_BINS;
                if (inside && strength > bestStrength) {
                    bestStrength = strength;
                    best = bin;
                }
            }
        }
        return best;
    }

    /** The power around a bin, less the noise's. */
    double strength(int bin) {
        return sum(bin - LOBE_BINS, 2 * LOBE_BINS + 1) - (2 * LOBE_BINS + 1) * floor(bin);
    }

    /** The power of the signal that adds up to this strength. Hann's window keeps 3/8 of it. */
    double powerOf(double strength) {
        return strength / (0.375 * frames * size() * size());
    }

    /** The centroid of a peak, in cycles per sample. */
    double cyclesOf(int peak) {
        double floor = floor(peak);
        double weight = 0;
        double moment = 0;
        for (int i = -LOBE_BINS; i <= LOBE_BINS; i++) {
            double excess = Math.max(0, at(peak + i) - floor);
            weight += excess;
            moment += i * excess;
        }
        return (peak + moment / weight) / size();
    }

    /** The higher side's, so that the edge of a wide signal or of a receiver's passband is no peak. */
    private double floor(int bin) {
        return Math.max(sum(bin - GUARD_BINS - FLOOR_BINS, FLOOR_BINS), sum(bin + GUARD_BINS + 1, FLOOR_BINS))
                / FLOOR_BINS;
    }

    private double sum(int firstBin, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += at(firstBin + i);
        }
        return sum;
    }

    double at(int bin) {
        return power[bin & (power.length - 1)];
    }

    void reset() {
        if (frames > 0) {
            Arrays.fill(power, 0);
        }
        filled = 0;
        frames = 0;
    }

    void save(StateWriter out) {
        out.putInt(filled).putInt(frames);
        out.putDoubles(frameRe, 0, filled).putDoubles(frameIm, 0, filled);
        out.putDoubles(power, 0, frames > 0 ? size() : 0);
    }

    void restore(StateReader in) {
        reset();
        filled = in.getInt();
        frames = in.getInt();
        in.getDoubles(frameRe, 0, filled);
        in.getDoubles(frameIm, 0, filled);
        in.getDoubles(power, 0, frames > 0 ? size() : 0);
    }
}
