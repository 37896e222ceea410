package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.ddc.AnalyticDesign;
import io.freqtrack.dsp.ddc.AnalyticFilter;
import io.freqtrack.dsp.ddc.Decimator;
import io.freqtrack.dsp.ddc.DecimatorByFour;
import io.freqtrack.dsp.ddc.Mixer;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Tunes to a given frequency and decimates. Its output is one run, which begins once the filters are full: until then
 * they pass the whole band and flip the phase, which can leave an unwrapping smoother a turn off for a long time.
 */
final class FixedTuner implements Tuner {
    /** The autocorrelation of noise that no filter has touched. */
    static final double[] WHITE = {1};

    private final int factor;
    private final double cyclesPerInput;
    private final long step;
    private final boolean realInput;
    private final long unsettledInputs;
    private final @Nullable DecimatorByFour byFour;
    private final @Nullable Decimator decimator;
    /** For real input. It runs at the output rate: before the mixer without a decimator, else after the decimator. */
    private final @Nullable AnalyticFilter analytic;

    /** @param unsettledInputs how many input samples feel the start of an earlier filter */
    FixedTuner(double tuneHz, double sampleRateHz, int factor, boolean realInput, long unsettledInputs) {
        this.factor = factor;
        this.realInput = realInput;
        this.unsettledInputs = unsettledInputs;
        cyclesPerInput = tuneHz / sampleRateHz;
        step = tuneHz == 0 ? 0 : Mixer.stepOf(tuneHz, sampleRateHz);
        byFour = DecimatorByFour.suits(factor) ? new DecimatorByFour() : null;
        decimator = factor == 1 ? null : new Decimator(byFour == null ? factor : factor / DecimatorByFour.FACTOR);
        AnalyticDesign design = null;
        if (realInput) {
            design = factor == 1
                    ? AnalyticDesign.beforeTuning()
                    : AnalyticDesign.afterDecimation(cyclesPerInput, factor);
        }
        analytic = design == null ? null : new AnalyticFilter(design, factor > 1 && step != 0);
    }

    @Override
    public void process(double[] re, double[] im, int count, long first, SignalSink sink) {
        long position = first;
        if (analytic != null && decimator == null) {
            analytic.process(re, im, count);
            position -= AnalyticDesign.DELAY;
        }
        if (step != 0) {
            Mixer.mix(step, position, re, im, count);
        }
        int outputs = decimator == null ? count : decimate(decimator, re, im, count, first);
        long partialToCome = partialOutputs() - first / factor;
        if (outputs <= Math.max(0, partialToCome)) {
            return;
        }
        if (partialToCome >= 0) {
            outputs -= (int) partialToCome;
            System.arraycopy(re, (int) partialToCome, re, 0, outputs);
            System.arraycopy(im, (int) partialToCome, im, 0, outputs);
            sink.open(firstPosition(), (unsettledInputs + factor - 1) / factor);
        }
        sink.samples(re, im, re, outputs);
    }

    /** The instant that the first output describes. */
    double firstPosition() {
        return (partialOutputs() + 1.0) * factor - 1 - filterDelaySamples();
    }

    private int partialOutputs() {
        return (byFour == null ? 0 : 1)
                + (decimator == null ? 0 : Decimator.PARTIAL_OUTPUTS)
                + (analytic == null ? 0 : AnalyticFilter.HISTORY);
    }

    private int decimate(Decimator decimator, double[] re, double[] im, int count, long first) {
        int inputs = byFour == null ? count : byFour.process(re, im, count, first);
        int outputs = decimator.process(re, im, 0, inputs, 0);
        // Where the decimator rejects a cosine's image, half of the amplitude goes with it.
        double gain = (realInput && analytic == null ? 2 : 1) / (byFour == null ? 1 : DecimatorByFour.GAIN);
        for (int i = 0; i < outputs; i++) {
            re[i] *= gain;
            im[i] *= gain;
        }
        if (analytic != null && outputs > 0) {
            analytic.process(re, im, outputs);
        }
        return outputs;
    }

    private double filterDelaySamples() {
        double delay = decimator == null ? 0 : decimator.design().delaySamples();
        return (byFour == null ? delay : DecimatorByFour.FACTOR * delay + DecimatorByFour.DELAY)
                + (analytic == null ? 0 : AnalyticDesign.DELAY * factor);
    }

    @Override
    public void drain(SignalSink sink) {}

    @Override
    public void reset() {
        if (byFour != null) {
            byFour.reset();
        }
        if (decimator != null) {
            decimator.reset();
        }
        if (analytic != null) {
            analytic.reset();
        }
    }

    @Override
    public double tunedCycles() {
        return cyclesPerInput * factor;
    }

    @Override
    public double delaySamples() {
        return filterDelaySamples() + (factor - 1);
    }

    @Override
    public long stateBytes() {
        return 512 + (analytic == null ? 0 : 2L * AnalyticFilter.HISTORY * Double.BYTES);
    }

    @Override
    public double[] noiseCorrelation() {
        if (analytic != null) {
            return analytic.design().noiseCorrelation;
        }
        return decimator == null ? WHITE : decimator.design().noiseCorrelation;
    }

    @Override
    public double noiseCenterCycles() {
        return analytic == null ? 0 : analytic.design().noiseCenterCycles - (decimator == null ? cyclesPerInput : 0);
    }

    @Override
    public void save(StateWriter out) {
        if (byFour != null) {
            byFour.save(out);
        }
        if (decimator != null) {
            decimator.save(out);
        }
        if (analytic != null) {
            analytic.save(out);
        }
    }

    @Override
    public void restore(StateReader in) {
        if (byFour != null) {
            byFour.restore(in);
        }
        if (decimator != null) {
            decimator.restore(in);
        }
        if (analytic != null) {
            analytic.restore(in);
        }
    }
}
