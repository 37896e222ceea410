package io.freqtrack.dsp.frontend;

/** What a {@link LockDetector} makes of a sample. */
enum Grade {
    /** Noise, for all that can be told from so few samples. */
    NONE,
    /** A strong signal pauses here. */
    PAUSE,
    /** A signal under about 10 dB, whose angle may slip. */
    WEAK,
    STRONG
}
