package io.freqtrack.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.freqtrack.UsageException;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.jobgraph.JobVertex;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologyTest {
    private static final String INTERVAL = "execution.checkpointing.interval";

    @Test
    void thereIsOneShuffleAndTheClusterCannotChangeTheKeyGroups() {
        StreamExecutionEnvironment env = build(Map.of("pipeline.max-parallelism", "16"), "");

        assertThat(env.getStreamGraph().getJobGraph().getVertices())
                .extracting(JobVertex::getMaxParallelism)
                .containsExactly(720, 720);
        assertThat(env.getConfig().getSerializerConfig().hasGenericTypesDisabled())
                .isTrue();
    }

    @Test
    void theJobFileOverridesTheClusterAndTheClusterOurDefaults() {
        assertThat(build(Map.of(), "").getCheckpointInterval()).isEqualTo(1000);
        assertThat(build(Map.of(INTERVAL, "5s"), "").getCheckpointInterval()).isEqualTo(5000);
        assertThat(build(Map.of(INTERVAL, "5s"), INTERVAL + ": 7s").getCheckpointInterval())
                .isEqualTo(7000);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "execution.checkpointing.interval: 0s | must be 10ms or more",
                "execution.checkpointing.interval: 8min | at most half of transaction.timeout.ms (900000)",
                "execution.checkpointing.interval: soon | execution.checkpointing.interval",
                "execution.checkpointing.mode: AT_LEAST_ONCE | set 'delivery: at-least-once'",
                "execution.checkpointing.unaligned.enabled: true | must be false",
                "parallelism.default: many | parallelism.default",
                "parallelism.default: 721 | must be from 1 to 720",
                "parallelism.default: -1 | must be from 1 to 720"
            })
    void refusesOptionsThatCannotWork(String option, String message) {
        assertThatThrownBy(() -> build(Map.of(), option))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }

    private static StreamExecutionEnvironment build(Map<String, String> cluster, String flinkOptions) {
        StreamExecutionEnvironment env = new StreamExecutionEnvironment(Configuration.fromMap(cluster));
        Topology.build(env, OperatorHarness.config("channels: [{match: '*'}]\nflink: {" + flinkOptions + "}"));
        return env;
    }
}
