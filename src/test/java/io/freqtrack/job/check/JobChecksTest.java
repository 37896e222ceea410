package io.freqtrack.job.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.freqtrack.UsageException;
import io.freqtrack.config.JobFile;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JobChecksTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            group.id: mine                   | ignores group.id in kafka.properties: its group is its name
            auto.offset.reset: latest        | ignores auto.offset.reset
            enable.auto.commit: true         | ignores enable.auto.commit
            client.id: mine                  | client.id.prefix
            session.timeout.ms: 45000        | never join a group
            register.consumer.metrics: ture  | counts as false
            security.protcol: SSL            | is it misspelt?
            """)
    void aPropertyWithoutEffectGetsAWarning(String property, String warning) {
        assertThat(checkProperties(property)).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "partition.discovery.interval.ms: 10000",
                "client.id.prefix: mine, client.id: mine",
                "commit.offsets.on.checkpoint: false",
                "auto.offset.reset: earliest, enable.auto.commit: false",
                "sasl.login.callback.handler.class: com.example.OnlyOnTheCluster",
                "request.timeout.ms: 600000"
            })
    void aPropertyThatIsHeededGetsNone(String properties) {
        assertThat(checkProperties(properties)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            acks: 1                                   | no transactions with acks: 1
            retries: 0                                | no transactions with retries: 0
            enable.idempotence: false                 | delivery: at-least-once
            max.in.flight.requests.per.connection: 6  | at most 5
            delivery.timeout.ms: 5000                 | request.timeout.ms plus linger.ms (30100), got 5000
            partition.discovery.interval.ms: 10s      | partition.discovery.interval.ms
            """)
    void propertiesWithWhichTheJobCannotStartAreRefused(String property, String message) {
        assertThatThrownBy(() -> checkProperties(property))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }

    @Test
    void atLeastOnceNeedsNoTransactions() {
        assertThat(check("delivery: at-least-once\nkafka: {properties: {acks: 1}}"))
                .isEmpty();
    }

    @Test
    void aMisspeltFlinkKeyGetsAWarningWithTheRightOne() {
        assertThat(
                        check(
                                "flink: {execution.checkpoint.interval: 5s, state.backend.rocksdb.memory.manged: true, speed: 9}"))
                .satisfiesExactly(
                        first -> assertThat(first).endsWith("did you mean execution.checkpointing.interval?"),
                        second -> assertThat(second).contains("Flink has no option 'speed'"),
                        third -> assertThat(third).endsWith("did you mean state.backend.rocksdb.memory.managed?"));
    }

    @Test
    void flinksOwnKeysEarlierKeysAndThoseOfPlugInsGetNone() {
        assertThat(check("""
                flink:
                  state.backend.type: rocksdb
                  state.checkpoints.dir: s3://bucket/checkpoints
                  s3.endpoint: https://store
                  metrics.reporter.mine.port: 9249
                  restart-strategy.exponential-delay.max-backoff: 1min
                  source.reader.element.queue.capacity: 4
                  taskmanager.memory.managed.size: 1g
                """)).isEmpty();
    }

    private static List<String> checkProperties(String properties) {
        return check("kafka: {properties: {" + properties + "}}");
    }

    private static List<String> check(String lines) {
        return JobChecks.check(JobFile.parse(lines + "\nchannels: [{}]", Map.of()));
    }
}
