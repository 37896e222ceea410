package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.carrier.Candidate;
import io.freqtrack.dsp.ddc.AnalyticDesign;
import io.freqtrack.dsp.ddc.AnalyticFilter;
import io.freqtrack.dsp.ddc.DecimatorDesign;
import io.freqtrack.dsp.frontend.Downconverter.Route;
import io.freqtrack.dsp.frontend.LockTally.Cause;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the strongest signal and follows it: a {@link Searcher} proposes one, and a {@link Follower} keeps to it. All
 * decisions fall on ticks of the sample count, so cuts cannot move them.
 */
final class AutoTuner implements Tuner {
    private static final int TICK_OUTPUTS = 16;
    private static final int MIN_TICK_SAMPLES = 64;
    /** A word's gap in Morse at 9 words a minute. */
    private static final double LONGEST_PAUSE_SECONDS = 1;

    private static final int LONGEST_PAUSE_LEAST_OUTPUTS = 64;
    private static final int LONGEST_PAUSE_MOST_OUTPUTS = 4096;
    /** A signal that is found this many output rates from the last is another. */
    private static final double ANOTHER_SIGNAL_CYCLES = 0.3;

    private static final long FOLLOWER_BYTES = 5000;
    private static final long ANALYTIC_BYTES = 3L * AnalyticFilter.HISTORY * Double.BYTES;
    private static final ThreadLocal<double[][]> REAL = ThreadLocal.withInitial(() -> new double[2][Chunk.SIZE]);

    private final int factor;
    private final int order;
    private final boolean realInput;
    private final int tickSamples;
    private final int longestPause;
    private final long unsettledInputs;
    /** For real samples. PSK does without, as it is often wide enough to reach into what this filter removes. */
    private final @Nullable AnalyticFilter analytic;

    private final SearchedBand band;
    private final Searcher searcher;
    private final LockTally tally;

    private @Nullable Follower follower;
    /** Where the last output was tuned, or NaN. It outlasts a reset, as a window may. */
    private double lastCycles = Double.NaN;

    private Cause idleCause = Cause.SEARCHING;

    /** @param unsettledInputs how many input samples feel the start of an earlier filter; the search waits for them */
    AutoTuner(FrontEndSpec spec, double sampleRateHz, boolean realInput, long unsettledInputs, LockTally tally) {
        factor = spec.decimate();
        order = spec.phaseOrder();
        this.realInput = realInput;
        this.tally = tally;
        analytic = realInput && order == 1 ? new AnalyticFilter(AnalyticDesign.beforeTuning(), false) : null;
        this.unsettledInputs = unsettledInputs + (analytic == null ? 0 : AnalyticFilter.HISTORY);
        tickSamples = Math.max(MIN_TICK_SAMPLES, TICK_OUTPUTS * factor);
        double pause = LONGEST_PAUSE_SECONDS * sampleRateHz / factor;
        longestPause = (int) Math.max(LONGEST_PAUSE_LEAST_OUTPUTS, Math.min(LONGEST_PAUSE_MOST_OUTPUTS, pause));
        band = SearchedBand.of(spec, sampleRateHz, realInput);
        searcher = new Searcher(band, sampleRateHz, tickSamples, factor, realInput, order > 1);
    }

    @Override
    public void process(double[] re, double[] im, int count, long first, SignalSink sink) {
        double[] realRe = re;
        double[] realIm = im;
        if (analytic != null) {
            double[][] real = REAL.get();
            realRe = real[0];
            realIm = real[1];
            System.arraycopy(re, 0, realRe, 0, count);
            Arrays.fill(realIm, 0, count, 0);
            analytic.process(re, im, count);
        }
        int from = (int) Math.max(0, Math.min(count, unsettledInputs - first));
        tally.pass(from, idleCause);
        while (from < count) {
            int toTick = tickSamples - (int) ((first + from - unsettledInputs) % tickSamples);
            int to = Math.min(count, from + toTick);
            searcher.add(re, im, from, to, first + from);
            searcher.addReal(realRe, realIm, from, to, first + from);
            tally.pass(to - from, cause());
            if (follower != null) {
                long written = follower.written();
                boolean real = follower.takesRealSamples();
                follower.process(real ? realRe : re, real ? realIm : im, from, to, sink);
                tally.lock((follower.written() - written) * factor);
            }
            if (to - from == toTick) {
                tick(first + to, sink);
            }
            from = to;
        }
    }

