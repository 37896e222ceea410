package io.freqtrack.cli.options;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.config.Quantities;
import io.freqtrack.simulation.CrowdedBand;
import io.freqtrack.simulation.Modulation;
import io.freqtrack.simulation.Receiver;
import io.freqtrack.simulation.Scenario;
import io.freqtrack.simulation.Scene;
import io.freqtrack.simulation.SimulatedSignal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose what {@code simulate} sends. */
public final class SimulationOptions {
    private static final double DEFAULT_SNR_DB = 20;
    private static final List<String> SHAPES =
            List.of("tone", "sweep", "fsk", "doppler", "drift", "oscillator", "mains");
    private static final List<String> CARRIERS = List.of("tone", "sweep", "doppler", "drift", "oscillator");
    private static final String CROWDED = "crowded";
    /** The second to the seventh, as a transformer's hum has them: the odd ones are the stronger. */
    private static final double[] MAINS_HARMONICS_DB = {-35, -15, -40, -20, -45, -28};

    @Option(
            names = "--signal",
            paramLabel = "NAME",
            description =
                    "tone (the default), sweep, fsk, doppler, drift, oscillator, mains, crowded (ten carriers in one band), or the paper's run1 to run7.")
    private String name = "tone";

    @Option(
            names = "--snr-db",
            paramLabel = "DB",
            description = "A carrier of magnitude 1 over the noise in the whole band (default: 20, or the paper's).")
    private @Nullable Double snrDb;

    @Option(
            names = "--cn0-db-hz",
            paramLabel = "DB",
            description = "The carrier over the noise in 1 Hz, instead of --snr-db.")
    private @Nullable Double cn0DbHz;

    @Option(
            names = "--offset-hz",
            paramLabel = "HZ",
            description =
                    "The signal's middle frequency, from the centre (default: a tenth of the rate; 50 for mains).")
    private @Nullable Double offsetHz;

    @Option(
            names = "--deviation-hz",
            paramLabel = "HZ",
            description =
                    "How far it goes either side; RMS for drift and mains; the Allan deviation at 1 s for oscillator (default: a twentieth of the rate; 0.02 for mains and oscillator).")
    private @Nullable Double deviationHz;

    @Option(
            names = "--period",
            paramLabel = "TIME",
            description =
                    "One sweep up, one Doppler pass, the memory of a drift, or the tau at which an oscillator is most stable (default: 10s; 60s for mains, oscillator and crowded).")
    private @Nullable Duration period;

    @Option(names = "--modulation", paramLabel = "NAME", description = "Put bpsk, qpsk or morse on the carrier.")
    private @Nullable String modulation;

    @Option(names = "--wpm", paramLabel = "N", description = "Words of Morse a minute (default: 20).")
    private @Nullable Double wordsPerMinute;

    @Option(
            names = "--baud",
            paramLabel = "N",
            description = "FSK or PSK symbols a second (default: the rate over 400).")
    private @Nullable Double baud;

    @Option(names = "--burst", paramLabel = "TIME", description = "Send in bursts of this length, with noise between.")
    private @Nullable Duration burst;

    @Option(names = "--pause", paramLabel = "TIME", description = "The time between bursts (default: --burst).")
    private @Nullable Duration pause;

    /** A length of time as {@code --seconds} takes it: a bare number, or a duration with its unit. */
    public static double seconds(String text) {
        try {
            return Quantities.number(text);
        } catch (IllegalArgumentException notANumber) {
            try {
                return Quantities.duration(text).toNanos() / 1e9;
            } catch (IllegalArgumentException e) {
                throw new UsageException("--seconds: " + e.getMessage(), e);
            }
        }
    }

    public SampleFormat usualFormat() {
        return kind().equals("mains") ? SampleFormat.parse("ri16_le") : SampleFormat.CF32_LE;
    }

    /** Refuses a bad value, or a flag that the signal has no use for, by a {@link UsageException}. */
    public Scene scene(Receiver receiver) {
        String kind = kind();
        refuseUnusedFlags(kind);
        if (kind.equals(CROWDED)) {
            if (receiver.bandwidthHz() < CrowdedBand.MIN_BANDWIDTH_HZ) {
                throw new UsageException("crowded needs a band of " + Text.plain(CrowdedBand.MIN_BANDWIDTH_HZ)
                        + " Hz or more; raise --sample-rate");
            }
            return CrowdedBand.of(receiver, periodSeconds(CrowdedBand.DEFAULT_PERIOD_SECONDS));
        }
        SimulatedSignal signal = SHAPES.contains(kind)
                ? shape(kind, receiver).withSnrDb(DEFAULT_SNR_DB)
                : Scenario.valueOf(kind.toUpperCase(Locale.ROOT)).signal();
        if (modulation != null) {
            signal = signal.with(modulation(modulation, receiver.sampleRateHz()));
        }
        if (snrDb != null) {
            Ranges.checkSnrDb(snrDb);
            signal = signal.withSnrDb(snrDb);
        } else if (cn0DbHz != null) {
            Ranges.check("--cn0-db-hz", cn0DbHz, -20, 300);
            signal = signal.withSnrDb(cn0DbHz - 10 * Math.log10(receiver.bandwidthHz()));
        }
        return burst == null
                ? signal
                : signal.inBursts(
                        seconds("--burst", burst), seconds("--pause", Objects.requireNonNullElse(pause, burst)));
    }

