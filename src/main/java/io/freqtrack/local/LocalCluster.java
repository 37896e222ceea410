package io.freqtrack.local;

import io.freqtrack.Listening;
import java.net.BindException;
import java.nio.file.Path;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.util.ExceptionUtils;

/** Starts Flink inside this process. Whatever the job file says, it listens on loopback only. */
final class LocalCluster {
    static final String LOOPBACK = "127.0.0.1";

    private LocalCluster() {}

    /** Flink always serves its web UI; a {@code webPort} of 0 puts it on any free port. */
    static MiniCluster start(Configuration jobOptions, Path scratch, int webPort, LocalMetrics metrics)
            throws Exception {
        Configuration options = new Configuration(jobOptions);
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
        options.set(WebOptions.TMP_DIR, scratch.toString());
        options.set(CoreOptions.TMP_DIRS, scratch.toString());
        metrics.configure(options);
        MiniCluster cluster = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(options)
                .setCommonBindAddress(LOOPBACK)
                .setNumSlotsPerTaskManager(options.get(CoreOptions.DEFAULT_PARALLELISM))
                .setPluginManager(metrics)
                .build());
        try {
            cluster.start();
            return cluster;
        } catch (Exception e) {
            if (ExceptionUtils.findThrowable(e, BindException.class).isPresent()) {
                throw Listening.refusal("--web-port", webPort, e);
            }
            throw e;
        }
    }
}
