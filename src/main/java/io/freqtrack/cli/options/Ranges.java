package io.freqtrack.cli.options;

import io.freqtrack.Text;
import io.freqtrack.UsageException;

/** Refusals of flags whose numbers are out of range. */
public final class Ranges {
    private Ranges() {}

    public static void check(String flag, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new UsageException(flag + " must be from " + Text.plain(min) + " to " + Text.plain(max) + ", got "
                    + Text.plain(value));
        }
    }

    /** Past 300 dB the noise is lost in the rounding of a double. */
    public static void checkSnrDb(double snrDb) {
        check("--snr-db", snrDb, -100, 300);
    }
}
