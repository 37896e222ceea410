package io.freqtrack.scan.inspect;

import io.freqtrack.scan.samples.Samples;
import java.util.Arrays;

/**
 * How a baseband's instantaneous frequency moves.
 *
 * @param holdSamples for how long it stays alike: a symbol, for random FSK
 * @param inSteps whether it jumps and rests, and does not glide
 * @param slope its drift in cycles per position squared, or 0 where chance explains that
 */
record Movement(double holdSamples, boolean inSteps, double slope) {
    private static final int MOST_SAMPLES = 1 << 16;
    /** Gliding gives the changes a kurtosis of 3 at most. */
    private static final double STEP_KURTOSIS = 3.8;
    /** Within so few samples, steps and glides look alike, and only data move that fast. */
    private static final int BRIEF_SAMPLES = 6;

    private static final int DRIFT_PARTS = 12;

    static Movement of(Samples z, Activity activity) {
        double[] steps = new double[Math.min(MOST_SAMPLES, activity.onSamples())];
        int count = 0;
        for (Activity.Run run : activity.runs()) {
            for (int i = run.from() + 1; i < run.to() && count < steps.length; i++) {
                steps[count++] = StrictMath.atan2(productIm(z, i), productRe(z, i));
            }
        }
        double mean = Arrays.stream(steps, 0, count).average().orElse(0);
        steps = Arrays.stream(steps, 0, count).map(step -> step - mean).toArray();
        // Noise lies at lag 0, and a little at lag 1. Random symbols give a triangle.
        double half = Math.max(correlation(steps, 1), correlation(steps, 2)) / 2;
        int lag = 2;
        while (lag < count / 4 && correlation(steps, lag) > half) {
            lag += 1 + lag / 8;
        }
        double hold = 2 * lag - 2;
        return new Movement(
                hold,
                hold <= BRIEF_SAMPLES || changeKurtosis(steps, (int) hold / 4) > STEP_KURTOSIS,
                slope(z, activity));
    }

    private static double productRe(Samples z, int i) {
        return z.re(i) * z.re(i - 1) + z.im(i) * z.im(i - 1);
    }

    private static double productIm(Samples z, int i) {
        return z.im(i) * z.re(i - 1) - z.re(i) * z.im(i - 1);
    }

    private static double correlation(double[] values, int lag) {
        double sum = 0;
        for (int i = lag; i < values.length; i++) {
            sum += values[i] * values[i - lag];
        }
        return sum / Math.max(1, values.length - lag);
    }

    /** Of the change from the mean of so many values to the mean of the next. */
    private static double changeKurtosis(double[] values, int length) {
        double[] sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
        double second = 0;
        double fourth = 0;
        for (int i = 2 * length; i < sums.length; i++) {
            double change = sums[i] - 2 * sums[i - length] + sums[i - 2 * length];
            second += change * change;
            fourth += change * change * change * change;
        }
        return fourth * (sums.length - 2 * length) / (second * second);
    }

    private static double slope(Samples z, Activity activity) {
        Activity.Run whole = activity.whole();
        double[] means = new double[DRIFT_PARTS];
        int part = (whole.count() - 1) / DRIFT_PARTS;
        double moment = 0;
        double spread = 0;
        for (int p = 0; p < DRIFT_PARTS; p++) {
            double re = 0;
            double im = 0;
            for (int i = whole.from() + 1 + p * part; i < whole.from() + 1 + (p + 1) * part; i++) {
                re += productRe(z, i);
                im += productIm(z, i);
            }
            means[p] = StrictMath.atan2(im, re) / (2 * Math.PI);
            double x = p - (DRIFT_PARTS - 1) / 2.0;
            moment += x * means[p];
            spread += x * x;
        }
        double mean = Arrays.stream(means).average().orElse(0);
        double explained = moment * moment / spread;
        double all = Arrays.stream(means)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return explained > 0.8 * all ? moment / spread / (part * z.step() * z.step()) : 0;
    }
}
