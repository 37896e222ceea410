package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.carrier.CarrierLoop;
import io.freqtrack.dsp.carrier.CarrierSearch;
import io.freqtrack.dsp.ddc.AnalyticDesign;
import io.freqtrack.dsp.ddc.AnalyticFilter;
import io.freqtrack.dsp.ddc.DecimatorDesign;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Finds the strongest narrow signal and follows it. A {@link CarrierSearch} proposes a frequency, a {@link CarrierLoop}
 * follows it, and a {@link Gate} lets the output pass while its phase is steady. The search goes on now and then, in
 * case a much stronger signal has come. All decisions fall on ticks of the sample count, so cuts cannot move them.
 */
final class AutoTuner implements Tuner {
    private static final int TICK_OUTPUTS = 16;
    private static final int MIN_TICK_SAMPLES = 64;
    private static final int REST_TICKS = 24;
    /** Searches in a row that find nothing, after which a steady phase is taken for narrow-band noise. */
    private static final int MAX_MISSES = 2;

    private static final int LOCK_WINDOW = 64;
    /** The mean steadiness is 0.65 at about 2 dB, and 0.35 at -2 dB. Noise gives 0 or less, give or take 0.09. */
    private static final double LOCKS_AT = 0.65;

    private static final double UNLOCKS_AT = 0.35;
    /** What a proposed frequency is given to lock. */
    private static final int TRIAL_OUTPUTS = 2 * LOCK_WINDOW;

    private static final ThreadLocal<double[]> TUNED_CYCLES = ThreadLocal.withInitial(() -> new double[Chunk.SIZE]);

    private final int factor;
    private final int tickSamples;
    private final long unsettledInputs;
    private final @Nullable AnalyticFilter analytic;
    private final CarrierSearch search;
    private final CarrierLoop loop;
    private final Gate lock;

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
        loop = new CarrierLoop(factor);
        lock = new Gate(AutoTuner::steadiness, LOCK_WINDOW, LOCKS_AT, UNLOCKS_AT, factor, true);
    }

    /** The cosine of the phase step over two samples: over one, filtered noise is too steady itself. */
    private static double steadiness(double re, double im, double earlierRe, double earlierIm) {
        double scale = Math.sqrt((re * re + im * im) * (earlierRe * earlierRe + earlierIm * earlierIm));
        return scale > 0 ? (re * earlierRe + im * earlierIm) / scale : 0;
    }

    @Override
    public void process(double[] re, double[] im, int count, long first, SignalSink sink) {
        if (analytic != null) {
            analytic.process(re, im, count);
        }
        lock.into(sink);
        double[] tunedCycles = TUNED_CYCLES.get();
        int from = (int) Math.max(0, Math.min(count, unsettledInputs - first));
        while (from < count) {
            int toTick = tickSamples - (int) ((first + from - unsettledInputs) % tickSamples);
            int to = Math.min(count, from + toTick);
            if (restTicks == 0) {
                search.add(re, im, from, to, first + from);
            }
            if (following) {
                lock.samples(re, im, tunedCycles, loop.process(re, im, from, to, tunedCycles));
            }
            if (to - from == toTick) {
                tick(first + to);
            }
            from = to;
        }
    }

    private void tick(long nextSample) {
        if (following && (loop.signalVanished() || (loop.outputs() >= TRIAL_OUTPUTS && !lock.isHigh()))) {
            letGo();
            // The spectrum so far may still show the signal that has gone.
            search.reset();
        } else if (restTicks > 0) {
            restTicks--;
        } else {
            switch (search.look(following ? loop.cycles() : Double.NaN)) {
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
        lock.abandon();
        loop.start(cycles);
        // The lock takes longer than the decimator to settle, so all that passes is settled.
        lock.open(firstSample + factor - 1 - filterDelaySamples(), 0);
        following = true;
        rest();
    }

    private void rest() {
        restTicks = REST_TICKS;
        misses = 0;
    }

    private void letGo() {
        lock.abandon();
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
        lock.into(sink).close();
    }

    @Override
    public void reset() {
        if (analytic != null) {
            analytic.reset();
        }
        search.reset();
        lock.reset();
        letGo();
    }

    @Override
    public double tunedCycles() {
        return 0;
    }

    @Override
    public double delaySamples() {
        return filterDelaySamples() + (factor - 1) + lock.delay() * factor;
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
            loop.save(out);
            lock.save(out);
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
            loop.restore(in);
            lock.restore(in);
        }
    }
}
