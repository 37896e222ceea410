package io.freqtrack.cli.options;

import io.freqtrack.config.SettingValues;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.scan.ScanRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the front end. They have the names of its keys in the job file. */
public final class FrontEndOptions {
    @Option(
            names = "--iq-skew",
            paramLabel = "N",
            description = "Correct a sound card whose Q lags I by N samples; negative where I lags.")
    private @Nullable Integer iqSkew;

    @Option(names = "--swap-iq", description = "Exchange I and Q, for a receiver that mirrors its band.")
    private @Nullable Boolean swapIq;

    @Option(names = "--remove-dc", description = "Take out the DC spike at the centre, and any carrier exactly there.")
    private @Nullable Boolean removeDc;

    @Option(
            names = "--tune",
            paramLabel = "HZ|auto",
            description =
                    "The offset from the centre to mix down to 0 Hz; auto finds the strongest narrow signal and follows it.")
    private @Nullable String tune;

    @Option(
            names = "--band",
            paramLabel = "FROM:TO",
            description = "Let --auto, --find or --tune auto search only between these offsets, such as -20k:20k.")
    private @Nullable String band;

    @Option(
            names = "--decimate",
            paramLabel = "D",
            description = "Low-pass filter, and keep one sample in D: less band and less noise (default: 1).")
    private @Nullable Integer decimate;

    @Option(
            names = "--phase-order",
            paramLabel = "N",
            description =
                    "2 for BPSK or 4 for QPSK: raise the filtered signal to this power, so that it has a carrier.")
    private @Nullable Integer phaseOrder;

    @Option(
            names = "--squelch-db",
            paramLabel = "DBFS",
            description = "Give no estimates while the power is under this level, such as -40.")
    private @Nullable Double squelchDb;

    /** Those of the flags that a scan needs to know. */
    ScanRequest scanRequest(int most) {
        FrontEndSpec given = over(FrontEndSpec.NONE);
        return Flags.refusing(() -> new ScanRequest(given.band(), most, given.swapIq(), iqSkew));
    }

    /** The flags that were given, over a front end. */
    public FrontEndSpec over(FrontEndSpec base) {
        return Flags.refusing(() -> {
            FrontEndSpec spec = base.withIqSkew(iqSkew == null ? base.iqSkew() : iqSkew)
                    .withSwapIq(swapIq == null ? base.swapIq() : swapIq)
                    .withRemoveDc(removeDc == null ? base.removeDc() : removeDc)
                    .withBand(band == null ? base.band() : SettingValues.band(band))
                    .withDecimate(decimate == null ? base.decimate() : decimate)
                    .withPhaseOrder(phaseOrder == null ? base.phaseOrder() : phaseOrder)
                    .withSquelchDb(squelchDb == null ? base.squelchDb() : squelchDb);
            return tune == null ? spec : SettingValues.tuned(spec, tune);
        });
    }
}
