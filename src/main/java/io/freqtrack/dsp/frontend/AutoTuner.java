package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.carrier.CarrierSearch;
import io.freqtrack.dsp.ddc.AnalyticDesign;
import io.freqtrack.dsp.ddc.AnalyticFilter;
import io.freqtrack.dsp.ddc.DecimatorDesign;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Finds the strongest narrow signal and follows it. A {@link CarrierSearch} proposes a frequency, and a {@link Follower}
 * follows it. The search goes on now and then, in
 * case a much stronger signal has come. All decisions fall on ticks of the sample count, so cuts cannot move them.
 */
final class AutoTuner implements Tuner {
    private static final int TICK_OUTPUTS = 16;
    private static final int MIN_TICK_SAMPLES = 64;
    private static final int REST_TICKS = 24;
    /** Searches in a row that find nothing, after which a steady phase is taken for narrow-band noise. */
    private static final int MAX_MISSES = 2;

    private static final ThreadLocal<double[]> TUNED_CYCLES = ThreadLocal.withInitial(() -> new double[Chunk.SIZE]);

    private final int factor;
    private final int tickSamples;
    private final long unsettledInputs;
    private final @Nullable AnalyticFilter analytic;
    private final CarrierSearch search;
    private final Follower follower;

    private boolean following;
    private int restTicks;
    private int misses;

    /** @param unsettledInputs how many input samples feel the start of an earlier filter; the search waits for them */
    AutoTuner(int factor, boolean realInput, long unsettledInputs) {
        this.factor = factor;
        this.unsettledInputs = unsettledInputs + (realInput ? AnalyticFilter.HISTORY : 0);
        tickSamples = Math.max(MIN_TICK_SAMPLES, TICK_OUTPUTS * factor);
        analytic = realInput ? new AnalyticFilter(AnalyticDesign.beforeTuning(), false) : null;
        search = new CarrierSearch(factor, realInput);
        follower = new Follower(factor);
    }

    @Override
    public void process(double[] re, double[] im, int count, long first, SignalSink sink) {
        if (analytic != null) {
            analytic.process(re, im, count);
        }
        follower.lock.into(sink);
        double[] tunedCycles = TUNED_CYCLES.get();
        int from = (int) Math.max(0, Math.min(count, unsettledInputs - first));
        while (from < count) {
            int toTick = tickSamples - (int) ((first + from - unsettledInputs) % tickSamples);
            int to = Math.min(count, from + toTick);
            if (restTicks == 0) {
                search.add(re, im, from, to, first + from);
            }
            if (following) {
                follower.process(re, im, from, to, tunedCycles);
            }
            if (to - from == toTick) {
                tick(first + to);
            }
            from = to;
        }
    }

    private void tick(long nextSample) {
        if (following && follower.hasLost()) {
            letGo();
            // The spectrum so far may still show the signal that has gone.
            search.reset();
        } else if (restTicks > 0) {
            restTicks--;
        } else {
            switch (search.look(following ? follower.loop.cycles() : Double.NaN)) {
                case BUSY -> {}
                case NOTHING -> {
                    if (following && search.isConclusive() && ++misses == MAX_MISSES) {
                        letGo();
                    }
                }
                case KEEP -> rest();
                case FOUND -> follow(search.foundCycles(), nextSample);
            }
        }
    }

    private void follow(double cycles, long firstSample) {
        follower.start(cycles, firstSample + factor - 1 - filterDelaySamples());
        following = true;
        rest();
    }

    private void rest() {
        restTicks = REST_TICKS;
        misses = 0;
    }

    private void letGo() {
        follower.lock.abandon();
        following = false;
        restTicks = 0;
        misses = 0;
    }

    private double filterDelaySamples() {
        return (factor == 1 ? 0 : DecimatorDesign.of(factor).delaySamples())
                + (analytic == null ? 0 : AnalyticDesign.DELAY);
    }

    @Override
    public void drain(SignalSink sink) {
        follower.lock.into(sink).close();
    }

    @Override
    public void reset() {
        if (analytic != null) {
            analytic.reset();
        }
        search.reset();
        follower.lock.reset();
        letGo();
    }

    @Override
    public double tunedCycles() {
        return 0;
    }

    @Override
    public double delaySamples() {
        return filterDelaySamples() + (factor - 1) + follower.lock.delay() * factor;
    }

    @Override
    public double[] noiseCorrelation() {
        if (factor > 1) {
            return DecimatorDesign.of(factor).noiseCorrelation;
        }
        return analytic == null ? FixedTuner.WHITE : analytic.design().noiseCorrelation;
    }

    /** For undecimated real input the true middle moves with the mixer; the noise's meter notices, and abstains. */
    @Override
    public double noiseCenterCycles() {
        return 0;
    }

    @Override
    public void save(StateWriter out) {
        if (analytic != null) {
            analytic.save(out);
        }
        search.save(out);
        out.putInt(restTicks).putInt(misses).putBoolean(following);
        if (following) {
            follower.save(out);
        }
    }

    @Override
    public void restore(StateReader in) {
        reset();
        if (analytic != null) {
            analytic.restore(in);
        }
        search.restore(in);
        restTicks = in.getInt();
        misses = in.getInt();
        following = in.getBoolean();
        if (following) {
            follower.restore(in);
        }
    }
}
