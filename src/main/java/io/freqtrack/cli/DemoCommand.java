package io.freqtrack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.FailureException;
import io.freqtrack.KafkaSettings;
import io.freqtrack.UsageException;
import io.freqtrack.cli.console.Logs;
import io.freqtrack.cli.console.StopSignal;
import io.freqtrack.cli.demo.DemoJob;
import io.freqtrack.cli.demo.DemoReceivers;
import io.freqtrack.cli.demo.DemoResults;
import io.freqtrack.config.JobConfig;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.local.BrokerStorage;
import io.freqtrack.local.EmbeddedBroker;
import io.freqtrack.local.LocalJob;
import io.freqtrack.watch.LivePage;
import io.freqtrack.wire.RecordType;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "demo",
        sortOptions = false,
        description = {
            "See it all run: Kafka, the Flink job and five simulated receivers.",
            "It needs nothing else, takes free ports on loopback and keeps no data. It ends by itself, or on Ctrl-C,"
                    + " with the signals that the job found, and each estimator's RMSE beside its blind RMSE and the theory's."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DemoCommand implements Callable<Integer> {
    private static final int DEFAULT_SECONDS = 8;
    private static final Duration POLL = Duration.ofMillis(25);
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    /** The receivers begin this far in the past, so that there is something to show at once. */
    private static final Duration HEAD_START = Duration.ofSeconds(1);

    private static final Duration WATCH_HEAD_START = Duration.ofSeconds(20);
    /** With these a demo that runs all day takes a few hundred megabytes of disk. */
    private static final Map<String, String> SHORT_RETENTION = Map.of(
            "log.segment.bytes",
            Integer.toString(32 << 20),
            "log.retention.bytes",
            Integer.toString(128 << 20),
            "log.retention.check.interval.ms",
            "10000",
            "log.segment.delete.delay.ms",
            "1000");

    @ParentCommand
    private Main main;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "How many seconds of signal to send (default: " + DEFAULT_SECONDS
                    + "; with --watch, until Ctrl-C).")
    private @Nullable Integer seconds;

    @Option(names = "--watch", description = "Serve the live page, print its address and keep running.")
    private boolean watch;

    @Override
    public Integer call() throws IOException {
        if (seconds != null && seconds < 1) {
            throw new UsageException("--seconds must be 1 or more, got " + seconds);
        }
        try (StopSignal stop = StopSignal.install()) {
            main.console().message("Starting Kafka ...");
            try (EmbeddedBroker broker = EmbeddedBroker.start(0, BrokerStorage.temporary(), SHORT_RETENTION)) {
                if (!stop.requested()) {
                    main.console().message("Starting Flink, beside Kafka at " + broker.bootstrapServers() + " ...");
                    JobConfig config = DemoJob.load();
                    run(config.withKafka(config.kafka().withBootstrapServers(broker.bootstrapServers())), stop);
                }
            }
        }
        return ExitCode.OK;
    }

    private void run(JobConfig config, StopSignal stop) {
        KafkaSettings kafka = config.kafka();
        try (LocalJob job = LocalJob.start(config, null, main.console()::message);
                BlockProducer producer = new BlockProducer(kafka);
                OutputReader reader = OutputReader.open(
                        kafka,
                        OutputReader.BEGINNING,
                        RecordType.TRACK,
                        RecordType.WINDOW,
                        RecordType.READING,
                        RecordType.DEAD_LETTER);
                LivePage page = watch ? pageOf(kafka) : null) {
            if (stop.requested()) {
                return;
            }
            introduce(page);
            // On a whole second, so that each second of signal is one window.
            Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS).minus(watch ? WATCH_HEAD_START : HEAD_START);
            double length = seconds != null ? seconds : watch ? Double.POSITIVE_INFINITY : DEFAULT_SECONDS;
            DemoReceivers receivers = new DemoReceivers(start, length, producer::send);
            PrintStream lines = watch
                    ? new PrintStream(OutputStream.nullOutputStream(), false, UTF_8)
                    : main.console().out();
            DemoResults results = new DemoResults(config, start, lines);

            long lastSentNanos = System.nanoTime();
            while (results.secondsDone() < length
                    && !stop.requested()
                    && !main.console().outClosed()) {
                boolean sent = receivers.sendNext(Instant.now());
                if (sent) {
                    lastSentNanos = System.nanoTime();
                } else if (System.nanoTime() - lastSentNanos > PATIENCE.toNanos()) {
                    throw new FailureException("the job's last results did not come; see " + Logs.location());
                }
                reader.poll(sent ? Duration.ZERO : POLL, results);
                job.checkAlive();
            }
            results.printSummary(main.console().out());
            if (!watch && !stop.requested() && !main.console().outClosed()) {
                main.console().message("To see the tracks live: freqtrack demo --watch");
            }
        }
    }

    private LivePage pageOf(KafkaSettings kafka) {
        return new LivePage(
                kafka, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), List.of(), main.console()::message);
    }

    private void introduce(@Nullable LivePage page) {
        PrintStream out = main.console().out();
        out.printf("%nSimulated receivers%n");
        Stream.concat(Stream.of(DemoReceivers.CROWDED), DemoReceivers.SINGLE.stream())
                .forEach(station -> out.printf("%-12s%s%n", station.channel(), station.description()));
        if (page != null) {
            out.printf("%nOpen %s in a browser. Ctrl-C ends the demo.%n", page.address());
        }
        out.flush();
    }
}
