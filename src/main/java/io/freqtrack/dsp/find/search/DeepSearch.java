package io.freqtrack.dsp.find.search;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps two seconds of a spectrogram, and looks in it for carriers down to about 14 dB-Hz. Of a wide band it takes one
 * slice after another, so that its cost and its memory are bounded. Bins are counted from the first of the whole band.
 */
final class DeepSearch {
    static final int FRAMES = 32;
    /** So that a sweep lies whole in one slice. */
    private static final int OVERLAP_BINS = 128;

    private static final int MOST_BINS = (1 << 14) + OVERLAP_BINS;

    private final int allBins;
    private final int bins;
    private final double mostDrift;
    private final int driftStep;
    /** Powers over the noise's, the newest first. */
    private final float[][] rows;

    private int first;
    private int frames;
    private int framesSinceSearch;

    DeepSearch(int allBins, double mostDrift, int driftStep) {
        this.allBins = allBins;
        this.mostDrift = mostDrift;
        bins = Math.min(allBins, MOST_BINS);
        // On a wide band the search is a large part of all the work, and half the slopes lose little.
        this.driftStep = bins < allBins ? Math.max(2, driftStep) : driftStep;
        rows = new float[FRAMES][bins];
    }

    void add(float[] powers, NoiseFloor floor) {
        if (bins < allBins && frames == FRAMES) {
            first = first + bins == allBins ? 0 : Math.min(first + bins - OVERLAP_BINS, allBins - bins);
            frames = 0;
        }
        float[] row = rows[FRAMES - 1];
        System.arraycopy(rows, 0, rows, 1, FRAMES - 1);
        rows[0] = row;
        for (int start = 0; start < bins; start += NoiseFloor.BLOCK) {
            float scale = 1 / floor.at(first + start);
            for (int i = start; i < start + NoiseFloor.BLOCK; i++) {
                row[i] = powers[first + i] * scale;
            }
        }
        frames = Math.min(frames + 1, FRAMES);
        framesSinceSearch++;
    }

    /** The lines, if a search is due: each second, or once for each slice. */
    List<Detection> search(NoiseFloor floor) {
        List<Detection> found = new ArrayList<>();
        if (framesSinceSearch >= (bins < allBins ? FRAMES : FRAMES / 2)) {
            framesSinceSearch = 0;
            for (Line inSlice : new SlopeSums(Arrays.copyOf(rows, frames), mostDrift).search(driftStep)) {
                Line line = inSlice.shifted(first);
                double snr = snrAlong(line);
                found.add(new Detection(line, snr * floor.at((int) line.bin()), snr, true));
            }
        }
        return found;
    }

    int frames() {
        return frames;
    }

    boolean covers(Line line) {
        return frames >= FRAMES / 2 && line.bin() >= first && line.bin() < first + bins;
    }

    /** The power on a line over the noise in one bin. */
    double snrAlong(Line line) {
        double sum = 0;
        for (int age = 0; age < frames; age++) {
            int bin = (int) Math.round(line.binBefore(age)) - first;
            if (bin >= 1 && bin < bins - 1) {
                sum += rows[age][bin - 1] + rows[age][bin] + rows[age][bin + 1] - 3;
            }
        }
        return sum / frames / QuickSearch.LOBE_SUM;
    }

    /** Takes out the past of a carrier that is now followed. */
    void erase(Line carrier) {
        for (int age = 0; age < frames; age++) {
            int middle = (int) Math.round(carrier.binBefore(age)) - first;
            for (int bin = Math.max(0, middle - 2); bin <= Math.min(bins - 1, middle + 2); bin++) {
                rows[age][bin] = 1;
            }
        }
    }

    void reset() {
        frames = 0;
        framesSinceSearch = 0;
    }

    long stateBytes() {
        return (long) FRAMES * bins * Float.BYTES;
    }

    void save(StateWriter out) {
        out.putInt(first).putInt(frames).putInt(framesSinceSearch);
        for (int age = 0; age < frames; age++) {
            out.putFloats(rows[age], 0, bins);
        }
    }

    void restore(StateReader in) {
        first = in.getInt();
        frames = in.getInt();
        framesSinceSearch = in.getInt();
        for (int age = 0; age < frames; age++) {
            in.getFloats(rows[age], 0, bins);
        }
    }
}
