package io.freqtrack.dsp;

import io.freqtrack.Checks;
import io.freqtrack.Internal;
import java.util.Locale;

/** What is smoothed, of the conjugate product {@code x[n]·x*[n-1]}. */
public enum Domain {
    /** The product itself; the angle is taken afterwards. */
    COMPLEX,
    /** Its angle. */
    ANGLE,
    /** Its angle, moved by whole turns to within half a turn of the last estimate (the paper's equation 19). */
    UNWRAPPED,
    /** Its angle, weighted by its magnitude (the paper's equation 24). */
    WEIGHTED;

    /** Reads a name such as {@code unwrapped}, in any letter case. */
    @Internal
    public static Domain parse(String name) {
        return Checks.oneOf("domain", name, values());
    }

    /** The name in job files and flags. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
