package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.StartCause;

/**
 * Takes a channel's samples once they are in order and unpacked. For each block it gets {@link #beginBlock}, then
 * samples and breaks in the order of their indices, and then {@link #endBlock}, or {@link #finish} after a last block.
 */
public interface SampleListener {
    /** The block's samples from the index {@code from} on follow. */
    void beginBlock(Block block, long from);

    /**
     * Takes up to a chunk of finite samples, and may overwrite them. They follow on from those before, unless {@link
     * #stop} came between.
     *
     * @param first the index of the first
     * @param noZeros true where none of them is zero
     */
    void samples(long first, double[] re, double[] im, int count, boolean noZeros, InputContext input);

    /** The samples break off, for silence, a gap or the stream's end. It must be cheap where none came since the last. */
    void stop(StartCause nextCause, InputContext input);

    /** The {@code count} samples from the index {@code from} on are missing. It follows {@link #stop}. */
    void miss(long from, long count, InputContext input);

    /** Sends the estimates collected so far. Their arrays are the thread's, and must go back before a call ends. */
    void sendTracks(InputContext input);

    /** Sends the tracks, and the windows that are over, given that all samples before an index have come. */
    void endBlock(long earliestToCome, InputContext input);

    void sendPartialWindows(InputContext input);

    /** Sends the open windows as final, before their time. */
    void closeWindows(InputContext input);

    /** No more samples come. */
    default void finish(InputContext input) {
        stop(StartCause.RESTART, input);
        closeWindows(input);
    }

    /** About how much of the heap it holds. It is asked after each block. */
    long stateBytes();

    /** Drops what it can do without, because the budget for state is spent. True where there was any. */
    boolean giveWay();
}
