package io.freqtrack.scan.samples;

import java.util.Arrays;

/** Order statistics, which a few wild values do not move. */
public final class Quantiles {
    private Quantiles() {}

    /** NaN where there are no values. */
    public static double median(double[] values) {
        return of(values, 0.5);
    }

    /** The value under which this share of them lies; NaN where there are none. */
    public static double of(double[] values, double share) {
        if (values.length == 0) {
            return Double.NaN;
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(int) Math.min(sorted.length - 1, share * sorted.length)];
    }
}
