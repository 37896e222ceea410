package io.freqtrack.config;

import java.util.Locale;

/** What the job promises of its output. */
public enum Delivery {
    /** Each record is committed once, at the next checkpoint. */
    EXACTLY_ONCE,
    /** Records go out at once; a restart may repeat some. */
    AT_LEAST_ONCE;

    /** The value in a job file. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
