package io.freqtrack.cli;

import io.freqtrack.UsageException;
import java.math.BigDecimal;

/** Refusals of flags whose numbers are out of range. */
final class Ranges {
    private Ranges() {}

    static void check(String flag, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new UsageException(
                    flag + " must be from " + plain(min) + " to " + plain(max) + ", got " + plain(value));
        }
    }

    /** Past 300 dB the noise is lost in the rounding of a double. */
    static void checkSnrDb(double snrDb) {
        check("--snr-db", snrDb, -100, 300);
    }

    private static String plain(double value) {
        boolean everyday = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e10);
        return everyday ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }
}
