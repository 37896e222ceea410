package io.freqtrack.local;

import io.freqtrack.FailureException;
import io.freqtrack.config.JobConfig;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.runtime.checkpoint.CheckpointStatsSnapshot;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.executiongraph.AccessExecutionGraph;
import org.apache.flink.runtime.executiongraph.AccessExecutionVertex;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Watches a {@link LocalJob}: reports its failures, keeps its cluster whole, ends it where restarts do not help, and
 * tells the state's folder of its first checkpoint.
 */
final class JobMonitor implements AutoCloseable {
    private static final long STARTING_POLL_MILLIS = 50;
    private static final long RUNNING_POLL_MILLIS = 250;

    /** A broker may not yet know a topic that was just made, so one failure does not end the start. */
    private static final int FAILURES_AT_START = 3;

    private final LocalCluster cluster;
    private final JobID id;
    private final JobConfig config;
    private final StateDirectory state;
    private final KafkaMonitor kafka;
    private final FailureStreak streak;
    private final Thread thread = new Thread(this::watch, "freqtrack-job-monitor");

    private long lastFailureMillis;
    private volatile boolean closed;
    private volatile @Nullable String end;

    JobMonitor(
            LocalCluster cluster,
            JobID id,
            JobConfig config,
            StateDirectory state,
            KafkaMonitor kafka,
            Consumer<String> messages) {
        this.cluster = cluster;
        this.id = id;
        this.config = config;
        this.state = state;
        this.kafka = kafka;
        streak = new FailureStreak(messages);
    }

    /** Returns once every task has restored its state and runs, and watches from then on. */
    void awaitRunning(boolean resuming) throws ExecutionException, InterruptedException {
        int failures = 0;
        while (true) {
            AccessExecutionGraph graph = cluster.getExecutionGraph(id).get();
            if (allRunning(graph)) {
                break;
            }
            ErrorInfo info = graph.getFailureInfo();
            failures += isNew(info) ? 1 : 0;
            if (info != null
                    && (failures == FAILURES_AT_START || graph.getState().isTerminalState())) {
                Throwable failure = cluster.cause(info);
                if (resuming && isOfTheState(failure)) {
                    throw state.refusal("Flink cannot restore its newest checkpoint ("
                            + Cause.of(failure, config).text() + ")");
                }
                throw new FailureException(
                        "the job did not start: " + Cause.of(failure, config).withCure(), failure);
            }
            Thread.sleep(STARTING_POLL_MILLIS);
        }
        thread.setDaemon(true);
        thread.start();
        kafka.start();
    }

    void checkAlive() {
        String reason = end != null ? end : kafka.end();
        if (reason != null) {
            throw new FailureException(reason);
        }
    }

    /** What is known to hold the job up. */
    @Nullable
    String trouble() {
        Cause failure = streak.unhealed();
        String outage = kafka.outage();
        return outage != null || failure == null ? outage : "no checkpoint since this failure: " + failure.text();
    }

    @Override
    public void close() {
        closed = true;
        kafka.close();
        // Not by an interrupt, which would break off the writing of the state's manifest.
        LockSupport.unpark(thread);
    }

    private void watch() {
        try {
            while (!closed && end == null) {
                inspect(cluster.getExecutionGraph(id).get());
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RUNNING_POLL_MILLIS));
            }
        } catch (Exception | OutOfMemoryError e) {
            end = "Flink has stopped on a fatal error: "
                    + Cause.of(cluster.fatalErrorOr(e), config).withCure();
        }
    }

    private void inspect(AccessExecutionGraph graph) throws Exception {
        CheckpointStatsSnapshot checkpoints = graph.getCheckpointStatsSnapshot();
        long completed = checkpoints == null ? 0 : checkpoints.getCounts().getNumberOfCompletedCheckpoints();
        // Not a savepoint that someone took through the REST API, which lies elsewhere.
        if (checkpoints != null && checkpoints.getHistory().getLatestCompletedCheckpoint() != null) {
            confirmState();
        }
        ErrorInfo info = graph.getFailureInfo();
        if (graph.getState().isTerminalState()) {
            end = graph.getState() == JobStatus.FAILED && info != null
                    ? "the job has failed: "
                            + Cause.of(cluster.cause(info), config).withCure()
                    : "the job was ended through Flink's REST API";
        } else if (info != null && isNew(info)) {
            Cause cause = Cause.of(cluster.cause(info), config);
            if (!streak.failed(cause, completed, kafka.outage() != null)) {
                end = "the job fails again at each restart: " + cause.withCure();
            }
        } else if (allRunning(graph)) {
            streak.running(completed);
        } else {
            cluster.replaceLostTaskManager();
        }
    }

    /** Until this succeeds the earlier runs' checkpoints stay, which does no harm. */
    private void confirmState() {
        try {
            state.confirm();
        } catch (IOException e) {
            LoggerFactory.getLogger(JobMonitor.class).info("The state's manifest cannot be written yet", e);
        }
    }

    private boolean isNew(@Nullable ErrorInfo info) {
        if (info == null || info.getTimestamp() == lastFailureMillis) {
            return false;
        }
        lastFailureMillis = info.getTimestamp();
        return true;
    }

    private static boolean isOfTheState(Throwable failure) {
        return ExceptionUtils.findThrowable(
                        failure, cause -> cause instanceof KafkaException || cause instanceof OutOfMemoryError)
                .isEmpty();
    }

    private static boolean allRunning(AccessExecutionGraph graph) {
        if (graph.getState() != JobStatus.RUNNING) {
            return false;
        }
        for (AccessExecutionVertex task : graph.getAllExecutionVertices()) {
            if (task.getExecutionState() != ExecutionState.RUNNING) {
                return false;
            }
        }
        return true;
    }
}
