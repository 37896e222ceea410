package io.freqtrack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.cli.console.Progress;
import io.freqtrack.cli.console.StopSignal;
import io.freqtrack.cli.options.Flags;
import io.freqtrack.cli.options.KafkaOptions;
import io.freqtrack.cli.options.Ranges;
import io.freqtrack.cli.options.SimulationOptions;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.simulation.Receiver;
import io.freqtrack.simulation.Scene;
import io.freqtrack.simulation.SimulatedChannel;
import io.freqtrack.simulation.SimulatedRecordings;
import io.freqtrack.simulation.TruthTable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Simulate signals of known frequency, into Kafka or a file.",
            "Each channel has its own noise, phase and symbols."
        },
        footer = {
            "",
            "Examples:",
            "  freqtrack simulate --signal sweep --channels 20 --realtime",
            "  freqtrack simulate --signal fsk --snr-db 15 --seconds 1 --out fsk.sigmf-meta",
            "  freqtrack simulate --signal crowded --seconds 1min --out band.sigmf-meta"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateCommand implements Callable<Integer> {
    private static final double DEFAULT_SECONDS = 10;
    private static final double DEFAULT_BLOCK_SECONDS = 0.1;
    private static final int DEFAULT_MOST_BLOCK_SAMPLES = 16_384;
    /** Leaves room for the other fields under Kafka's limit of 1 MiB a record. */
    private static final int MAX_BLOCK_BYTES = 1_000_000;

    private static final int MAX_CHANNELS = 100_000;
    private static final double MAX_SECONDS = 1e9;
    /** The longest simulation then still ends within the nanoseconds that a long holds. */
    private static final Instant LATEST_START = Instant.parse("2200-01-01T00:00:00Z");

    @ParentCommand
    private Main main;

    @Spec
    private CommandSpec command;

    @Mixin
    private SimulationOptions signalOptions;

    @Option(names = "--channels", paramLabel = "N", description = "How many channels (default: ${DEFAULT-VALUE}).")
    private int count = 1;

    @Option(
            names = "--channel",
            paramLabel = "NAME",
            description = "The channel's name; several are NAME-1, NAME-2 and so on (default: ${DEFAULT-VALUE}).")
    private String name = "sim";

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "The rate of each channel (default: 48k).")
    private double sampleRateHz = 48_000;

    @Option(names = "--center", paramLabel = "HZ", description = "The centre frequency (default: 0).")
    private double centerHz;

    @Option(
            names = "--format",
            paramLabel = "TYPE",
            description =
                    "A SigMF datatype, complex or real. Integers are scaled not to clip (default: cf32_le; ri16_le for mains).")
    private @Nullable String format;

    @Option(
            names = "--block-samples",
            paramLabel = "N",
            description = "The most samples in a block (default: 100 ms of them, up to 16384).")
    private @Nullable Integer blockSamples;

    @Option(
            names = "--seconds",
            paramLabel = "TIME",
            description =
                    "The length of each channel, such as 2, 500ms or 10min (default: 10, or with --realtime until Ctrl-C).")
    private @Nullable String seconds;

    @Option(names = "--realtime", description = "Send each block when a receiver would have it, not flat out.")
    private boolean realtime;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed and channel name give the same samples (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write NAME.sigmf-meta and NAME.sigmf-data, a SigMF recording, instead of to Kafka."
                    + " Several channels are NAME-1, NAME-2 and so on.")
    private @Nullable Path out;

    @Option(
            names = "--start-time",
            paramLabel = "TIME",
            description = "The start of --out, such as 2025-03-01T10:15:00Z (default: now).")
    private @Nullable String startTime;

    @Option(
            names = "--truth",
            paramLabel = "FILE",
            description = "At the end, write each signal's true frequency as CSV, ten times a second.")
    private @Nullable Path truth;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public Integer call() throws IOException {
        Receiver receiver = receiver();
        Scene scene = signalOptions.scene(receiver);
        long endSample = endSample();
        List<String> names = names();
        long samples;
        try (StopSignal stop = StopSignal.install()) {
            if (out == null) {
                if (startTime != null) {
                    throw new UsageException("--start-time needs --out; in Kafka a simulation begins now");
                }
                try (BlockProducer producer = new BlockProducer(kafka.settings())) {
                    samples = playWithTruth(channels(names, scene, receiver), endSample, stop, producer::send);
                }
            } else {
                refuseKafkaFlags();
                try (SimulatedRecordings files = new SimulatedRecordings(out, names)) {
                    samples = playWithTruth(channels(names, scene, receiver), endSample, stop, files::append);
                    files.metadataFiles().forEach(main.console().out()::println);
                }
            }
        }
        main.console()
                .message("Simulated " + samples + " samples in " + count + (count == 1 ? " channel." : " channels."));
        return ExitCode.OK;
    }

    private long playWithTruth(List<SimulatedChannel> channels, long endSample, StopSignal stop, Consumer<Block> sink)
            throws IOException {
        TruthTable table = truth == null ? null : new TruthTable(truth);
        long samples = play(channels, endSample, stop, sink);
        if (table != null) {
            table.write(channels);
        }
        return samples;
    }

    /** Channels of one signal all cut their blocks alike, so taking turns keeps them in step. */
    private long play(List<SimulatedChannel> channels, long endSample, StopSignal stop, Consumer<Block> sink) {
        long startNanos = System.nanoTime();
        long samples = 0;
        long total = endSample > Long.MAX_VALUE / 2 / count ? 0 : endSample * count;
        try (Progress progress = new Progress(main.console().err(), "simulate", total, "samples")) {
            for (long end = endSample, next = 0;
                    next < end;
                    next = channels.get(0).nextSample()) {
                if (stop.requested()) {
                    end = next + 1; // One more sample carries the mark that closes each channel's window.
                }
                for (SimulatedChannel channel : channels) {
                    Block block = channel.next(end);
                    if (realtime) {
                        long dueNanos = Math.round(block.endSample() * 1e9 / sampleRateHz);
                        stop.await(Duration.ofNanos(dueNanos - (System.nanoTime() - startNanos)));
                    }
                    sink.accept(block);
                    samples += block.sampleCount();
                    progress.advance(block.sampleCount());
                }
            }
        }
        return samples;
    }

    private List<SimulatedChannel> channels(List<String> names, Scene scene, Receiver receiver) {
        long startNanos = startNanos();
        return names.stream()
                .map(channel -> new SimulatedChannel(channel, scene, receiver, seed, startNanos))
                .toList();
    }

    private long startNanos() {
        try {
            Instant start = startTime == null || startTime.equalsIgnoreCase("now")
                    ? Instant.now()
                    : OffsetDateTime.parse(startTime).toInstant();
            if (!start.isBefore(Instant.EPOCH) && start.isBefore(LATEST_START)) {
                return ChronoUnit.NANOS.between(Instant.EPOCH, start);
            }
        } catch (DateTimeException malformed) {
            // Refused below, in the same words as a year out of range.
        }
        throw new UsageException("--start-time must be a time from 1970 to 2199 with its zone, such as"
                + " 2025-03-01T10:15:00Z, got " + Text.quoted(String.valueOf(startTime)));
    }

    private List<String> names() {
        Ranges.check("--channels", count, 1, MAX_CHANNELS);
        int room = Limits.NAME_BYTES - ("-" + MAX_CHANNELS).length();
        Ranges.check("the bytes in --channel", name.getBytes(UTF_8).length, 1, room);
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> count == 1 ? name : name + "-" + number)
                .toList();
    }

    private Receiver receiver() {
        Ranges.check("--sample-rate", sampleRateHz, Limits.MIN_RATE_HZ, Limits.MAX_RATE_HZ);
        // The reference, which adds the signal's offset, has the same limit as the centre.
        Ranges.check("--center", centerHz, -Limits.MAX_FREQUENCY_HZ / 10, Limits.MAX_FREQUENCY_HZ / 10);
        SampleFormat datatype = format == null ? signalOptions.usualFormat() : Flags.format(format);
        int most = blockSamples != null
                ? blockSamples
                : (int) Math.min(DEFAULT_MOST_BLOCK_SAMPLES, Math.ceil(sampleRateHz * DEFAULT_BLOCK_SECONDS));
        int limit = MAX_BLOCK_BYTES / datatype.bytesPerSample();
        Ranges.check("--block-samples", most, 1, limit);
        return new Receiver(sampleRateHz, centerHz, datatype, most);
    }

    private long endSample() {
        if (seconds == null && realtime) {
            return Limits.MAX_SAMPLE_INDEX;
        }
        double length = seconds == null ? DEFAULT_SECONDS : SimulationOptions.seconds(seconds);
        Ranges.check("--seconds, for a sample at least,", length, 1 / sampleRateHz, MAX_SECONDS);
        return Math.min(Limits.MAX_SAMPLE_INDEX, Math.round(length * sampleRateHz));
    }

    private void refuseKafkaFlags() {
        for (String flag : List.of("--bootstrap-servers", "--job")) {
            if (command.commandLine().getParseResult().hasMatchedOption(flag)) {
                throw new UsageException("--out writes files instead of to Kafka; leave out " + flag + ", or --out");
            }
        }
    }
}
