package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.dsp.math.Chunk;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The arrays in which estimators collect their tracks. All channels of a thread share them, so that a channel is little
 * more than its state.
 */
public final class TrackBuffers {
    /** In estimates: 8 MiB. Many signals on one large block would else hold hundreds. */
    private static final int PLENTY = 1 << 20;

    private static final double[] NONE = {};
    private static final ThreadLocal<TrackBuffers> OF_THREAD = ThreadLocal.withInitial(TrackBuffers::new);

    /** For one chunk's estimates. */
    final double[] chunk = Chunk.newArray();
    /** The same before {@code every} thins them, for readings. */
    final double[] unthinned = Chunk.newArray();

    private final Deque<double[]> spare = new ArrayDeque<>();
    private int spareCapacity;
    private long collected;

    private TrackBuffers() {}

    public static TrackBuffers ofThisThread() {
        return OF_THREAD.get();
    }

    /** A block begins. Whatever an earlier call still held, because it failed, no longer counts. */
    public void beginBlock() {
        collected = 0;
    }

    /** True where the tracks should be sent without waiting for the block's end. */
    public boolean holdPlenty() {
        return collected > PLENTY;
    }

    double[] borrow() {
        double[] track = spare.isEmpty() ? NONE : spare.pop();
        spareCapacity -= track.length;
        return track;
    }

    /** Appends estimates of {@link #chunk} to those held in a track, and returns its array. */
    double[] append(double[] track, int held, int from, int added) {
        double[] roomy = track.length >= held + added
                ? track
                : Arrays.copyOf(track, Math.min(Limits.TRACK_ESTIMATES, 2 * (held + added)));
        System.arraycopy(chunk, from, roomy, held, added);
        collected += added;
        return roomy;
    }

    /** Takes back a track of {@code size} estimates, and returns the empty array to hold in its place. */
    double[] giveBack(double[] track, int size) {
        collected -= size;
        if (spareCapacity < 2 * PLENTY) {
            spare.push(track);
            spareCapacity += track.length;
        }
        return NONE;
    }
}
