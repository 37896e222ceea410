package io.freqtrack.cli;

import io.freqtrack.Listening;
import io.freqtrack.cli.console.Failures;
import io.freqtrack.cli.console.StopSignal;
import io.freqtrack.cli.options.KafkaOptions;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.job.check.JobChecks;
import io.freqtrack.local.FatalExit;
import io.freqtrack.local.LocalJob;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "run",
        sortOptions = false,
        description = {
            "Run a job on an embedded Flink.",
            "It creates the topics that are missing and runs until Ctrl-C, which commits all that it has read."
                    + " With --state, the next run continues exactly where this one ended, even after a crash."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RunCommand implements Callable<Integer> {
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(500);
    private static final Duration STATUS_INTERVAL = Duration.ofSeconds(10);

    @ParentCommand
    private Main main;

    @Parameters(paramLabel = "JOB.yaml", description = "The job file.")
    private Path jobFile;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "Keep checkpoints in this folder, and resume from the newest. Without it, the next run goes"
                    + " on from the offsets in Kafka, with fresh smoothers.")
    private @Nullable Path state;

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "Kafka's address, in place of the job file's.")
    private @Nullable String bootstrapServers;

    @Option(
            names = "--metrics-port",
            paramLabel = "PORT",
            description = "Serve metrics for Prometheus on this loopback port; 0 takes a free one.")
    private @Nullable Integer metricsPort;

    @Option(
            names = "--web-port",
            paramLabel = "PORT",
            description = "Serve Flink's web UI on this loopback port; 0 takes a free one. It has no login: any user"
                    + " of this machine can then cancel the job, or submit another.")
    private @Nullable Integer webPort;

    @Override
    @SuppressWarnings("try") // FatalExit works by being open.
    public Integer call() {
        checkPort("--metrics-port", metricsPort);
        checkPort("--web-port", webPort);
        JobConfig written = JobFile.load(jobFile);
        JobConfig config = written.withKafka(KafkaOptions.withServersFlag(written.kafka(), bootstrapServers));
        JobChecks.check(config).forEach(main.console()::message);
        try (StopSignal stop = StopSignal.install();
                FatalExit unused = new FatalExit(config, failure -> Failures.report(failure, main.console()));
                LocalJob job = LocalJob.start(
                        config, state, new LocalJob.Ports(metricsPort, webPort), main.console()::message)) {
            main.console()
                    .message("Running " + config.name() + ": " + config.kafka().input() + " to "
                            + config.kafka().tracks() + " and " + config.kafka().errors() + ". Ctrl-C stops it."
                            + (state == null ? " It keeps no state: see --state." : ""));
            reportUntilStopped(job, stop);
            main.console().message("Committing what has been read.");
            job.stop();
        }
        main.console().message("Stopped.");
        return 0;
    }

    private void reportUntilStopped(LocalJob job, StopSignal stop) {
        Supplier<String> status = job.statusLines();
        String lastLine = "";
        for (long checks = 1; !stop.await(CHECK_INTERVAL); checks++) {
            job.checkAlive();
            if (checks % STATUS_INTERVAL.dividedBy(CHECK_INTERVAL) == 0) {
                String line = status.get();
                if (!line.equals(lastLine)) {
                    main.console().message(line);
                }
                lastLine = line;
            }
        }
    }

    private static void checkPort(String flag, @Nullable Integer port) {
        if (port != null) {
            Listening.checkPort(flag, port);
        }
    }
}
