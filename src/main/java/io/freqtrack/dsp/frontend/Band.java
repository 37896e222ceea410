package io.freqtrack.dsp.frontend;

import io.freqtrack.Text;

/** A range of offsets from the centre frequency, ends included. */
public record Band(double lowHz, double highHz) {
    public Band {
        if (!Double.isFinite(lowHz) || !Double.isFinite(highHz)) {
            throw new IllegalArgumentException("band must be two numbers of Hz, got " + lowHz + " and " + highHz);
        }
        if (lowHz >= highHz) {
            throw new IllegalArgumentException("band must go from a lower offset to a higher one, got "
                    + Text.plain(lowHz) + " to " + Text.plain(highHz) + " Hz");
        }
    }
}
