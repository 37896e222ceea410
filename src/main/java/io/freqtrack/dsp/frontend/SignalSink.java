package io.freqtrack.dsp.frontend;

/**
 * Takes what a {@link FrontEnd} puts out: runs of evenly spaced complex samples, with no signal between the runs.
 *
 * <p>The signal's phase moves from one sample to the next by the angle between the two, plus that sample's {@code
 * tunedCycles}, plus {@link FrontEnd#tunedCycles()}. The sum is {@link FrontEndSpec#phaseOrder()} times the true step.
 * Magnitudes are those of the filtered signal, whatever the order.
 */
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
     * @param tunedCycles where {@link FrontEndSpec#hasLoop()}, the part of the phase step to each sample that the loop
     *     has taken out of it, in cycles and never wrapped; else not to be read
     */
    void samples(double[] re, double[] im, double[] tunedCycles, int count);

    /** The next {@code count} samples of the run are not to be trusted: an estimate that feels them is not settled. */
    default void unsettle(int count) {}

    /**
     * The next {@code count} samples of the run bridge a pause in the signal. Their frequency is interpolated, so the
     * phase after them is not tied to the phase before.
     */
    default void bridge(int count) {}

    /** Between two runs: the next is of another signal than the last, so nothing may be averaged across the two. */
    default void changeSignal() {}

    /** The run ends, because the signal is gone. */
    void close();
}
