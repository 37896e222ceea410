package io.freqtrack.local;

import io.freqtrack.FailureException;
import io.freqtrack.Text;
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
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Watches a {@link LocalJob}: reports its failures, and tells the state's folder of its first checkpoint. */
final class JobMonitor implements AutoCloseable {
    private static final long STARTING_POLL_MILLIS = 50;
    private static final long RUNNING_POLL_MILLIS = 500;

    /** A broker may not yet know a topic that was just made, so one failure does not end the start. */
    private static final int FAILURES_AT_START = 3;

    private final MiniCluster cluster;
    private final JobID id;
    private final JobConfig config;
    private final StateDirectory state;
    private final Consumer<String> messages;
    private final Thread thread = new Thread(this::watch, "freqtrack-job-monitor");

    private long lastFailureMillis;
    private volatile boolean closed;
    private volatile @Nullable String end;

    JobMonitor(MiniCluster cluster, JobID id, JobConfig config, StateDirectory state, Consumer<String> messages) {
        this.cluster = cluster;
        this.id = id;
        this.config = config;
        this.state = state;
        this.messages = messages;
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
                Throwable failure = cause(info);
                if (resuming
                        && ExceptionUtils.findThrowable(failure, KafkaException.class)
                                .isEmpty()) {
                    throw state.refusal("Flink cannot restore its newest checkpoint (" + describe(failure) + ")");
                }
                throw new FailureException("the job did not start: " + describe(failure), failure);
            }
            Thread.sleep(STARTING_POLL_MILLIS);
        }
        thread.setDaemon(true);
        thread.start();
    }

    void checkAlive() {
        String reason = end;
        if (reason != null) {
            throw new FailureException(reason);
        }
    }

    @Override
    public void close() {
        closed = true;
        // Not by an interrupt, which would break off the writing of the state's manifest.
        LockSupport.unpark(thread);
    }

    String describe(Throwable failure) {
        return describe(failure, config);
    }

    /** The innermost cause in one line, without secrets. */
    static String describe(Throwable failure, JobConfig config) {
        return config.kafka().redact(Text.rootMessage(failure)).replaceFirst("\\.$", "");
    }

    private void watch() {
        try {
            while (!closed && end == null) {
                inspect(cluster.getExecutionGraph(id).get());
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RUNNING_POLL_MILLIS));
            }
        } catch (ExecutionException | InterruptedException | IOException | IllegalStateException e) {
            end = "the job can no longer be watched: " + describe(e);
        }
    }

    private void inspect(AccessExecutionGraph graph) throws IOException {
        CheckpointStatsSnapshot checkpoints = graph.getCheckpointStatsSnapshot();
        // Not a savepoint that someone took through the REST API, which lies elsewhere.
        if (checkpoints != null && checkpoints.getHistory().getLatestCompletedCheckpoint() != null) {
            state.confirm();
        }
        ErrorInfo info = graph.getFailureInfo();
        if (graph.getState().isTerminalState()) {
            end = graph.getState() == JobStatus.FAILED && info != null
                    ? "the job has failed: " + describe(cause(info))
                    : "the job was ended through Flink's REST API";
        } else if (info != null && isNew(info)) {
            messages.accept("The job restarts from its last checkpoint, after: " + describe(cause(info)) + ".");
        }
    }

    private boolean isNew(@Nullable ErrorInfo info) {
        if (info == null || info.getTimestamp() == lastFailureMillis) {
            return false;
        }
        lastFailureMillis = info.getTimestamp();
        return true;
    }

    private static Throwable cause(ErrorInfo info) {
        return info.getException().deserializeError(JobMonitor.class.getClassLoader());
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
