package io.freqtrack.watch.fleet;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Tells whether a channel's streams alternate, as those of two receivers under one name do: it keeps restarting into
 * streams that it has had before. Recordings that are sent one after another each have a new stream, and do not count.
 */
final class RestartLog {
    private static final int RETURNS = 3;
    private static final long WITHIN_MILLIS = 60_000;

    private final long[] recentStreams = new long[4];
    private final Deque<Long> returnMillis = new ArrayDeque<>(RETURNS + 1);
    private long restarts;

    void restarted(long streamId, long atMillis) {
        for (int i = 0; i < Math.min(restarts, recentStreams.length); i++) {
            if (recentStreams[i] == streamId) {
                returnMillis.add(atMillis);
                break;
            }
        }
        if (returnMillis.size() > RETURNS) {
            returnMillis.removeFirst();
        }
        recentStreams[(int) (restarts++ % recentStreams.length)] = streamId;
    }

    boolean alternatesAt(long millis) {
        return returnMillis.size() == RETURNS && millis - returnMillis.getFirst() <= WITHIN_MILLIS;
    }
}
