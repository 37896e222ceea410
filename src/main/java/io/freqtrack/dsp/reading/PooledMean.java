package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** A mean for each window, in which earlier windows make up for a lack of terms. */
final class PooledMean {
    private double sum;
    private double terms;
    private double pooledSum;
    private double pooledTerms;

    void add(double value, int count) {
        sum += value;
        terms += count;
    }

    /** Ends a window, and returns the mean of at least {@code enough} terms if it has them; NaN under {@code fewest}. */
    double closeWindow(double fewest, double enough) {
        double lacking = Math.max(0, enough - terms);
        double share = lacking < pooledTerms ? lacking / pooledTerms : 1;
        pooledSum = share * pooledSum + sum;
        pooledTerms = share * pooledTerms + terms;
        sum = 0;
        terms = 0;
        return pooledTerms >= fewest ? pooledSum / pooledTerms : Double.NaN;
    }

    void save(StateWriter out) {
        out.putDouble(sum).putDouble(terms).putDouble(pooledSum).putDouble(pooledTerms);
    }

    void restore(StateReader in) {
        sum = in.getDouble();
        terms = in.getDouble();
        pooledSum = in.getDouble();
        pooledTerms = in.getDouble();
    }
}
