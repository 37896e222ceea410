package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * A mean for each window, in which the latest windows make up for a lack of terms. Older ones drop out altogether: with
 * a fading memory, a moment of noise would outweigh a clean signal for a long time.
 */
final class PooledMean {
    private static final int GROUPS = 6;

    private double sum;
    private double terms;
    // Earlier windows in groups, the latest first. All but that one have a fair share of a full pool.
    private final double[] groupSums = new double[GROUPS];
    private final double[] groupTerms = new double[GROUPS];

    void add(double value, int count) {
        sum += value;
        terms += count;
    }

    /** Ends a window, and returns the mean of at least {@code enough} terms if it has them; NaN under {@code fewest}. */
    double closeWindow(double fewest, double enough) {
        double pooledSum = sum;
        double pooledTerms = terms;
        for (int group = 0; group < GROUPS && pooledTerms < enough; group++) {
            double lacking = enough - pooledTerms;
            double share = lacking < groupTerms[group] ? lacking / groupTerms[group] : 1;
            pooledSum += share * groupSums[group];
            pooledTerms += share * groupTerms[group];
        }
        if (groupTerms[0] >= enough / (GROUPS - 1)) {
            System.arraycopy(groupSums, 0, groupSums, 1, GROUPS - 1);
            System.arraycopy(groupTerms, 0, groupTerms, 1, GROUPS - 1);
            groupSums[0] = groupTerms[0] = 0;
        }
        groupSums[0] += sum;
        groupTerms[0] += terms;
        sum = terms = 0;
        return pooledTerms >= fewest ? pooledSum / pooledTerms : Double.NaN;
    }

    void save(StateWriter out) {
        out.putDouble(sum).putDouble(terms).putDoubles(groupSums).putDoubles(groupTerms);
    }

    void restore(StateReader in) {
        sum = in.getDouble();
        terms = in.getDouble();
        in.getDoubles(groupSums);
        in.getDoubles(groupTerms);
    }
}
