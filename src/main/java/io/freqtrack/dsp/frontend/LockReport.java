package io.freqtrack.dsp.frontend;

/**
 * How automatic tuning has spent its input, in input samples, since the front end was made. The four counts add up to
 * all of the input. It is for messages, and no part of the saved state.
 *
 * @param locked a signal was followed, short pauses included
 * @param searching no signal had been found yet
 * @param faded the signal had gone, and no other was found
 * @param unsteady a signal showed in the spectrum, but its phase could not be held: it is too weak or too wide for the
 *     decimation, or has no carrier
 * @param losses how often a lock ended before the input did
 * @param changes how often the next lock was on another signal
 */
public record LockReport(long locked, long searching, long faded, long unsteady, int losses, int changes) {
    public static final LockReport NONE = new LockReport(0, 0, 0, 0, 0, 0);

    public long total() {
        return locked + searching + faded + unsteady;
    }
}
