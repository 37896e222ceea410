package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** The part of a {@link FrontEnd} that picks one band and brings it to the output rate. It shares its contracts. */
interface Tuner {
    /** Takes samples, of which the first has the number {@code first}, counted from the last reset. */
    void process(double[] re, double[] im, int count, long first, SignalSink sink);

    /** Hands on what it holds back. A reset follows. */
    void drain(SignalSink sink);

    void reset();

    double tunedCycles();

    double delaySamples();

    long stateBytes();

    /**
     * The normalised autocorrelation at the output of noise that is white at the input, for lags from 0 up to where it
     * is negligible, as it would be if the noise's band were centred on 0. Callers do not change the array.
     */
    double[] noiseCorrelation();

    /** The middle of that noise's band, in cycles per output sample. */
    double noiseCenterCycles();

    void save(StateWriter out);

    void restore(StateReader in);
}
