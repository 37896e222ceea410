package io.freqtrack.job;

import static org.awaitility.Awaitility.await;

import io.freqtrack.config.JobConfig;
import io.freqtrack.job.client.KafkaPreflight;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.checkpoint.CheckpointStatsSnapshot;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.testutils.CommonTestUtils;
import org.apache.flink.runtime.testutils.InMemoryReporter;
import org.apache.flink.runtime.testutils.MiniClusterResource;
import org.apache.flink.runtime.testutils.MiniClusterResourceConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Flink's test cluster, on loopback, with one TaskManager. */
final class TestCluster implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int SLOTS = 4;

    private final InMemoryReporter metrics = InMemoryReporter.create();
    private final MiniClusterResource resource;
    private final Path folder;

    /** @param folder for checkpoints and savepoints */
    TestCluster(Path folder) throws Exception {
        this.folder = folder;
        Configuration options = new Configuration();
        options.set(JobManagerOptions.BIND_HOST, LOOPBACK);
        options.set(TaskManagerOptions.BIND_HOST, LOOPBACK);
        options.set(RestOptions.BIND_ADDRESS, LOOPBACK);
        resource = new MiniClusterResource(new MiniClusterResourceConfiguration.Builder()
                .setConfiguration(metrics.addToConfiguration(options))
                .setNumberSlotsPerTaskManager(SLOTS)
                .build());
        resource.before();
    }

    /** Creates the missing topics first, as the job's own entry points do. */
    Job start(JobConfig config) throws Exception {
        KafkaPreflight.run(config);
        return start(env -> Topology.build(env, config));
    }

    /** Returns once all tasks run. */
    Job start(Consumer<StreamExecutionEnvironment> topology) throws Exception {
        Configuration options = new Configuration();
        options.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, "file:" + folder.resolve("checkpoints"));
        StreamExecutionEnvironment env = new StreamExecutionEnvironment(options);
        topology.accept(env);
        JobID id = flink().submitJob(env.getStreamGraph().getJobGraph()).get().getJobID();
        Job job = new Job(id);
        job.awaitRunning();
        return job;
    }

    /** Fails every task. */
    void replaceTaskManager() throws Exception {
        flink().terminateTaskManager(0).get();
        flink().startTaskManager();
    }

    @Override
    public void close() {
        resource.after();
    }

    private MiniCluster flink() {
        return resource.getMiniCluster();
    }

    final class Job {
        private final JobID id;

        private Job(JobID id) {
            this.id = id;
        }

        /** The counters, one for each subtask, whose full names match a pattern. */
        List<Counter> counters(String pattern) {
            return metrics.findMetrics(id, pattern).values().stream()
                    .map(Counter.class::cast)
                    .toList();
        }

        /** Waits until so many have been taken or refused. */
        void awaitBlocks(long count) {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> counters("freqtrack\\.(blocks|reason\\..*\\.deadLetters)$").stream()
                                    .mapToLong(Counter::getCount)
                                    .sum()
                            >= count);
        }

        void awaitRunning() throws Exception {
            CommonTestUtils.waitForAllTaskRunning(flink(), id, false);
        }

        /** The latest failure's stack trace, or nothing. */
        String failure() throws Exception {
            ErrorInfo info = flink().getExecutionGraph(id).get().getFailureInfo();
            return info == null ? "" : info.getExceptionAsString();
        }

        String stateBackend() throws Exception {
            return flink().getExecutionGraph(id).get().getStateBackendName().orElseThrow();
        }

        void checkpoint() throws Exception {
            flink().triggerCheckpoint(id).get();
        }

        CheckpointStatsSnapshot checkpoints() throws Exception {
            return flink().getExecutionGraph(id).get().getCheckpointStatsSnapshot();
        }

        /** Returns the savepoint's address. */
        String stopWithSavepoint() throws Exception {
            return flink().stopWithSavepoint(
                            id, "file:" + folder.resolve("savepoints"), false, SavepointFormatType.CANONICAL)
                    .get();
        }

        void cancel() throws Exception {
            flink().cancelJob(id).get();
            flink().requestJobResult(id).get();
        }
    }
}
