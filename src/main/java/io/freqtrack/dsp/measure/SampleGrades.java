package io.freqtrack.dsp.measure;

import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.math.Chunk;
import java.util.Arrays;

/**
 * Tells ordinary samples from zeros and from unusable ones, a chunk at a time. Sizes {@code |re| + |im|} from 2^-200 up
 * to 2^200 are ordinary: their fourth powers neither overflow nor turn subnormal.
 */
public final class SampleGrades {
    /** A run of this many zero samples is silence. */
    public static final int SILENCE_SAMPLES = 64;

    /** 0 for an ordinary sample, -1 for a zero, and above 0 or NaN for an unusable one. */
    private final double[] grades = Chunk.newArray();

    private int count;
    private boolean allOrdinary;

    /** Grades the first {@code count} samples, in a loop without a branch. */
    public void grade(double[] re, double[] im, int count) {
        if (Kernels.current().samples().surelySized(re, im, count, 0x1p-200, 0x1p200)) {
            assumeOrdinary(count);
            return;
        }
        double[] grades = this.grades;
        for (int i = 0; i < count; i++) {
            grades[i] = Math.floor((Math.abs(re[i]) + Math.abs(im[i])) * 0x1p-200 - 0x1p-400);
        }
        this.count = count;
        allOrdinary = search(0) == count;
    }

    /** Takes it on trust that the next {@code count} samples are ordinary, and saves grading them again. */
    void assumeOrdinary(int count) {
        this.count = count;
        allOrdinary = true;
    }

    /** True where the chunk holds neither a zero nor an unusable sample. */
    public boolean allOrdinary() {
        return allOrdinary;
    }

    public int count() {
        return count;
    }

    /** The index of the first sample at or after {@code from} that is not ordinary, or else the count. */
    public int nextAbnormal(int from) {
        return allOrdinary ? count : search(from);
    }

    private int search(int from) {
        if (from == count || grades[from] != 0) {
            return from;
        }
        // Comparing the array with itself, one place on, is a vectorised search for the first change.
        int distance = Arrays.mismatch(grades, from, count - 1, grades, from + 1, count);
        return distance < 0 ? count : from + 1 + distance;
    }

    public boolean isZero(int index) {
        return !allOrdinary && grades[index] < 0;
    }

    /** NaN, infinite or too great. */
    public boolean isUnusable(int index) {
        return !allOrdinary && !(grades[index] <= 0);
    }
}
