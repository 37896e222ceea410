package io.freqtrack.dsp.frontend;

import io.freqtrack.Text;
import io.freqtrack.dsp.ddc.AnalyticDesign;
import io.freqtrack.dsp.ddc.DecimatorDesign;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Prepares one signal's samples for the estimators: it aligns and swaps I and Q, removes DC, makes real samples analytic, tunes,
 * decimates, recovers the carrier of PSK and squelches. Its output does not depend on how the input is cut.
 */
public final class FrontEnd {
    private final FrontEndSpec spec;
    private final double sampleRateHz;
    private final boolean realInput;
    private final @Nullable SkewCorrector skewCorrector;
    private final @Nullable DcBlocker dcBlocker;
    private final Tuner tuner;
    private final @Nullable Squelch squelch;
    private final @Nullable NotchGuard notchGuard;
    private final LockTally tally = new LockTally();
    /** Input samples since the last reset. */
    private long taken;

    /** Refuses settings that do not suit the rate, by an IllegalArgumentException that names cause and cure. */
    public FrontEnd(FrontEndSpec spec, double sampleRateHz, boolean realInput) {
        check(spec, sampleRateHz, realInput);
        this.spec = spec;
        this.sampleRateHz = sampleRateHz;
        this.realInput = realInput;
        skewCorrector = spec.iqSkew() == 0 ? null : new SkewCorrector(spec.iqSkew());
        dcBlocker = spec.removeDc() ? new DcBlocker(spec.decimate()) : null;
        long unsettled = dcBlocker == null ? 0 : dcBlocker.settlingSamples();
        tuner = newTuner(unsettled);
        Double squelchDb = spec.squelchDb();
        squelch = squelchDb == null ? null : new Squelch(squelchDb, spec.decimate(), spec.hasLoop());
        // The notch takes only a sliver out of PSK, and does not turn its carrier.
        boolean notchPasses = spec.phaseOrder() == 1 && Math.abs(tuner.tunedCycles()) < DecimatorDesign.STOP_CYCLES;
        notchGuard = dcBlocker == null || !notchPasses
                ? null
                : new NotchGuard(dcBlocker.timeConstantSamples(), spec.decimate(), tuner.tunedCycles(), spec.hasLoop());
    }

    private Tuner newTuner(long unsettledInputs) {
        if (spec.autoTune()) {
            return new AutoTuner(spec, sampleRateHz, realInput, unsettledInputs, tally);
        }
        FixedTuner fixed = new FixedTuner(spec.tuneHz(), sampleRateHz, spec.decimate(), realInput, unsettledInputs);
        return spec.phaseOrder() == 1 ? fixed : new PskTuner(fixed, spec.decimate(), spec.phaseOrder(), tally);
    }

    private static void check(FrontEndSpec spec, double sampleRateHz, boolean realInput) {
        if (realInput && spec.swapIq()) {
            throw new IllegalArgumentException(
                    "swapIq needs I and Q, but these samples are real; leave it out, or give a complex format");
        }
        if (realInput && spec.iqSkew() != 0) {
            throw new IllegalArgumentException(
                    "iqSkew needs I and Q, but these samples are real; leave it out, or give a complex format");
        }
        double highestHz = sampleRateHz / 2;
        double lowestHz = realInput ? 0 : -highestHz;
        if (spec.tuneHz() < lowestHz || spec.tuneHz() > highestHz) {
            throw new IllegalArgumentException(
                    "tune must be from " + Text.plain(lowestHz) + " to " + Text.plain(highestHz)
                            + " Hz for " + (realInput ? "real" : "complex") + " samples at " + Text.plain(sampleRateHz)
                            + " S/s, got " + Text.plain(spec.tuneHz())
                            + "; give the offset from the centre, and check the sample rate");
        }
    }

    /**
     * Takes the first {@code count} samples of the arrays, and may overwrite them.
     *
     * @param re at least {@link Chunk#SIZE} long; finite, and at most 2^200 in magnitude
     * @param im likewise; all zero for real input
     * @param count from 1 to {@link Chunk#SIZE}
     */
    public void process(double[] re, double[] im, int count, SignalSink sink) {
        int kept = skewCorrector == null ? count : skewCorrector.process(re, im, count, taken);
        taken += count;
        if (kept == 0) {
            return;
        }
        double[] inPhase = spec.swapIq() ? im : re;
        double[] quadrature = spec.swapIq() ? re : im;
        if (dcBlocker != null) {
            dcBlocker.process(inPhase, quadrature, kept);
        }
        tuner.process(inPhase, quadrature, kept, taken - skewDelay() - kept, afterTuner(sink));
    }

