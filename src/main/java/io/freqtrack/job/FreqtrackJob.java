package io.freqtrack.job;

import io.freqtrack.FailureException;
import io.freqtrack.UsageException;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.job.check.JobChecks;
import io.freqtrack.job.client.KafkaPreflight;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The entry point on a Flink cluster: {@code flink run freqtrack-job.jar JOB.yaml}. */
public final class FreqtrackJob {
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(5);

    private FreqtrackJob() {}

    /** Submits the job that the file in {@code args[0]} describes, after creating the topics that it lacks. */
    public static void main(String[] args) throws Exception {
        if (args.length != 1) {
            throw new UsageException("give the job file's path as the only argument, such as: flink run"
                    + " freqtrack-job.jar receivers.yaml");
        }
        JobConfig config = JobFile.load(Path.of(args[0]));
        JobChecks.check(config).forEach(System.err::println);
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        Topology.build(env, config);
        ReadableConfig options = env.getConfiguration();
        if (runsAgainAtFailover(options)) {
            prepareKafkaWithoutWaiting(config);
        } else if (KafkaPreflight.run(config).ranBefore() && options.get(StateRecoveryOptions.SAVEPOINT_PATH) == null) {
            System.err.println(KafkaPreflight.statelessWarning(config));
        }
        if (options.get(CheckpointingOptions.CHECKPOINTS_DIRECTORY) == null) {
            System.err.println("execution.checkpointing.dir is not set, so checkpoints are limited to 5 MB and end with"
                    + " the JobManager. Set it on the cluster, or under 'flink:' in the job file.");
        }
        env.execute(config.name());
    }

    /** Whether this is an application cluster with high availability, where each new JobManager calls main. */
    private static boolean runsAgainAtFailover(ReadableConfig options) {
        return "embedded".equals(options.get(DeploymentOptions.TARGET))
                && !"none".equalsIgnoreCase(options.get(HighAvailabilityOptions.HA_MODE));
    }

    /**
     * An exception would end the application for good, though the broker may only be restarting. Nor may this wait for
     * it: the Kubernetes operator cannot correct a deployment that has submitted no job. So the job is submitted, and
     * restarts until Kafka answers and a thread has created the topics.
     */
    private static void prepareKafkaWithoutWaiting(JobConfig config) throws InterruptedException {
        if (prepareKafka(config)) {
            return;
        }
        Thread retries = new Thread(() -> retryPreparing(config), "freqtrack-kafka-preflight");
        retries.setDaemon(true);
        retries.start();
    }

    private static void retryPreparing(JobConfig config) {
        try {
            do {
                Thread.sleep(RETRY_PAUSE.toMillis());
            } while (!prepareKafka(config));
        } catch (UsageException e) {
            System.err.println(e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean prepareKafka(JobConfig config) throws InterruptedException {
        try {
            KafkaPreflight.run(config);
            return true;
        } catch (FailureException e) {
            System.err.println(e.getMessage() + "; trying again");
            return false;
        }
    }
}
