package io.freqtrack.dsp.math;

/** The ideal low-pass under Kaiser's window, as a function of continuous time. */
public final class Kaiser {
    private Kaiser() {}

    /**
     * The impulse response, whose integral is close to 1.
     *
     * @param time from the middle, in samples; at most {@code halfLength} either way
     * @param cutoffCycles where the gain is a half
     * @param rejectionDb of the first side lobe; over 50
     */
    public static double lowPass(double time, double halfLength, double cutoffCycles, double rejectionDb) {
        double beta = 0.1102 * (rejectionDb - 8.7);
        double edge = time / halfLength;
        double ideal =
                time == 0 ? 2 * cutoffCycles : StrictMath.sin(2 * Math.PI * cutoffCycles * time) / (Math.PI * time);
        return ideal * besselI0(beta * Math.sqrt(1 - edge * edge)) / besselI0(beta);
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-17 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
