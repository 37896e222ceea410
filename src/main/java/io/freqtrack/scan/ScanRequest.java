package io.freqtrack.scan;

import io.freqtrack.Checks;
import io.freqtrack.dsp.frontend.Band;
import io.freqtrack.dsp.frontend.FrontEnd;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a scan.
 *
 * @param band where to look; null for everywhere
 * @param most how many signals to list
 * @param iqSkew by how many samples Q lags I; null to have it found
 */
public record ScanRequest(
        @Nullable Band band,
        int most,
        boolean swapIq,
        @Nullable Integer iqSkew) {
    public static final int DEFAULT_MOST = 10;
    public static final ScanRequest DEFAULT = new ScanRequest(null, DEFAULT_MOST, false, null);

    private static final int MAX_MOST = 100;

    /** Refuses a value out of range by an IllegalArgumentException that begins with the key. */
    public ScanRequest {
        Checks.inRange("most", most, 1, MAX_MOST);
        if (iqSkew != null) {
            Checks.inRange("iqSkew", iqSkew, -FrontEndSpec.MAX_IQ_SKEW, FrontEndSpec.MAX_IQ_SKEW);
        }
    }

    /** Refuses what does not suit a stream, in the front end's words. */
    void check(double rateHz, boolean real) {
        FrontEndSpec spec = FrontEndSpec.NONE.withSwapIq(swapIq).withIqSkew(iqSkew == null ? 0 : iqSkew);
        new FrontEnd(band == null ? spec : spec.withAutoTune().withBand(band), rateHz, real);
    }
}
