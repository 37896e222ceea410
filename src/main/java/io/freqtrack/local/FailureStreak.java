package io.freqtrack.local;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the user of a job's restarts, and decides when they are in vain. */
final class FailureStreak {
    /** A checkpoint or two may complete before the replay reaches whatever fails it. */
    private static final int CHECKPOINTS_TO_HEAL = 3;

    private final Consumer<String> messages;
    private int failures;
    private long checkpointsAtFailure;
    private volatile @Nullable Cause unhealed;

    FailureStreak(Consumer<String> messages) {
        this.messages = messages;
    }

    /** The latest failure, until a checkpoint completes. */
    @Nullable
    Cause unhealed() {
        return unhealed;
    }

    /**
     * Tells whether to go on.
     *
     * @param duringOutage such a failure is put down to the outage, whatever it says
     */
    boolean failed(Cause cause, long completedCheckpoints, boolean duringOutage) {
        if (!duringOutage && cause.attempts() != Cause.FOR_EVER && ++failures >= cause.attempts()) {
            return false;
        }
        if (!cause.equals(unhealed)) {
            messages.accept("The job restarts from its last checkpoint, after: " + cause.text() + ".");
        }
        checkpointsAtFailure = completedCheckpoints;
        unhealed = cause;
        return true;
    }

    void running(long completedCheckpoints) {
        if (unhealed != null && completedCheckpoints > checkpointsAtFailure) {
            unhealed = null;
            messages.accept("The job runs again.");
        }
        if (completedCheckpoints >= checkpointsAtFailure + CHECKPOINTS_TO_HEAL) {
            failures = 0;
        }
    }
}
