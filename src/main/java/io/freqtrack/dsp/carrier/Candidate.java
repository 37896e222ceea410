package io.freqtrack.dsp.carrier;

/**
 * A signal that a search proposes.
 *
 * @param cycles its frequency, per input sample
 * @param slope the frequency's change per input sample; 0 where it is not known
 * @param power in the input's units; 0 where it is too faint to tell
 */
public record Candidate(Kind kind, double cycles, double slope, double power) {
    /** How the signal showed itself. */
    public enum Kind {
        /** A narrow peak. */
        LINE,
        /** A rise about as wide as the passband, as of FSK or PSK. */
        HUMP,
        /** The best place for PSK, though nothing stands out there. */
        GUESS,
        /** A line that shows only when spectra are summed along its slope. */
        SWEEP
    }

    /** The same signal, where it was found after a mixer at {@code centerCycles} and a decimator by {@code zoom}. */
    Candidate beforeZoom(double centerCycles, int zoom) {
        return new Candidate(kind, centerCycles + cycles / zoom, slope / zoom / zoom, power);
    }
}
