package io.freqtrack.job.source;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Measures the time that may count towards a channel's idleness: that in which every reader kept proving, by
 * watermarks in quick succession, that it reached the broker and had read all there was.
 *
 * <p>An outage, a backlog and backpressure all show as a long step between two watermarks, and such a step does not
 * count. Nor does any time before this operator started. Every doubt thus makes a channel idle later, never sooner.
 */
public final class QuietClock {
    /** Forgetting older spans can only undercount. */
    private static final int MAX_SPANS = 1024;

    private record Span(long startMillis, long endMillis) {}

    private final long longestStepMillis;

    /** The newest first. */
    private final Deque<Span> spans = new ArrayDeque<>();

    public QuietClock(Duration idleAfter) {
        longestStepMillis = 8 * probeInterval(idleAfter).toMillis();
    }

    /** How often readers try for a watermark. An outage too short to be noticed is then under half of idleAfter. */
    static Duration probeInterval(Duration idleAfter) {
        return Duration.ofMillis(Math.max(25, Math.min(250, idleAfter.toMillis() / 20)));
    }

    public void advance(long watermarkMillis) {
        Span newest = spans.peekFirst();
        boolean unbroken = newest != null && watermarkMillis - newest.endMillis() <= longestStepMillis;
        if (newest != null && (unbroken || newest.startMillis() == newest.endMillis())) {
            spans.removeFirst();
        }
        spans.addFirst(new Span(newest != null && unbroken ? newest.startMillis() : watermarkMillis, watermarkMillis));
        if (spans.size() > MAX_SPANS) {
            spans.removeLast();
        }
    }

    /** The last watermark. */
    public long nowMillis() {
        return spans.isEmpty() ? Long.MIN_VALUE : spans.getFirst().endMillis();
    }

    /** How much of the time from an instant up to the last watermark counts. */
    public long countedSince(long fromMillis) {
        long countedMillis = 0;
        for (Span span : spans) {
            if (span.endMillis() <= fromMillis) {
                break;
            }
            countedMillis += span.endMillis() - Math.max(span.startMillis(), fromMillis);
        }
        return countedMillis;
    }
}
