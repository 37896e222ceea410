package io.freqtrack.cli.format;

import java.util.Locale;

/** The values of {@code --as}. */
public enum Format {
    CSV,
    NPY,
    STRF,
    TDM,
    PHASE;

    /** Whether it holds any rows. The others hold readings alone. */
    public boolean isTable() {
        return this == CSV || this == NPY;
    }

    public boolean holdsOneSignal() {
        return this == TDM || this == PHASE;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
