package io.freqtrack.dsp.frontend;

/** Takes what a {@link FrontEnd} puts out: runs of evenly spaced complex samples, with no signal between the runs. */
public interface SignalSink {
    /**
     * A run begins.
     *
     * @param position the instant that its first sample describes, with all delay taken off, in input samples since
     *     the front end was reset; later samples follow at steps of {@link FrontEndSpec#decimate()}
     * @param unsettled how many of its leading samples still feel the start of a filter
     */
    void open(double position, long unsettled);

    /**
     * The run goes on with the first {@code count} samples of these arrays. The sink may overwrite those,
     * and no others.
     *
     * @param tunedCycles with automatic tuning, how far the mixer's phase moved from the sample before to each sample,
     *     as it shows in the output, in cycles; else not to be read
     */
    void samples(double[] re, double[] im, double[] tunedCycles, int count);

    /** The run ends, because the signal is gone. */
    void close();
}
