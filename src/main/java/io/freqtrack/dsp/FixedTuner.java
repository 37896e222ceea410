package io.freqtrack.dsp;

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
    private final @Nullable Quarterer quarterer;
    private final @Nullable Decimator decimator;
    /** For real input. It runs at the output rate: before the mixer without a decimator, else after the decimator. */
    private final @Nullable SidebandFilter sideband;

    /** @param unsettledInputs how many input samples feel the start of an earlier filter */
    FixedTuner(double tuneHz, double sampleRateHz, int factor, boolean realInput, long unsettledInputs) {
        this.factor = factor;
        this.realInput = realInput;
        this.unsettledInputs = unsettledInputs;
        cyclesPerInput = tuneHz / sampleRateHz;
        step = tuneHz == 0 ? 0 : Mixer.stepOf(tuneHz, sampleRateHz);
        quarterer = Quarterer.suits(factor) ? new Quarterer() : null;
        decimator = factor == 1 ? null : new Decimator(quarterer == null ? factor : factor / Quarterer.FACTOR);
        SidebandDesign design = null;
        if (realInput) {
            design = factor == 1
                    ? SidebandDesign.beforeTuning()
                    : SidebandDesign.afterDecimation(cyclesPerInput, factor);
        }
        sideband = design == null ? null : new SidebandFilter(design, factor > 1 && step != 0);
    }

    @Override
    public void process(double[] re, double[] im, int count, long first, SignalSink sink) {
        long position = first;
        if (sideband != null && decimator == null) {
            sideband.process(re, im, count);
            position -= SidebandDesign.DELAY;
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
            sink.open(
                    (partialOutputs() + 1.0) * factor - 1 - filterDelaySamples(),
                    (unsettledInputs + factor - 1) / factor);
        }
        sink.samples(re, im, re, outputs);
    }

    private int partialOutputs() {
        return (quarterer == null ? 0 : 1)
                + (decimator == null ? 0 : Decimator.PARTIAL_OUTPUTS)
                + (sideband == null ? 0 : SidebandFilter.HISTORY);
    }

    private int decimate(Decimator decimator, double[] re, double[] im, int count, long first) {
        int inputs = quarterer == null ? count : quarterer.process(re, im, count, first);
        int outputs = decimator.process(re, im, 0, inputs, 0);
        // Where the decimator rejects a cosine's image, half of the amplitude goes with it.
        double gain = (realInput && sideband == null ? 2 : 1) / (quarterer == null ? 1 : Quarterer.GAIN);
        for (int i = 0; i < outputs; i++) {
            re[i] *= gain;
            im[i] *= gain;
        }
        if (sideband != null && outputs > 0) {
            sideband.process(re, im, outputs);
        }
        return outputs;
    }

    private double filterDelaySamples() {
        double delay = decimator == null ? 0 : decimator.design().delaySamples();
        return (quarterer == null ? delay : Quarterer.FACTOR * delay + Quarterer.DELAY)
                + (sideband == null ? 0 : SidebandDesign.DELAY * factor);
    }

    @Override
    public void drain(SignalSink sink) {}

    @Override
    public void reset() {
        if (quarterer != null) {
            quarterer.reset();
        }
        if (decimator != null) {
            decimator.reset();
        }
        if (sideband != null) {
            sideband.reset();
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
    public double[] noiseCorrelation() {
        if (sideband != null) {
            return sideband.design().noiseCorrelation;
        }
        return decimator == null ? WHITE : decimator.design().noiseCorrelation;
    }

    @Override
    public double noiseCenterCycles() {
        return sideband == null ? 0 : sideband.design().noiseCenterCycles - (decimator == null ? cyclesPerInput : 0);
    }

    @Override
    public void save(StateWriter out) {
        if (quarterer != null) {
            quarterer.save(out);
        }
        if (decimator != null) {
            decimator.save(out);
        }
        if (sideband != null) {
            sideband.save(out);
        }
    }

    @Override
    public void restore(StateReader in) {
        if (quarterer != null) {
            quarterer.restore(in);
        }
        if (decimator != null) {
            decimator.restore(in);
        }
        if (sideband != null) {
            sideband.restore(in);
        }
    }
}
