package io.freqtrack.dsp.measure;

import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.math.Chunk;

/**
 * One chunk's conjugate products, which all estimators of a signal share. Angles and magnitudes are worked out once,
 * when first asked for. There is one for each thread, and none for each signal.
 */
public final class Measurements {
    private static final ThreadLocal<Measurements> OF_THREAD = ThreadLocal.withInitial(Measurements::new);

    public final double[] re = Chunk.newArray();
    public final double[] im = Chunk.newArray();
    /** The mixer's share of each product's angle, with automatic tuning. */
    public final double[] tunedCycles = Chunk.newArray();

    private final double[] ratios = Chunk.newArray();
    private final double[] angles = Chunk.newArray();
    private final double[] magnitudes = Chunk.newArray();

    final SampleGrades grades = new SampleGrades();

    private boolean hasAngles;
    private boolean hasMagnitudes;
    private int count;

    private Measurements() {}

    public static Measurements ofThisThread() {
        return OF_THREAD.get();
    }

    public int count() {
        return count;
    }

    /** Says that the arrays hold new products. */
    void filled(int newCount) {
        count = newCount;
        hasAngles = false;
        hasMagnitudes = false;
    }

    public double[] angles() {
        if (!hasAngles) {
            Kernels.current().angles().cycles(re, im, count, ratios, angles);
            hasAngles = true;
        }
        return angles;
    }

    public double[] magnitudes() {
        if (!hasMagnitudes) {
            magnitudes(re, im, count, magnitudes);
            hasMagnitudes = true;
        }
        return magnitudes;
    }

    private static void magnitudes(double[] re, double[] im, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
        }
    }
}
