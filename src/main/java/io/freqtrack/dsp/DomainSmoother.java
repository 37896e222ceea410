package io.freqtrack.dsp;

import io.freqtrack.Internal;
import io.freqtrack.dsp.filter.HopTables;
import io.freqtrack.dsp.filter.ThinnedFilter;
import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.measure.Measurements;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** One estimator's filters: turns {@link Measurements} into estimates, in its domain. */
@Internal
public final class DomainSmoother {
    private final Domain domain;
    private final int every;
    private final SmootherDesign design;
    /** One for each smoothed quantity of the domain, and then, with automatic tuning, one for the mixer. */
    private final ThinnedFilter[] filters;

    private final boolean autoTuned;
    private boolean primed;
    private int dropsBeforeNext;

    public DomainSmoother(EstimatorSpec spec, boolean autoTuned) {
        this.domain = spec.domain();
        this.every = spec.every();
        this.design = SmootherDesign.of(spec.smoother());
        this.autoTuned = autoTuned;
        boolean hops = SmootherDesign.hops(spec.smoother(), every);
        filters = new ThinnedFilter[filterCount(domain, autoTuned)];
        for (int i = 0; i < filters.length; i++) {
            filters[i] = hops ? design.hopTables().newFilter(every) : new ThinnedFilter(design.newFilter(), every);
        }
    }

    /** About how much its saved state takes. */
    public static long stateBytes(EstimatorSpec spec, boolean autoTuned) {
        SmootherSpec smoother = spec.smoother();
        long numbers = 16L + (smoother.smoother().isFinite() ? smoother.length() : 0);
        return numbers * Double.BYTES * filterCount(spec.domain(), autoTuned);
    }

    /** The most that it takes besides, for measurements that wait for the end of a hop. */
    public static long waitingBytes(EstimatorSpec spec, boolean autoTuned) {
        long numbers = SmootherDesign.hops(spec.smoother(), spec.every()) ? HopTables.mostWaiting(spec.every()) : 0;
        return numbers * Double.BYTES * filterCount(spec.domain(), autoTuned);
    }

    public SmootherDesign design() {
        return design;
    }

    /** Starts afresh: the next measurement primes the filters, and its estimate is emitted. */
    public void reset() {
        primed = false;
        dropsBeforeNext = 0;
    }

    /** False until the first measurement since the last reset. */
    public boolean isRunning() {
        return primed;
    }

    /** How many measurements go by before the next whose estimate is emitted. */
    public int dropsBeforeNext() {
        return dropsBeforeNext;
    }

    /** Lets a sample without a measurement go by, after which the filters start afresh. True if it was due to emit. */
    boolean skip() {
        primed = false;
        return advance(1) == 1;
    }

    /**
     * Writes the emitted estimates, in cycles per sample, to the start of a chunk-sized array and returns their count.
     * They are wrapped to [-1/2, 1/2) before the mixer's smoothed frequency is added.
     */
    public int process(Measurements in, double[] cycles) {
        if (in.count() == 0) {
            return 0;
        }
        int first = dropsBeforeNext;
        int kept = advance(in.count());
        estimate(in, cycles, first, false, kept);
        return kept;
    }

    /** The same, with the same bits. It also writes an estimate for each measurement, emitted or not. */
    public int process(Measurements in, double[] cycles, double[] unthinned) {
        if (in.count() == 0) {
            return 0;
        }
        int first = dropsBeforeNext;
        int kept = advance(in.count());
        estimate(in, unthinned, first, true, in.count());
        for (int i = 0; i < kept; i++) {
            cycles[i] = unthinned[first + i * every];
        }
        return kept;
    }

    /** Writes {@code kept} estimates: those that are emitted, from the measurement {@code first} on, or all. */
    private void estimate(Measurements in, double[] cycles, int first, boolean all, int kept) {
        SmootherScratch scratch = SmootherScratch.ofThisThread();
        int count = in.count();
        switch (domain) {
            case ANGLE, UNWRAPPED -> smooth(0, in.angles(), count, cycles, first, all);
            case COMPLEX -> {
                smooth(0, in.re, count, scratch.smoothed, first, all);
                smooth(1, in.im, count, scratch.smoothedIm, first, all);
                Kernels.current().angles().cycles(scratch.smoothed, scratch.smoothedIm, kept, scratch.ratios, cycles);
            }
            case WEIGHTED -> {
                multiply(in.angles(), in.magnitudes(), count, cycles);
                smooth(0, cycles, count, cycles, first, all);
                smooth(1, in.magnitudes(), count, scratch.smoothed, first, all);
                divide(cycles, scratch.smoothed, kept);
            }
        }
        Cycles.wrapOutputs(cycles, kept);
        if (autoTuned) {
            smooth(filters.length - 1, in.tunedCycles, count, scratch.smoothed, first, all);
            for (int i = 0; i < kept; i++) {
                cycles[i] += scratch.smoothed[i];
            }
        }
        primed = true;
    }

    public void save(StateWriter out) {
        out.putBoolean(primed).putInt(dropsBeforeNext);
        if (primed) {
            for (ThinnedFilter filter : filters) {
                filter.save(out);
            }
        }
    }

    public void restore(StateReader in) {
        primed = in.getBoolean();
        dropsBeforeNext = in.getInt();
        if (primed) {
            for (ThinnedFilter filter : filters) {
                filter.restore(in);
            }
        }
    }

    private static int filterCount(Domain domain, boolean autoTuned) {
        return (domain == Domain.COMPLEX || domain == Domain.WEIGHTED ? 2 : 1) + (autoTuned ? 1 : 0);
    }

    /** Moves on by {@code count} measurements, and returns how many of them emit. */
    private int advance(int count) {
        int kept = dropsBeforeNext < count ? (count - 1 - dropsBeforeNext) / every + 1 : 0;
        dropsBeforeNext += kept * every - count;
        return kept;
    }

    private void smooth(int index, double[] input, int count, double[] out, int first, boolean all) {
        ThinnedFilter filter = filters[index];
        if (!primed) {
            filter.prime(input[0]);
        }
        boolean unwrap = index == 0 && domain == Domain.UNWRAPPED;
        if (all) {
            filter.all(input, out, count, first, unwrap);
        } else {
            filter.emitted(input, out, count, first, unwrap);
        }
    }

    private static void multiply(double[] a, double[] b, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * b[i];
        }
    }

    private static void divide(double[] values, double[] by, int count) {
        for (int i = 0; i < count; i++) {
            values[i] /= by[i];
        }
    }
}
