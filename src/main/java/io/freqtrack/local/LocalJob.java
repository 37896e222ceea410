package io.freqtrack.local;

import io.freqtrack.FailureException;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.config.JobConfig;
import io.freqtrack.job.Topology;
import io.freqtrack.job.client.KafkaPreflight;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.job.sink.RecoveryReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.core.fs.AutoCloseableRegistry;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.util.FileUtils;
import org.apache.logging.log4j.core.LogEvent;
import org.jspecify.annotations.Nullable;

/**
 * The job on a Flink inside this process.
 *
 * <pre>{@code
 * try (LocalJob job = LocalJob.start(config, stateFolder, System.err::println)) {
 *     ...
 *     job.stop();
 * }
 * }</pre>
 */
public final class LocalJob implements AutoCloseable {
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(45);

    /** More only add producers and transactions, unless the job file asks for them. */
    private static final int MAX_DEFAULT_PARALLELISM = 8;

    /** The loopback ports to serve on: null for none, 0 for any that is free. */
    public record Ports(@Nullable Integer metrics, @Nullable Integer web) {
        static final Ports NONE = new Ports(null, null);
    }

    private final JobConfig config;
    private final AutoCloseableRegistry resources;
    private final StateDirectory state;
    private final boolean resumable;
    private final LocalMetrics metrics;
    private final LocalCluster cluster;
    private final JobID id;
    private final JobMonitor monitor;

    /**
     * Creates the topics that are missing, and returns once the job runs.
     *
     * @param stateFolder where the job resumes from and keeps its state; null to keep none
     * @param messages takes lines for the user, from any thread
     */
    public static LocalJob start(JobConfig config, @Nullable Path stateFolder, Consumer<String> messages) {
        return start(config, stateFolder, Ports.NONE, messages);
    }

    public static LocalJob start(JobConfig config, @Nullable Path stateFolder, Ports ports, Consumer<String> messages) {
        AutoCloseableRegistry resources = new AutoCloseableRegistry();
        try {
            return new LocalJob(config, stateFolder, ports, messages, resources);
        } catch (Exception e) {
            try {
                resources.close();
            } catch (Exception closing) {
                e.addSuppressed(closing);
            }
            if (e instanceof UsageException || e instanceof FailureException) {
                throw (RuntimeException) e;
            }
            throw new FailureException(
                    "the job did not start: " + Cause.of(e, config).withCure(), e);
        }
    }

    private LocalJob(
            JobConfig config,
            @Nullable Path stateFolder,
            Ports ports,
            Consumer<String> messages,
            AutoCloseableRegistry resources)
            throws Exception {
        this.config = config;
        this.resources = resources;
        resumable = stateFolder != null;
        state = StateDirectory.open(stateFolder != null ? stateFolder : temporaryFolder(resources));
        resources.registerCloseable(state);
        metrics = new LocalMetrics();
        resources.registerCloseable(metrics::close);
        StreamExecutionEnvironment env = environment(config);
        Integer metricsPort = ports.metrics();
        if (metricsPort != null) {
            messages.accept("Metrics: http://" + LocalOptions.LOOPBACK + ":" + metrics.serve(metricsPort) + "/metrics");
        }

        KafkaPreflight kafka = KafkaPreflight.run(config);
        resources.registerCloseable(JobLock.take(config.name(), kafka.inputTopicId()));
        Optional<Path> checkpoint = state.begin(config.name(), config.kafka().input(), kafka.inputTopicId());
        Integer webPort = ports.web();
        Configuration local = LocalOptions.of(state, checkpoint, webPort == null ? 0 : webPort);
        List<String> ignored = LocalOptions.ignoredKeys(config, local);
        if (!ignored.isEmpty()) {
            messages.accept("An embedded Flink has its own addresses, folders and metrics, so these under 'flink:' have"
                    + " no effect: " + String.join(", ", ignored) + ".");
        }
        env.configure(local);
        Configuration options = Configuration.fromMap(env.getConfiguration().toMap());
        String restored = options.get(StateRecoveryOptions.SAVEPOINT_PATH);
        if (restored != null) {
            messages.accept("Resuming from " + Text.printable(restored));
        } else if (kafka.ranBefore()) {
            messages.accept(KafkaPreflight.statelessWarning(config));
        }

        boolean stoppedCleanly = checkpoint.filter(StateDirectory::isOfAStop).isPresent();
        resources.registerCloseable(LogRelay.of(RecoveryReport.class, line -> relay(line, stoppedCleanly, messages)));

        JobGraph graph = jobGraph(env, config);
        cluster = LocalCluster.start(options, webPort != null, metrics);
        resources.registerCloseable(cluster);
        if (webPort != null) {
            messages.accept("Flink's web UI: " + cluster.getRestAddress().get());
        }
        id = cluster.submit(graph);
        KafkaMonitor kafkaMonitor = new KafkaMonitor(config, kafka.inputTopicId(), new Stall(metrics), messages);
        monitor = new JobMonitor(cluster, id, config, state, kafkaMonitor, messages);
        resources.registerCloseable(monitor);
        monitor.awaitRunning(checkpoint.isPresent());
    }

