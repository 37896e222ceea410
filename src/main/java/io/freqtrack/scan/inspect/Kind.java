package io.freqtrack.scan.inspect;

import java.util.Locale;

/** What a signal is, as far as it matters to following it. */
public enum Kind {
    /** One tone, which may drift or wander. */
    CARRIER,
    /** A carrier that is switched on and off, as in Morse. */
    KEYED,
    /** Tones that take turns. */
    FSK,
    /** BPSK or QPSK: it has a carrier only when raised to a power. */
    PSK,
    /** Too weak to tell, or like noise but for its place, as an echo is. */
    OTHER;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
