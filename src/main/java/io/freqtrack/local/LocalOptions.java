package io.freqtrack.local;

import io.freqtrack.config.JobConfig;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.configuration.BlobServerOptions;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigConstants;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;

/** The options of an embedded Flink. They replace the job file's, which may be meant for a cluster. */
final class LocalOptions {
    static final String LOOPBACK = "127.0.0.1";

    private LocalOptions() {}

    /** @param checkpoint to resume from; without one, the job file may name a savepoint */
    static Configuration of(StateDirectory state, Optional<Path> checkpoint, int webPort) {
        Configuration options = new Configuration();
        options.set(CheckpointingOptions.CHECKPOINT_STORAGE, "filesystem");
        options.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, flinkPath(state.checkpoints()));
        options.set(
                CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
        options.set(StateRecoveryOptions.RESTORE_MODE, RecoveryClaimMode.NO_CLAIM);
        checkpoint.ifPresent(path -> options.set(StateRecoveryOptions.SAVEPOINT_PATH, flinkPath(path)));
        options.set(WebOptions.TMP_DIR, state.scratch().toString());
        options.set(CoreOptions.TMP_DIRS, state.scratch().toString());

        options.set(JobManagerOptions.ADDRESS, LOOPBACK);
        options.set(JobManagerOptions.BIND_HOST, LOOPBACK);
        options.set(TaskManagerOptions.HOST, LOOPBACK);
        options.set(TaskManagerOptions.BIND_HOST, LOOPBACK);
        options.set(RestOptions.ADDRESS, LOOPBACK);
        options.set(RestOptions.BIND_ADDRESS, LOOPBACK);
        options.set(RestOptions.BIND_PORT, Integer.toString(webPort));
        // The UI is for looking: it takes no jars, and pages from other sites may not read it.
        options.set(WebOptions.SUBMIT_ENABLE, false);
        options.set(WebOptions.CANCEL_ENABLE, false);
        options.set(WebOptions.ACCESS_CONTROL_ALLOW_ORIGIN, "http://" + LOOPBACK + ":" + webPort);
        // A large job file would else reach the tasks through the BLOB server, which may be closed.
        options.set(BlobServerOptions.OFFLOAD_MINSIZE, Integer.MAX_VALUE);
        LocalMetrics.configure(options);
        return options;
    }

    /** The keys under the job file's {@code flink} that have no effect beside these options. */
    static List<String> ignoredKeys(JobConfig config, Configuration local) {
        Map<String, String> own = local.toMap();
        return config.flink().keySet().stream()
                .filter(key -> own.containsKey(key)
                        ? !own.get(key).equals(config.flink().get(key))
                        : key.startsWith(ConfigConstants.METRICS_REPORTER_PREFIX) || key.equals(RestOptions.PORT.key()))
                .sorted()
                .toList();
    }

    /** Flink does not undo the percent escapes of {@link Path#toUri}. */
    static String flinkPath(Path path) {
        return org.apache.flink.core.fs.Path.fromLocalFile(path.toFile()).toString();
    }
}
