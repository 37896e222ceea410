package io.freqtrack.dsp.state;

/** The numbers of the stored formats. {@code docs/state-format.md} draws each byte of them. */
public final class StateFormat {
    /** Release 0.1: one signal for each channel. */
    public static final int FIRST = 1;

    /** The only one that is written. */
    public static final int CURRENT = 2;

    private StateFormat() {}
}
