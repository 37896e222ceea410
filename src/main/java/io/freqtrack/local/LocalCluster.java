package io.freqtrack.local;

import io.freqtrack.Listening;
import java.io.IOException;
import java.net.BindException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.runtime.checkpoint.CheckpointException;
import org.apache.flink.runtime.checkpoint.CheckpointFailureManager;
import org.apache.flink.runtime.checkpoint.CheckpointFailureReason;
import org.apache.flink.runtime.dispatcher.SessionDispatcherFactory;
import org.apache.flink.runtime.dispatcher.runner.DefaultDispatcherRunnerFactory;
import org.apache.flink.runtime.entrypoint.component.DefaultDispatcherResourceManagerComponentFactory;
import org.apache.flink.runtime.entrypoint.component.DispatcherResourceManagerComponentFactory;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.runtime.resourcemanager.StandaloneResourceManagerFactory;
import org.apache.flink.util.ExceptionUtils;
import org.apache.logging.log4j.core.LogEvent;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Flink inside this process. It listens only if asked to, and says why its parts have failed. */
final class LocalCluster extends MiniCluster {
    /** A task that waits for an absent broker can take minutes to end. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(30);

    /** A TaskManager that is well registers within moments. */
    private static final Duration REGISTRATION_TIME = Duration.ofSeconds(10);

    private final WebEndpoint web;
    private final LogRelay fatalErrors = LogRelay.of(MiniCluster.class, this::noteFatalError);
    private final LogRelay failedCheckpoints = LogRelay.of(CheckpointFailureManager.class, this::noteFailedCheckpoint);

    private final AtomicInteger taskManagersReplaced = new AtomicInteger();
    private long replacedAtNanos = System.nanoTime() - REGISTRATION_TIME.toNanos();
    private volatile @Nullable Throwable fatalError;
    private volatile @Nullable Throwable checkpointFailure;

    private LocalCluster(MiniClusterConfiguration configuration, boolean servesWeb) {
        super(configuration);
        web = new WebEndpoint(servesWeb);
    }

    /** @param options the job's, under the {@link LocalOptions} */
    static LocalCluster start(Configuration options, boolean servesWeb, LocalMetrics metrics) throws Exception {
        LocalCluster cluster = new LocalCluster(
                new MiniClusterConfiguration.Builder()
                        .setConfiguration(options)
                        .setCommonBindAddress(LocalOptions.LOOPBACK)
                        .setNumSlotsPerTaskManager(options.get(CoreOptions.DEFAULT_PARALLELISM))
                        .setPluginManager(metrics)
                        .build(),
                servesWeb);
        try {
            cluster.start();
            return cluster;
        } catch (Exception e) {
            if (ExceptionUtils.findThrowable(e, BindException.class).isPresent()) {
                throw Listening.refusal("--web-port", Integer.parseInt(options.get(RestOptions.BIND_PORT)), e);
            }
            throw e;
        }
    }

    /** Takes the one job that it will run. */
    JobID submit(JobGraph graph) throws ExecutionException, InterruptedException, IOException {
        JobID id = submitJob(graph).get().getJobID();
        web.closeUnlessWanted();
        return id;
    }

    /** Flink ends a TaskManager on a fatal error, and leaves it to whoever started that to start another. */
    void replaceLostTaskManager() throws Exception {
        if (System.nanoTime() - replacedAtNanos < REGISTRATION_TIME.toNanos()
                || getResourceOverview().get().getNumberTaskManagers() > 0) {
            return;
        }
        // If it has only missed its heartbeats it would come back, and two cannot exchange records here.
        var unused = terminateTaskManager(taskManagersReplaced.get());
        startTaskManager();
        replacedAtNanos = System.nanoTime();
        taskManagersReplaced.incrementAndGet();
    }

    int taskManagersReplaced() {
        return taskManagersReplaced.get();
    }

    /** A failure of the job, or the one behind it where Flink names only the consequence. */
    Throwable cause(ErrorInfo info) {
        Throwable failure = info.getException().deserializeError(LocalCluster.class.getClassLoader());
        Throwable checkpoint = checkpointFailure;
        boolean ofCheckpoint = ExceptionUtils.findThrowableWithMessage(
                        failure, CheckpointFailureManager.EXCEEDED_CHECKPOINT_TOLERABLE_FAILURE_MESSAGE)
                .isPresent();
        return fatalErrorOr(ofCheckpoint && checkpoint != null ? checkpoint : failure);
    }

    /** The error that has ended a part of the cluster since the last call, if there is one. */
    Throwable fatalErrorOr(Throwable consequence) {
        Throwable error = fatalError;
        fatalError = null;
        return error != null ? error : consequence;
    }

    @Override
    public void close() throws ExecutionException {
        try (fatalErrors;
                failedCheckpoints) {
            closeAsync().get(CLOSE_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            LoggerFactory.getLogger(LocalCluster.class).warn("Flink is still shutting down", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    protected DispatcherResourceManagerComponentFactory createDispatcherResourceManagerComponentFactory() {
        return new DefaultDispatcherResourceManagerComponentFactory(
                DefaultDispatcherRunnerFactory.createSessionRunner(SessionDispatcherFactory.INSTANCE),
                StandaloneResourceManagerFactory.getInstance(),
                web);
    }

    private void noteFatalError(LogEvent event) {
        if (event.getThrown() != null) {
            fatalError = event.getThrown();
        }
    }

    /** The others are checkpoints that a restart has called off. */
    private void noteFailedCheckpoint(LogEvent event) {
        if (event.getThrown() instanceof CheckpointException failure
                && (failure.getCause() != null
                        || failure.getCheckpointFailureReason() == CheckpointFailureReason.CHECKPOINT_EXPIRED)) {
            checkpointFailure = failure;
        }
    }
}
