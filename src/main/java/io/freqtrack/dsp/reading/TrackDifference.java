package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * The mean square of a track's second or fourth difference. It takes only a few estimates in each lag, so its state is
 * small however long the lag.
 */
final class TrackDifference {
    private final int order;
    private final int lag;
    private final int termsPerLag;
    /** A ring of the estimates taken in the last {@code order} lags. */
    private final double[] held;

    /** Estimates that have gone by, and those taken, since the track last broke off. */
    private long seen;

    private long taken;

    private final PooledMean squares = new PooledMean();

    TrackDifference(int order, int lag, int mostTermsPerLag) {
        this.order = order;
        this.lag = lag;
        termsPerLag = Math.min(lag, mostTermsPerLag);
        held = new double[order * termsPerLag];
    }

    void add(double[] cycles, int from, int to) {
        for (long next = nextWanted(); next < seen + (to - from); next = nextWanted()) {
            take(cycles[from + (int) (next - seen)]);
        }
        seen += to - from;
    }

    /** No difference spans this place. */
    void breakOff() {
        seen = 0;
        taken = 0;
    }

    /**
     * Ends a window, and returns its mean square. Earlier windows make up what it lacks of {@code pooledSamples}.
     *
     * @return NaN where the pool has terms for under {@code fewestSamples}
     */
    double closeWindow(double fewestSamples, double pooledSamples) {
        return squares.closeWindow(fewestSamples * termsPerLag / lag, pooledSamples * termsPerLag / lag);
    }

    void save(StateWriter out) {
        out.putLong(seen).putLong(taken).putDoubles(held, 0, (int) Math.min(taken, held.length));
        squares.save(out);
    }

    void restore(StateReader in) {
        seen = in.getLong();
        taken = in.getLong();
        in.getDoubles(held, 0, (int) Math.min(taken, held.length));
        squares.restore(in);
    }

    private long nextWanted() {
        return taken * lag / termsPerLag;
    }

    private void take(double estimate) {
        int oldest = (int) (taken % held.length);
        if (taken >= held.length) {
            double difference = 0;
            double weight = 1;
            double earlier = held[oldest];
            for (int k = 1; k <= order; k++) {
                int slot = oldest + k * termsPerLag;
                double later = k == order ? estimate : held[slot < held.length ? slot : slot - held.length];
                // A track may cross the edge of the band, where it jumps by a turn.
                difference += weight * Cycles.wrap(later - earlier);
                weight *= -(double) (order - k) / k;
                earlier = later;
            }
            squares.add(difference * difference, 1);
        }
        held[oldest] = estimate;
        taken++;
    }
}
