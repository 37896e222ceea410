package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/** The samples that a {@link PhaseTracker} has yet to decide on, the oldest at index 0. It grows as needed. */
final class SampleQueue {

    private static final int RE = 0;
    private static final int IM = 1;
    private static final int TUNED = 2;
    private static final int WEAK = 3;
    private static final int TRACKED = 4;
    private static final int EXCESS = 5;
    private static final int FIELDS = 6;
    static final int SAMPLE_BYTES = FIELDS * Double.BYTES;

    private double[] values = {};
    private int start;
    private int size;

    int size() {
        return size;
    }

    /** @param grade {@code WEAK} or {@code NONE}: no others wait */
    void add(double re, double im, double tunedCycles, Grade grade) {
        if (start + (size + 1) * FIELDS > values.length) {
            int length = (size + size / 2 + LockDetector.WINDOW) * FIELDS;
            if (length > values.length) {
                values = Arrays.copyOf(values, length);
            }
            System.arraycopy(values, start, values, 0, size * FIELDS);
            start = 0;
        }
        int at = start + size++ * FIELDS;
        values[at + RE] = re;
        values[at + IM] = im;
        values[at + TUNED] = tunedCycles;
        values[at + WEAK] = grade == Grade.WEAK ? 1 : 0;
        values[at + TRACKED] = 0;
        values[at + EXCESS] = 0;
    }

    void removeOldest() {
        start += FIELDS;
        size--;
    }

    double re(int index) {
        return values[start + index * FIELDS + RE];
    }

    double im(int index) {
        return values[start + index * FIELDS + IM];
    }

    double tunedCycles(int index) {
        return values[start + index * FIELDS + TUNED];
    }

    Grade grade(int index) {
        return values[start + index * FIELDS + WEAK] == 1 ? Grade.WEAK : Grade.NONE;
    }

    /** The whole phase step to the sample, as the phase-locked loop has told it. */
    double trackedCycles(int index) {
        return values[start + index * FIELDS + TRACKED];
    }

    /** By how much the loop's phase exceeds the sample's angle, in cycles. */
    double excess(int index) {
        return values[start + index * FIELDS + EXCESS];
    }

    void setTracked(int index, double cycles, double excess) {
        values[start + index * FIELDS + EXCESS] = excess;
        values[start + index * FIELDS + TRACKED] = cycles;
    }

    void save(StateWriter out) {
        out.putInt(size * FIELDS).putDoubles(values, start, size * FIELDS);
    }

    void restore(StateReader in) {
        values = in.getArray();
        start = 0;
        size = values.length / FIELDS;
    }
}