    private String kind() {
        String kind = name.toLowerCase(Locale.ROOT);
        if (!SHAPES.contains(kind) && !kind.equals(CROWDED) && !kind.matches("run[1-7]")) {
            throw new UsageException("--signal must be " + String.join(", ", SHAPES) + ", " + CROWDED
                    + " or run1 to run7, got " + Text.quoted(name) + "; BPSK, QPSK and Morse come by --modulation");
        }
        return kind;
    }

    private void refuseUnusedFlags(String kind) {
        onlyFor(SHAPES, kind, "--offset-hz", offsetHz);
        onlyFor(SHAPES.subList(1, SHAPES.size()), kind, "--deviation-hz", deviationHz);
        onlyFor(List.of("sweep", "doppler", "drift", "oscillator", "mains", CROWDED), kind, "--period", period);
        onlyFor(CARRIERS, kind, "--modulation", modulation);
        String keying = modulation == null ? kind : modulation.toLowerCase(Locale.ROOT);
        onlyFor(List.of("fsk", "bpsk", "qpsk"), keying, "--baud", baud);
        onlyFor(List.of("morse"), keying, "--wpm", wordsPerMinute);
        if (kind.equals(CROWDED) && (snrDb != null || cn0DbHz != null || burst != null)) {
            throw new UsageException(
                    "each carrier of crowded has its own level and times; leave out --snr-db, --cn0-db-hz and --burst");
        }
        if (snrDb != null && cn0DbHz != null) {
            throw new UsageException("--snr-db and --cn0-db-hz both set the noise; leave one out");
        }
        if (pause != null && burst == null) {
            throw new UsageException("--pause needs --burst");
        }
    }

    private SimulatedSignal shape(String kind, Receiver receiver) {
        double rate = receiver.sampleRateHz();
        boolean steady = kind.equals("mains") || kind.equals("oscillator");
        double offset = Objects.requireNonNullElse(offsetHz, kind.equals("mains") ? 50 : rate / 10);
        double deviation = Objects.requireNonNullElse(deviationHz, steady ? 0.02 : rate / 20);
        double seconds = periodSeconds(steady ? 60 : 10);
        double lowestHz = receiver.format().isReal() ? 0 : -rate / 2;
        Ranges.check("--offset-hz, within half the sample rate,", offset, lowestHz, rate / 2);
        Ranges.check("--deviation-hz, within half the sample rate,", deviation, 0, rate / 2);
        if (receiver.format().isReal() && !kind.equals("tone")) {
            // Past either edge a real signal folds back, and its true frequency would be untrue.
            Ranges.check(
                    "--deviation-hz, for real samples to stay in their band,",
                    deviation,
                    0,
                    Math.min(offset, rate / 2 - offset));
        }
        return switch (kind) {
            case "sweep" -> SimulatedSignal.sweep(offset - deviation, offset + deviation, seconds);
            case "fsk" -> SimulatedSignal.fsk(offset, deviation, baud(rate));
            case "doppler" -> SimulatedSignal.doppler(offset, deviation, seconds);
            case "drift" -> SimulatedSignal.drift(offset, deviation, seconds);
            case "oscillator" -> SimulatedSignal.oscillator(offset, deviation, seconds);
            case "mains" -> SimulatedSignal.drift(offset, deviation, seconds).with(harmonicsBelow(rate / 2, offset));
            default -> SimulatedSignal.tone(offset);
        };
    }

    /** A sound card's filter would take away the others. */
    private static Modulation harmonicsBelow(double nyquistHz, double mainsHz) {
        int count =
                (int) Math.min(MAINS_HARMONICS_DB.length, Math.max(0, Math.ceil(nyquistHz / Math.abs(mainsHz)) - 2));
        return Modulation.harmonics(Arrays.copyOf(MAINS_HARMONICS_DB, count));
    }

    private Modulation modulation(String kind, double rate) {
        double speed = Objects.requireNonNullElse(wordsPerMinute, 20.0);
        Ranges.check("--wpm", speed, 0.01, 200);
        return switch (kind.toLowerCase(Locale.ROOT)) {
            case "bpsk" -> Modulation.psk(2, baud(rate));
            case "qpsk" -> Modulation.psk(4, baud(rate));
            case "morse" -> Modulation.morse(speed);
            default -> throw new UsageException("--modulation must be bpsk, qpsk or morse, got " + Text.quoted(kind));
        };
    }

    private double baud(double rate) {
        double symbols = Objects.requireNonNullElse(baud, rate / 400);
        Ranges.check("--baud, at most the sample rate,", symbols, 1e-6, rate);
        return symbols;
    }

    private double periodSeconds(double usual) {
        return period == null ? usual : seconds("--period", period);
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
