package io.freqtrack.dsp.math;

/** Arithmetic on angles and frequencies in cycles. */
public final class Cycles {
    /** Adding this and taking it away again rounds the recursive filters' guard value to 0 and leaves all else. */
    private static final double GUARD_ABSORBER = 1e-100;

    private Cycles() {}

    /** Moves a value by whole turns into [-1/2, 1/2). */
    public static double wrap(double cycles) {
        return cycles - Math.floor(cycles + 0.5);
    }

    /** Wraps the first {@code count} outputs of a filter in place. */
    public static void wrapOutputs(double[] cycles, int count) {
        for (int i = 0; i < count; i++) {
            cycles[i] = wrap(cycles[i] + GUARD_ABSORBER - GUARD_ABSORBER);
        }
    }

    public static void flushGuard(double[] outputs, int count) {
        for (int i = 0; i < count; i++) {
            outputs[i] = outputs[i] + GUARD_ABSORBER - GUARD_ABSORBER;
        }
    }
}
