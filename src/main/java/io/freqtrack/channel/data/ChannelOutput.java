package io.freqtrack.channel.data;

/** Takes all that a channel has to say.  */
public interface ChannelOutput {
    void track(Track track);

    void window(Window window);

    /** Comes straight after the final record of the same window, where that window has one. */
    default void reading(Reading reading) {}

    default void spectrum(Spectrum spectrum) {}

    /** The block was not used. It may be one that came earlier and waited. */
    void rejected(Block block, Rejection rejection);

    /** This many new samples of a block were taken. */
    default void used(int samples) {}

    /** Samples were lost or not finite; a run of such samples is one gap. */
    default void gap() {}

    /** This many samples were lost or not finite. */
    default void missing(long samples) {}

    /** The receiver restarted. */
    default void restart() {}

    /** The receiver's clock stepped. */
    default void clockStep() {}
}
