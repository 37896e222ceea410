package io.freqtrack.dsp.frontend;

/**
 * Counts for a {@link LockReport}. Samples come out long after they went in, so each is first counted as without a
 * lock, and the latest of those are moved over when output follows.
 */
final class LockTally {
    enum Cause {
        SEARCHING,
        FADED,
        UNSTEADY
    }

    private long searching;
    private long faded;
    private long unsteady;
    private Cause latest = Cause.SEARCHING;
    private long locked;
    private int losses;
    private int changes;

    void pass(long samples, Cause cause) {
        add(samples, cause);
        latest = cause;
    }

    /** So many samples have had a lock after all. */
    void lock(long samples) {
        long left = samples - move(latest, samples);
        left -= move(Cause.UNSTEADY, left);
        left -= move(Cause.FADED, left);
        move(Cause.SEARCHING, left);
    }

    private long move(Cause cause, long most) {
        long moved = Math.min(most, add(0, cause));
        add(-moved, cause);
        locked += moved;
        return moved;
    }

    /** Returns the new count. */
    private long add(long samples, Cause cause) {
        return switch (cause) {
            case SEARCHING -> searching += samples;
            case FADED -> faded += samples;
            case UNSTEADY -> unsteady += samples;
        };
    }

    /** A lock ends, which may have been lost, and may have been on another signal than the one before. */
    void end(boolean lost, boolean changed) {
        losses += lost ? 1 : 0;
        changes += changed ? 1 : 0;
    }

    LockReport report() {
        return new LockReport(locked, searching, faded, unsteady, losses, changes);
    }
}
