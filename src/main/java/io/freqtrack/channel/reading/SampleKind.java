package io.freqtrack.channel.reading;

/** How far the front end vouches for some samples. */
public enum SampleKind {
    MEASURED,
    /** They fill a pause: their level is true, and their phase is made up. */
    BRIDGED,
    /** They feel the start of a filter, a notch or a slip. */
    UNSETTLED
}
