package io.freqtrack.scan.samples;

import java.util.Arrays;

/** Order statistics, which a few wild values do not move. */
public final class Quantiles {
    private Quantiles() {}

    /** NaN where there are no values. */
    public static double median(double[] values) {
        return of(values, 0.5);
    }

    /** Of the values from the index {@code from} up to {@code to}; NaN where there are none. */
    public static double median(double[] values, int from, int to) {
        return select(Arrays.copyOfRange(values, from, to), (to - from) / 2);
    }

    /** The value under which this share of them lies; NaN where there are none. */
    public static double of(double[] values, double share) {
        if (values.length == 0) {
            return Double.NaN;
        }
        return select(values.clone(), (int) Math.min(values.length - 1, share * values.length));
    }

    /** Hoare's selection, which leaves unsorted what cannot hold the rank. NaN ranks highest, as in a sort. */
    private static double select(double[] values, int rank) {
        int known = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                values[known++] = value;
            }
        }
        if (rank >= known) {
            return Double.NaN;
        }
        int low = 0;
        int high = known - 1;
        while (low < high) {
            double pivot = middleOf(values[low], values[rank], values[high]);
            int up = low;
            int down = high;
            while (up <= down) {
                while (values[up] < pivot) {
                    up++;
                }
                while (values[down] > pivot) {
                    down--;
                }
                if (up <= down) {
                    double swapped = values[up];
                    values[up++] = values[down];
                    values[down--] = swapped;
                }
            }
            low = down < rank ? up : low;
            high = rank < up ? down : high;
        }
        return values[rank];
    }

    private static double middleOf(double a, double b, double c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }
}
