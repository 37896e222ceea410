package io.freqtrack.cli.options;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.config.Quantities;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the front end. They have the names of its keys in the job file. */
public final class FrontEndOptions {
    @Option(names = "--swap-iq", description = "Exchange I and Q, for a receiver that mirrors its band.")
    private boolean swapIq;

    @Option(names = "--remove-dc", description = "Take out the spike at the centre, and any carrier exactly there.")
    private boolean removeDc;

    @Option(
            names = "--tune",
            paramLabel = "HZ|auto",
            description = "The offset from the centre to decimate around; auto follows the strongest narrow signal.")
    private String tune = "0";

    @Option(
            names = "--decimate",
            paramLabel = "D",
            description = "Filter, and keep one sample in D: less band and less noise (default: ${DEFAULT-VALUE}).")
    private int decimate = 1;

    @Option(
            names = "--squelch-db",
            paramLabel = "DBFS",
            description = "Give no estimates while the power is under this level, such as -40.")
    private @Nullable Double squelchDb;

    /** Refuses bad values by an IllegalArgumentException, which {@link #refusal} words for the command line. */
    public FrontEndSpec spec() {
        boolean auto = tune.equalsIgnoreCase("auto");
        return new FrontEndSpec(swapIq, removeDc, auto ? 0 : tuneHz(), auto, decimate, squelchDb);
    }

    /** Puts flags in the place of the job file's keys. */
    public static UsageException refusal(String message) {
        return new UsageException(message.replaceFirst("^(tune|decimate|window)\\b", "--$1")
                .replace("swapIq", "--swap-iq")
                .replace("removeDc", "--remove-dc")
                .replace("squelchDb", "--squelch-db")
                .replace("nominalHz", "--nominal-hz"));
    }

    private double tuneHz() {
        try {
            return Quantities.number(tune);
        } catch (IllegalArgumentException e) {
            throw new UsageException(
                    "--tune must be auto or a number of Hz, such as -12.5k, got " + Text.quoted(tune), e);
        }
    }
}