    private SignalSink afterTuner(SignalSink sink) {
        SignalSink guarded = notchGuard == null ? sink : notchGuard.into(sink);
        return squelch == null ? guarded : squelch.into(guarded);
    }

    private int skewDelay() {
        return skewCorrector == null ? 0 : skewCorrector.delay();
    }

    /** Ends the input: hands on the samples that the squelch and automatic tuning hold back, and then resets. */
    public void drain(SignalSink sink) {
        tuner.drain(afterTuner(sink));
        if (squelch != null) {
            squelch.close();
        }
        reset();
    }

    /** It must stay cheap: every gap ends here. */
    private void reset() {
        if (taken == 0) {
            return;
        }
        taken = 0;
        if (dcBlocker != null) {
            dcBlocker.reset();
        }
        tuner.reset();
        if (squelch != null) {
            squelch.reset();
        }
    }

    /** The fixed frequency that has been moved to 0, in cycles per output sample and times the phase order; 0 with automatic tuning. */
    public double tunedCycles() {
        return tuner.tunedCycles() * spec.phaseOrder();
    }

    /** The noise bandwidth of what passes: white noise leaves with its density at the input times this. */
    public double bandwidthHz() {
        double[] correlation = tuner.noiseCorrelation();
        // The noise's density in the middle of its band, where the gain is 1, over its power.
        double density = correlation[0];
        for (int lag = 1; lag < correlation.length; lag++) {
            density += 2 * correlation[lag];
        }
        return sampleRateHz / spec.decimate() / density;
    }

    /** An upper estimate of the heap that this front end holds, without the designs that it shares. */
    public long stateBytes() {
        return 512 + tuner.stateBytes() + (squelch == null ? 0 : 1536) + (long) skewDelay() * Double.BYTES;
    }

    /** How the loop has fared; all zero where there is none. */
    public LockReport lockReport() {
        return tally.report();
    }

    /**
     * The low end of the band that passes, as an offset from the centre; with automatic tuning, of the band that is
     * searched. The decimator is flat there. For real samples, the gain is a half where the band ends near 0 Hz or half
     * the rate.
     */
    public double lowestHz() {
        if (spec.autoTune()) {
            return SearchedBand.of(spec, sampleRateHz, realInput).lowCycles() * sampleRateHz;
        }
        return Math.max(spec.tuneHz() - reachHz(), realInput ? realMarginHz() : -sampleRateHz / 2);
    }

    /** The high end of that band. */
    public double highestHz() {
        double highestHz = sampleRateHz / 2 - (realInput ? realMarginHz() : 0);
        if (spec.autoTune()) {
            return Math.min(
                    highestHz, SearchedBand.of(spec, sampleRateHz, realInput).highCycles() * sampleRateHz);
        }
        return Math.min(highestHz, spec.tuneHz() + reachHz());
    }

    private double reachHz() {
        double outputRateHz = sampleRateHz / spec.decimate();
        double passHz = spec.decimate() == 1 ? Double.POSITIVE_INFINITY : DecimatorDesign.PASS_CYCLES * outputRateHz;
        // Further out, the raised carrier is an alias.
        return spec.phaseOrder() == 1 ? passHz : Math.min(passHz, outputRateHz / 2 / spec.phaseOrder());
    }

    private double realMarginHz() {
        return AnalyticDesign.TRANSITION_CYCLES / 2 * sampleRateHz / (spec.autoTune() ? 1 : spec.decimate());
    }

    /** The most input samples by which an output's position lies behind the newest input. It grows while a loop holds samples back. */
    public double delaySamples() {
        return skewDelay() + tuner.delaySamples() + (squelch == null ? 0 : squelch.delay() * spec.decimate());
    }

    /** What the front end makes of white noise. */
    public NoiseCorrelation noise() {
        return new NoiseCorrelation(tuner.noiseCorrelation(), tuner.noiseCenterCycles());
    }

    /** Writes the count of samples, then the state of each part that the settings call for, in the signal's order. */
    public void save(StateWriter out) {
        out.putLong(taken);
        if (skewCorrector != null) {
            skewCorrector.save(out);
        }
        if (dcBlocker != null) {
            dcBlocker.save(out);
        }
        tuner.save(out);
        if (squelch != null) {
            squelch.save(out);
        }
        if (notchGuard != null) {
            notchGuard.save(out);
        }
    }

    /** Continues from what a front end with the same arguments saved. */
    public void restore(StateReader in) {
        taken = in.getLong();
        if (skewCorrector != null) {
            skewCorrector.restore(in);
        }
        if (dcBlocker != null) {
            dcBlocker.restore(in);
        }
        tuner.restore(in);
        if (squelch != null) {
            squelch.restore(in);
        }
        if (notchGuard != null && in.format() != StateFormat.FIRST) {
            notchGuard.restore(in);
        }
    }
}
