package io.freqtrack.channel.signal;

import io.freqtrack.dsp.ErrorTheory;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.measure.NoiseCorrelation;

/** A window's signal-to-noise ratio, and the RMSE that theory expects from it. NaN stands for what cannot be told. */
record ErrorBars(double snrDb, double expectedRmseHz) {
    static final ErrorBars NONE = new ErrorBars(Double.NaN, Double.NaN);

    /** How far from 0 Hz the front end is trusted to keep an automatically tuned signal, in cycles per sample. */
    private static final double AUTO_TUNED_PEAK_CYCLES = 0.25;

    static ErrorBars of(WindowSums sums, long window, SnrWindows meters, EstimatorSpec estimator, CallContext context) {
        NoiseCorrelation noise = context.passband().noise();
        if (noise == null || context.settings().frontEnd().phaseOrder() > 1) {
            // The theory is for a carrier behind a fixed filter, and raising a signal to a power changes its noise.
            return NONE;
        }
        double rateHz = context.stream().rateHz() / context.decimate();
        double tone = 0;
        double peak = AUTO_TUNED_PEAK_CYCLES;
        if (!context.settings().frontEnd().autoTune()) {
            tone = Cycles.wrap(sums.meanOffsetHz() / rateHz - context.passband().tunedCycles());
            peak = Math.abs(tone) + sums.widestDeviationHz() / rateHz;
        }
        double snr = meters.snr(window, noise, tone);
        if (Double.isNaN(snr)) {
            return NONE;
        }
        ErrorTheory theory = new ErrorTheory(SmootherDesign.of(estimator.smoother()), estimator.domain(), noise);
        return new ErrorBars(10 * StrictMath.log10(snr), theory.rmseCycles(snr, tone, peak) * rateHz);
    }
}
