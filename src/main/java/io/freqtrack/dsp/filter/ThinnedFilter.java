package io.freqtrack.dsp.filter;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** A smoother of whose outputs one in {@code every} is emitted. This one works out all, and drops the others. */
public sealed class ThinnedFilter permits HoppingFilter {
    final int every;
    private final Filter filter;

    public ThinnedFilter(Filter filter, int every) {
        this.filter = filter;
        this.every = every;
    }

    /** Starts as if the input had always been {@code value}. */
    public void prime(double value) {
        filter.prime(value);
    }

    /**
     * Takes up to a chunk of inputs, and writes the emitted outputs to the start of a chunk-sized array, which may be
     * the same.
     *
     * @param first the index of the first input that emits, which may lie beyond these
     * @param unwrap whether they are angles in cycles, to be unwrapped; an output may then be off by whole turns
     */
    public void emitted(double[] in, double[] out, int count, int first, boolean unwrap) {
        filter.smooth(in, out, 0, count, unwrap);
        if (every > 1) {
            for (int i = first, kept = 0; i < count; i += every) {
                out[kept++] = out[i];
            }
        }
    }

    /** The same, with an output for each input. Those that are emitted have the same bits. */
    public void all(double[] in, double[] out, int count, int first, boolean unwrap) {
        filter.smooth(in, out, 0, count, unwrap);
    }

    public void save(StateWriter out) {
        filter.save(out);
    }

    public void restore(StateReader in) {
        filter.restore(in);
    }
}
