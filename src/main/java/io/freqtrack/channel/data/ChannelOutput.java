package io.freqtrack.channel.data;

/** Takes all that a channel has to say.  */
public interface ChannelOutput {
    void track(Track track);

    void window(Window window);

    /** Comes straight after the final record of the same window, where that window has one. */
    default void reading(Reading reading) {}

    default void spectrum(Spectrum spectrum) {}

    /**
     * The block was not used. It may be one that came earlier and waited. Where its channel is {@code INPUT/NAME}, only that
     * signal is skipped.
     */
    void rejected(Block block, Rejection rejection);

    /** Asks the budget whether the channel's state may grow by this much. A yes is counted as spent. */
    default boolean reserve(long stateBytes) {
        return true;
    }

    /** This many new samples of a block were taken. */
    default void used(int samples) {}

    /** Samples were lost or not finite; a run of such samples is one gap. */
    default void gap() {}

    /** This many samples were lost or not finite. */
    default void missing(long samples) {}

    /** The receiver restarted. */
    default void restart() {}

    /** The restart went back to an earlier stream of this input, as where two receivers share its name. */
    default void alternation(String input) {}

    /** A carrier was found, and given a name. */
    default void found() {}

    /** A carrier is not followed, because {@code most} stronger ones are, or the budget has no room. */
    default void leftOut() {}

    /** The receiver's clock stepped. */
    default void clockStep() {}
}