    /** The sum of a counter since the start. What is read again after a failure counts again. */
    public long count(JobCounter counter) {
        return metrics.count(counter.metricName());
    }

    /** The instant before which all input has been processed, once one is known. */
    public OptionalLong caughtUpMillis() {
        return metrics.caughtUpMillis();
    }

    /** Lines on how the job is doing, from now on. */
    public Supplier<String> statusLines() {
        StatusLine status = new StatusLine(metrics::count, metrics::alternatingChannels, System.currentTimeMillis());
        return () -> status.next(System.currentTimeMillis(), caughtUpMillis(), monitor.trouble());
    }

    /** Throws a FailureException if the job has ended for good. From most failures it restarts by itself. */
    public void checkAlive() {
        monitor.checkAlive();
    }

    /**
     * Commits the output of all that has been read, and ends the job. A job that keeps no state first uses its waiting
     * blocks and sends its open windows as final, since nothing will continue them.
     */
    public void stop() {
        String trouble = monitor.trouble();
        monitor.close();
        try {
            String folder = LocalOptions.flinkPath(state.stopSavepoints());
            cluster.stopWithSavepoint(id, folder, !resumable, SavepointFormatType.CANONICAL)
                    .get(STOP_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
            state.confirm();
        } catch (ExecutionException | TimeoutException | IOException e) {
            String cause = trouble != null
                    ? trouble
                    : e instanceof TimeoutException
                            ? "no checkpoint within " + STOP_TIMEOUT.toSeconds() + " s"
                            : Cause.of(e, config).text();
            throw new FailureException(
                    "the job could not commit its last output (" + cause + "); "
                            + (resumable ? "the next run resumes from the last checkpoint" : "it keeps no state"),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FailureException("stopped while the job was committing its last output", e);
        }
    }

    /** Ends the job at once. Its checkpoints stay, and output since the last one is not committed. */
    @Override
    public void close() {
        try {
            resources.close();
        } catch (Exception e) {
            throw new FailureException(
                    "Flink did not shut down cleanly: " + Cause.of(e, config).text(), e);
        }
    }

    LocalCluster cluster() {
        return cluster;
    }

    private static void relay(LogEvent line, boolean stoppedCleanly, Consumer<String> messages) {
        boolean onlyAfterCrash =
                line.getMarker() != null && line.getMarker().isInstanceOf(RecoveryReport.ONLY_AFTER_CRASH.getName());
        if (!(stoppedCleanly && onlyAfterCrash)) {
            messages.accept(line.getMessage().getFormattedMessage());
        }
    }

    private static Path temporaryFolder(AutoCloseableRegistry resources) throws IOException {
        Path folder = Files.createTempDirectory("freqtrack-state-");
        resources.registerCloseable(() -> FileUtils.deleteDirectoryQuietly(folder.toFile()));
        return folder;
    }

    /** Refuses Flink options that the job cannot run with. It starts nothing. */
    public static StreamExecutionEnvironment environment(JobConfig config) {
        Configuration options = new Configuration();
        int cores = Runtime.getRuntime().availableProcessors();
        // Each subtask keeps two threads busy: one reads, and one tracks.
        options.set(CoreOptions.DEFAULT_PARALLELISM, Math.max(1, Math.min(cores / 2, MAX_DEFAULT_PARALLELISM)));
        StreamExecutionEnvironment env = new StreamExecutionEnvironment(options);
        Topology.build(env, config);
        return env;
    }

    private static JobGraph jobGraph(StreamExecutionEnvironment env, JobConfig config) {
        StreamGraph graph = env.getStreamGraph();
        graph.setJobName(config.name());
        return graph.getJobGraph();
    }
}
