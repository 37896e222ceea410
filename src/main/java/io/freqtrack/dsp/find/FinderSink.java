package io.freqtrack.dsp.find;

/** Takes what a {@link Finder} puts out: for each carrier that it gets hold of, one run of evenly spaced samples. */
public interface FinderSink {
    /**
     * A run begins, with a sample at the sighting's position. No other run has or had its number.
     *
     * @return false to refuse it, for lack of room
     */
    boolean open(long run, Sighting first);

    /**
     * The run goes on with the first {@code count} samples of these arrays, which the sink may overwrite.
     *
     * @param tunedCycles how far the loop's phase moved from the sample before, times the phase order; with the angle
     *     between the samples that is the carrier's own movement
     */
    void samples(long run, double[] re, double[] im, double[] tunedCycles, int count, Strength strength);

    /** The carrier went, its phase slipped, or a stronger one took its place. */
    void close(long run, Sighting last);

    /** A carrier is not followed, for lack of room. This is told once for as long as it stays in sight. */
    void leftOut();
}
