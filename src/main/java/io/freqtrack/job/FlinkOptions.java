package io.freqtrack.job;

import io.freqtrack.UsageException;
import io.freqtrack.config.Delivery;
import io.freqtrack.config.JobConfig;
import io.freqtrack.job.client.KafkaClients;
import java.time.Duration;
import java.util.Map;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The job's Flink options. From weakest to strongest: our defaults, the cluster's, the job file's. */
final class FlinkOptions {
    /** State is cut into this many key groups for good. It divides evenly by most parallelisms. */
    private static final int MAX_PARALLELISM = 720;

    private FlinkOptions() {}

    static void apply(StreamExecutionEnvironment env, JobConfig config) {
        try {
            env.configure(resolve(env.getConfiguration(), config));
        } catch (IllegalArgumentException | IllegalConfigurationException e) {
            throw new UsageException(
                    "an option under 'flink:' is not valid: " + config.kafka().redact(String.valueOf(e.getMessage())));
        }
    }

    private static Configuration resolve(ReadableConfig cluster, JobConfig config) {
        Configuration options = defaults(config);
        Map<String, String> clusterOptions = cluster.toMap();
        clusterOptions.keySet().forEach(options::removeKey);
        // A cluster's general settings must not change these: the first is part of every savepoint.
        options.set(PipelineOptions.MAX_PARALLELISM, MAX_PARALLELISM);
        options.set(PipelineOptions.OBJECT_REUSE, true);
        options.set(PipelineOptions.GENERIC_TYPES, false);
        options.set(PipelineOptions.AUTO_GENERATE_UIDS, false);
        config.flink().forEach(options::setString);

        require(
                options,
                CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE,
                CheckpointingMode.EXACTLY_ONCE,
                "the filters must see each block once; for low latency, set 'delivery: at-least-once'");
        require(options, CheckpointingOptions.ENABLE_UNALIGNED, false, "blocks in flight have no stored format");
        require(options, ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING, "the input has no end");
        Duration interval = options.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL)
                .orElseGet(() -> cluster.get(CheckpointingOptions.CHECKPOINTING_INTERVAL));
        if (interval.toMillis() < 10) {
            throw new UsageException(CheckpointingOptions.CHECKPOINTING_INTERVAL.key() + " must be 10ms or more, got "
                    + interval.toMillis() + "ms: checkpoints are what commits the output");
        }
        Duration transactionTimeout = KafkaClients.transactionTimeout(config);
        if (config.delivery() == Delivery.EXACTLY_ONCE
                && interval.multipliedBy(2).compareTo(transactionTimeout) > 0) {
            throw new UsageException(CheckpointingOptions.CHECKPOINTING_INTERVAL.key() + " (" + interval.toMillis()
                    + "ms) must be at most half of transaction.timeout.ms (" + transactionTimeout.toMillis()
                    + "), or Kafka would abort output before it is committed");
        }
        int parallelism = options.getOptional(CoreOptions.DEFAULT_PARALLELISM).orElse(1);
        int most = options.get(PipelineOptions.MAX_PARALLELISM);
        if (parallelism < 1 || parallelism > most) {
            throw new UsageException(
                    CoreOptions.DEFAULT_PARALLELISM.key() + " must be from 1 to " + most + ", got " + parallelism);
        }
        return options;
    }

    private static Configuration defaults(JobConfig config) {
        Configuration options = new Configuration();
        options.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(1));
        // Well inside the transactions' timeout, so that a stuck checkpoint restarts the job before output expires.
        options.set(
                CheckpointingOptions.CHECKPOINTING_TIMEOUT,
                KafkaClients.transactionTimeout(config).dividedBy(3));
        options.set(
                CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
        options.set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF, Duration.ofSeconds(10));
        options.set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay");
        if (config.delivery() == Delivery.AT_LEAST_ONCE) {
            options.set(ExecutionOptions.BUFFER_TIMEOUT, Duration.ofMillis(5));
        }
        return options;
    }

    private static <T> void require(Configuration options, ConfigOption<T> option, T value, String reason) {
        T given = options.getOptional(option).orElse(value);
        if (!given.equals(value)) {
            throw new UsageException(
                    "under 'flink:', " + option.key() + " must be " + value + ", got " + given + ": " + reason);
        }
        options.set(option, value);
    }
}