    private Cause cause() {
        if (follower == null || (follower.kind() == Candidate.Kind.GUESS && !follower.hasLocked())) {
            return idleCause;
        }
        return follower.isAway() && follower.hasLocked() ? Cause.FADED : Cause.UNSTEADY;
    }

    private void tick(long nextSample, SignalSink sink) {
        if (follower != null) {
            follower.tick();
            if (follower.written() > 0 && follower.isPresent()) {
                lastCycles = follower.cycles();
            }
            if (follower.isLost() || searcher.hasMissed() || band.isLeftBy(follower.cycles(), factor)) {
                letGo(false, sink);
                searcher.restart();
                return;
            }
        }
        Candidate found = searcher.tick(follower);
        if (found != null) {
            letGo(false, sink);
            follow(found, nextSample);
        } else if (follower == null && idleCause == Cause.UNSTEADY && searcher.foundNothing()) {
            idleCause = Double.isNaN(lastCycles) ? Cause.SEARCHING : Cause.FADED;
        }
    }

    private void follow(Candidate signal, long firstSample) {
        boolean filtered = analytic != null && signal.cycles() >= Searcher.LOW_AUDIO_CYCLES;
        Route route = !realInput || filtered ? Route.COMPLEX : Downconverter.routeOfReal(signal.cycles(), factor);
        boolean another = Math.abs(Cycles.wrap(signal.cycles() - lastCycles)) * factor > ANOTHER_SIGNAL_CYCLES;
        follower = new Follower(factor, order, longestPause, route, signal);
        follower.start((double) (firstSample - (filtered ? AnalyticDesign.DELAY : 0)), another);
    }

    private void letGo(boolean inputEnds, SignalSink sink) {
        if (follower == null) {
            return;
        }
        idleCause = cause();
        long written = follower.written();
        boolean lost = !inputEnds || follower.isAway();
        follower.end(inputEnds, sink);
        tally.lock((follower.written() - written) * factor);
        if (follower.written() > 0) {
            tally.end(lost, follower.isAnotherSignal());
            lastCycles = written == 0 ? follower.cycles() : lastCycles;
        }
        follower = null;
    }

    @Override
    public void drain(SignalSink sink) {
        letGo(true, sink);
    }

    @Override
    public void reset() {
        if (analytic != null) {
            analytic.reset();
        }
        searcher.reset();
        follower = null;
    }

    @Override
    public double tunedCycles() {
        return 0;
    }

    @Override
    public double delaySamples() {
        double held = follower == null ? 0 : follower.extraDelaySamples() + (double) follower.waiting() * factor;
        double filters = Downconverter.decimatorDelaySamples(factor) + (realInput ? AnalyticDesign.DELAY : 0);
        return filters + (factor - 1) + (double) LockDetector.DELAY * factor + held;
    }

    @Override
    public long stateBytes() {
        return searcher.stateBytes()
                + FOLLOWER_BYTES
                + PhaseTracker.stateBytes(order)
                + (realInput ? ANALYTIC_BYTES : 0);
    }

    @Override
    public double[] noiseCorrelation() {
        if (factor > 1) {
            return DecimatorDesign.of(factor).noiseCorrelation;
        }
        return realInput ? AnalyticDesign.beforeTuning().noiseCorrelation : FixedTuner.WHITE;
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
        searcher.save(out);
        out.putDouble(lastCycles).putBoolean(follower != null);
        if (follower != null) {
            follower.save(out);
        }
    }

    @Override
    public void restore(StateReader in) {
        reset();
        if (analytic != null) {
            analytic.restore(in);
        }
        searcher.restore(in);
        lastCycles = in.format() == StateFormat.FIRST ? Double.NaN : in.getDouble();
        follower = in.getBoolean() ? Follower.restore(in, factor, order, longestPause) : null;
    }
}
