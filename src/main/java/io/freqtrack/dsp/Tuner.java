package io.freqtrack.dsp;

/** The part of a {@link FrontEnd} that picks one band and brings it to the output rate. It shares its contracts. */
interface Tuner {
    /** Takes samples, of which the first has the number {@code first}, counted from the last reset. */
    void process(double[] re, double[] im, int count, long first, SignalSink sink);

    /** Hands on what it holds back. A reset follows. */
    void drain(SignalSink sink);

    void reset();

    double tunedCycles();

    double delaySamples();

    double[] noiseCorrelation();

    double noiseCenterCycles();

    void save(StateWriter out);

    void restore(StateReader in);
}
