package io.freqtrack.cli.format;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import java.util.List;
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

    /** Refuses several signals where it holds only one. */
    public void checkSignals(List<String> names, String pickingFlag) {
        if ((this == TDM || this == PHASE) && names.size() > 1) {
            throw new UsageException("--as " + this + " holds one signal, but here are " + Text.quoted(names.get(0))
                    + " and " + Text.quoted(names.get(1)) + "; pick one with " + pickingFlag);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
