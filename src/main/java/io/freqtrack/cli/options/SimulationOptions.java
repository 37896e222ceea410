package io.freqtrack.cli.options;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.simulation.Scenario;
import io.freqtrack.simulation.SimulatedSignal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose what {@code simulate} sends. */
public final class SimulationOptions {
    private static final double DEFAULT_SNR_DB = 20;
    private static final List<String> SHAPES = List.of("tone", "sweep", "fsk", "doppler", "drift");

    @Option(
            names = "--signal",
            paramLabel = "NAME",
            description = "tone (the default), sweep, fsk, doppler, drift, or the paper's run1 to run7.")
    private String name = "tone";

    @Option(
            names = "--snr-db",
            paramLabel = "DB",
            description = "A carrier of magnitude 1 over the noise in the whole band (default: 20, or the paper's).")
    private @Nullable Double snrDb;

    @Option(
            names = "--offset-hz",
            paramLabel = "HZ",
            description = "The signal's middle frequency, from the centre (default: a tenth of the rate).")
    private @Nullable Double offsetHz;

    @Option(
            names = "--deviation-hz",
            paramLabel = "HZ",
            description = "How far it goes either side; RMS for drift (default: a twentieth of the rate).")
    private @Nullable Double deviationHz;

    @Option(
            names = "--period",
            paramLabel = "TIME",
            description = "One sweep up, one Doppler pass, or the memory of a drift (default: 10s).")
    private @Nullable Duration period;

    @Option(names = "--baud", paramLabel = "N", description = "FSK symbols a second (default: the rate over 400).")
    private @Nullable Double baud;

    @Option(names = "--burst", paramLabel = "TIME", description = "Send in bursts of this length, with noise between.")
    private @Nullable Duration burst;

    @Option(names = "--pause", paramLabel = "TIME", description = "The time between bursts (default: --burst).")
    private @Nullable Duration pause;

    /** Refuses a bad value, or a flag that the signal has no use for, by a {@link UsageException}. */
    public SimulatedSignal signal(double sampleRateHz) {
        String kind = name.toLowerCase(Locale.ROOT);
        if (!SHAPES.contains(kind) && !kind.matches("run[1-7]")) {
            throw new UsageException(
                    "--signal must be " + String.join(", ", SHAPES) + " or run1 to run7, got " + Text.quoted(name));
        }
        onlyFor(SHAPES, kind, "--offset-hz", offsetHz);
        onlyFor(List.of("sweep", "fsk", "doppler", "drift"), kind, "--deviation-hz", deviationHz);
        onlyFor(List.of("sweep", "doppler", "drift"), kind, "--period", period);
        onlyFor(List.of("fsk"), kind, "--baud", baud);
        SimulatedSignal signal = SHAPES.contains(kind)
                ? shape(kind, sampleRateHz).withSnrDb(DEFAULT_SNR_DB)
                : Scenario.valueOf(kind.toUpperCase(Locale.ROOT)).signal();
        if (snrDb != null) {
            Ranges.checkSnrDb(snrDb);
            signal = signal.withSnrDb(snrDb);
        }
        if (burst == null) {
            if (pause != null) {
                throw new UsageException("--pause needs --burst");
            }
            return signal;
        }
        return signal.inBursts(seconds("--burst", burst), seconds("--pause", Objects.requireNonNullElse(pause, burst)));
    }

    private SimulatedSignal shape(String kind, double rate) {
        double offset = Objects.requireNonNullElse(offsetHz, rate / 10);
        double deviation = Objects.requireNonNullElse(deviationHz, rate / 20);
        double symbols = Objects.requireNonNullElse(baud, rate / 400);
        double seconds = seconds("--period", Objects.requireNonNullElse(period, Duration.ofSeconds(10)));
        Ranges.check("--offset-hz, within half the sample rate,", offset, -rate / 2, rate / 2);
        Ranges.check("--deviation-hz, within half the sample rate,", deviation, 0, rate / 2);
        Ranges.check("--baud, at most the sample rate,", symbols, 1e-6, rate);
        return switch (kind) {
            case "sweep" -> SimulatedSignal.sweep(offset - deviation, offset + deviation, seconds);
            case "fsk" -> SimulatedSignal.fsk(offset, deviation, symbols);
            case "doppler" -> SimulatedSignal.doppler(offset, deviation, seconds);
            case "drift" -> SimulatedSignal.drift(offset, deviation, seconds);
            default -> SimulatedSignal.tone(offset);
        };
    }

    private static double seconds(String flag, Duration time) {
        double seconds = time.toSeconds() + time.toNanosPart() / 1e9;
        Ranges.check(flag + ", in seconds,", seconds, 1e-6, 1e6);
        return seconds;
    }

    private static void onlyFor(List<String> kinds, String kind, String flag, @Nullable Object value) {
        if (value != null && !kinds.contains(kind)) {
            throw new UsageException(
                    flag + " applies only to " + String.join(", ", kinds) + ", not to " + kind + "; leave it out");
        }
    }
}
