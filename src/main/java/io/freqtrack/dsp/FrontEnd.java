package io.freqtrack.dsp;

import io.freqtrack.Internal;

/** Prepares one channel's samples for the estimators. Its output does not depend on how the input is cut. */
@Internal
public final class FrontEnd {
    private boolean open;

    /** Refuses settings that do not suit the rate, by an IllegalArgumentException that names cause and cure. */
    public FrontEnd(FrontEndSpec spec, double sampleRateHz, boolean realInput) {
        if (realInput || !spec.equals(FrontEndSpec.NONE)) {
            throw new IllegalArgumentException("only complex samples without a front end are supported");
        }
    }

    /**
     * Takes the first {@code count} samples of the arrays, and may overwrite them.
     *
     * @param re at least {@link SignalSink#CHUNK} long; finite, and at most 2^200 in magnitude
     * @param im likewise; all zero for real input
     * @param count from 1 to {@link SignalSink#CHUNK}
     */
    public void process(double[] re, double[] im, int count, SignalSink sink) {
        if (!open) {
            open = true;
            sink.open(0, 0);
        }
        sink.samples(re, im, re, count);
    }

    /** Forgets all input, without a word to the sink. It is cheap: every gap calls it. */
    public void reset() {
        open = false;
    }

    /** The fixed frequency that has been moved to 0, in cycles per output sample; 0 with automatic tuning. */
    public double tunedCycles() {
        return 0;
    }

    /** The most input samples by which an output's position lies behind the newest input. */
    public double delaySamples() {
        return 0;
    }

    /**
     * The normalised autocorrelation at the output of noise that is white at the input, for lags from 0 up to where it
     * is negligible, as it would be if the noise's band were centred on 0. Callers do not change the array.
     */
    public double[] noiseCorrelation() {
        return new double[] {1};
    }

    /** The middle of that noise's band, in cycles per output sample. */
    public double noiseCenterCycles() {
        return 0;
    }

    public void save(StateWriter out) {
        out.putBoolean(open);
    }

    /** Continues from what a front end with the same arguments saved. */
    public void restore(StateReader in) {
        open = in.getBoolean();
    }
}
