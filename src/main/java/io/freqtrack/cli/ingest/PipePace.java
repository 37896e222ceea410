package io.freqtrack.cli.ingest;

/**
 * Holds the samples that a pipe has brought against the clock. A pipe does not say whether its writer can wait, but a
 * receiver gives itself away by keeping to its sample rate, and a file by outrunning it.
 */
final class PipePace {
    enum Writer {
        RECEIVER,
        FILE,
        UNKNOWN
    }

    private static final double LEAST_SECONDS = 2;
    private static final double RATE_TOLERANCE = 0.05;
    /** A receiver may hand over a backlog at once, but not go on at twice its rate. */
    private static final double FILE_SPEED = 2;

    /** Receivers buffer, so a lag counts only once it is this long and has lasted {@link #LASTING_SECONDS}. */
    private static final double LEAST_LAG_SECONDS = 1;

    private static final double LASTING_SECONDS = 5;
    /** What the crystal of a cheap receiver may be off by. */
    private static final double CLOCK_TOLERANCE = 200e-6;

    private final boolean knownLive;
    private double firstClockSeconds = Double.NaN;
    private double firstStreamSeconds;
    private double clockSeconds;
    private double streamSeconds;
    private boolean keptTime;
    private double lateSinceSeconds = Double.NaN;
    private double reportedLagSeconds;

    /** @param knownLive whether the user has said that the writer is a receiver */
    PipePace(boolean knownLive) {
        this.knownLive = knownLive;
        keptTime = knownLive;
    }

    /**
     * Notes that the samples up to some time of the stream have come.
     *
     * @return how many seconds a receiver's samples have fallen behind the clock, where that is news; else 0
     */
    double arrived(double atStreamSeconds, double atClockSeconds) {
        if (Double.isNaN(firstClockSeconds)) {
            firstClockSeconds = atClockSeconds;
            firstStreamSeconds = atStreamSeconds;
        }
        clockSeconds = atClockSeconds - firstClockSeconds;
        streamSeconds = atStreamSeconds - firstStreamSeconds;
        double lagSeconds = clockSeconds * (1 - CLOCK_TOLERANCE) - streamSeconds;
        if (lagSeconds < Math.max(LEAST_LAG_SECONDS, 2 * reportedLagSeconds)) {
            keptTime |= keepsTime();
            lateSinceSeconds = Double.NaN;
            return 0;
        }
        lateSinceSeconds = Double.isNaN(lateSinceSeconds) ? clockSeconds : lateSinceSeconds;
        if (!keptTime || clockSeconds - lateSinceSeconds < LASTING_SECONDS) {
            return 0;
        }
        reportedLagSeconds = lagSeconds;
        return clockSeconds - streamSeconds;
    }

    /** What the pace so far says. It means nothing once the pipe has been made to wait. */
    Writer writer() {
        if (knownLive || keepsTime()) {
            return Writer.RECEIVER;
        }
        return streamSeconds > FILE_SPEED * clockSeconds + LEAST_SECONDS ? Writer.FILE : Writer.UNKNOWN;
    }

    private boolean keepsTime() {
        return clockSeconds >= LEAST_SECONDS && Math.abs(streamSeconds - clockSeconds) <= RATE_TOLERANCE * clockSeconds;
    }
}
