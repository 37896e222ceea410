package io.freqtrack.cli.format;

import io.freqtrack.channel.data.Reading;
import java.util.Locale;

/** The points that strf's {@code rffit} reads: the MJD in UTC, the frequency in Hz, a strength and the site's number. */
final class StrfLines implements ReadingLines {
    private static final double EPOCH_MJD = 40_587;
    private static final double MILLIS_PER_DAY = 86_400_000;

    private final int site;

    StrfLines(int site) {
        this.site = site;
    }

    /** strf's own six decimals of a day would cost up to 7 Hz on a pass at 155 Hz/s. Nothing may precede the MJD. */
    @Override
    public boolean append(Reading reading, StringBuilder text) {
        Double hz = reading.fitHz() != null ? reading.fitHz() : reading.counterHz();
        if (hz == null) {
            return false;
        }
        double mjd = EPOCH_MJD + (reading.startMillis() + reading.endMillis()) / (2 * MILLIS_PER_DAY);
        double strength = reading.cn0DbHz() == null ? 0 : reading.cn0DbHz();
        text.append(String.format(Locale.ROOT, "%.9f %.6f %.3f %04d\n", mjd, hz, strength, site));
        return true;
    }
}
