package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.Estimator;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Tells a track's RMSE from the track itself, with no model of the signal or of the noise.
 *
 * <pre>{@code
 * double rmseHz = BlindErrorMeter.rmseCycles(spec, frontEnd.noise(), re, im, 0, count) * outputRateHz;
 * }</pre>
 *
 * <p>It is the larger of two scaled differences of the estimates, which {@link BlindErrorDesign} describes. It cannot
 * see a constant error, nor modulation that the smoother has removed. So the best of several lengths is the first
 * minimum from the short end, and not the lowest value. {@code docs/readings.md} has its accuracy.
 */
public final class BlindErrorMeter {
    /** In lags of the fourth difference: a window with fewer is pooled with those before it. */
    private static final int POOLED_LAGS = 32;

    private static final int FEWEST_LAGS = 2;

    private final BlindErrorDesign design;
    private final TrackDifference noise;
    private final TrackDifference bend;
    /** In a pause the track wanders off for longer than the differences can see. */
    private final PooledMean wander = new PooledMean();

    private double beforePause = Double.NaN;
    private boolean hasEstimates;

    /** @param correlation the colour that the front end gives to white noise */
    public BlindErrorMeter(SmootherSpec smoother, NoiseCorrelation correlation) {
        this(BlindErrorDesign.of(smoother, correlation));
    }

    private BlindErrorMeter(BlindErrorDesign design) {
        this.design = design;
        noise = new TrackDifference(4, design.noiseLag(), 8);
        bend = new TrackDifference(2, design.bendLag(), 4);
    }

    /**
     * Runs an estimator on samples {@code from} up to {@code to}, and returns the RMSE of its settled estimates.
     *
     * @return cycles per sample, or NaN where there are too few samples
     */
    public static double rmseCycles(
            EstimatorSpec spec, NoiseCorrelation correlation, double[] re, double[] im, int from, int to) {
        BlindErrorMeter meter = new BlindErrorMeter(spec.smoother(), correlation);
        Estimator estimator = new Estimator(spec.withEvery(1));
        int settling = SmootherDesign.of(spec.smoother()).settlingLength();
        double[] cycles = Chunk.newArray();
        int running = 0;
        for (int done = from; done < to; done += Chunk.SIZE) {
            int count = estimator.process(re, im, done, Math.min(Chunk.SIZE, to - done), cycles);
            int start = 0;
            for (int i = 0; i < count; i++) {
                running = Double.isNaN(cycles[i]) ? 0 : running + 1;
                if (running < settling) {
                    meter.add(cycles, start, i);
                    meter.breakOff();
                    start = i + 1;
                }
            }
            meter.add(cycles, start, count);
        }
        return meter.closeWindow();
    }

    /** Takes settled estimates in cycles per sample, one for each sample: {@code every} must not have thinned them. */
    public void add(double[] cycles, int from, int to) {
        if (from < to) {
            hasEstimates = true;
            noise.add(cycles, from, to);
            bend.add(cycles, from, to);
        }
    }

    /**
     * The same, where it is known which samples lie in a pause: there the truth is taken to stay where it was.
     *
     * @param skipped how many of the steps come before that of {@code cycles[0]}
     */
    public void add(double[] cycles, int from, int to, PhaseSteps steps, int skipped) {
        add(cycles, from, to);
        for (int i = from; i < to; i++) {
            if (!steps.paused[skipped + i]) {
                beforePause = cycles[i];
            } else if (!Double.isNaN(beforePause)) {
                double error = Cycles.wrap(cycles[i] - beforePause);
                wander.add(error * error, 0);
            }
        }
        wander.add(0, Math.max(0, to - from));
    }

    /** The next estimate does not follow the last: there was a gap, or the smoother starts afresh. */
    public void breakOff() {
        noise.breakOff();
        bend.breakOff();
        beforePause = Double.NaN;
    }

    /** The RMSE in cycles per sample since the last call; NaN where no estimate came, or too few have so far. */
    public double closeWindow() {
        if (!hasEstimates) {
            return Double.NaN;
        }
        hasEstimates = false;
        double fewest = Math.max(8, (double) FEWEST_LAGS * design.noiseLag());
        double pooled = Math.max(64, (double) POOLED_LAGS * design.noiseLag());
        double variance = Math.max(
                design.noiseScale() * noise.closeWindow(fewest, pooled),
                design.bendScale() * bend.closeWindow(fewest, pooled));
        double inPauses = wander.closeWindow(1, pooled);
        return Math.sqrt(inPauses > variance ? inPauses : variance);
    }

    public void save(StateWriter out) {
        design.save(out);
        noise.save(out.putBoolean(hasEstimates));
        bend.save(out);
        wander.save(out.putDouble(beforePause));
    }

    public static BlindErrorMeter restore(StateReader in) {
        BlindErrorMeter meter = new BlindErrorMeter(BlindErrorDesign.restore(in));
        meter.hasEstimates = in.getBoolean();
        meter.noise.restore(in);
        meter.bend.restore(in);
        meter.beforePause = in.getDouble();
        meter.wander.restore(in);
        return meter;
    }
}
