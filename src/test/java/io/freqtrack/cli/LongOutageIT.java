package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.testing.BrokerProcess;
import io.freqtrack.testing.KafkaAdmin;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Outages with every timer of Kafka's and Flink's at its default. Their length is what is tested. */
@Tag("soak")
@Timeout(1800)
class LongOutageIT {
    private static final Duration PAST_THE_TRANSACTION_TIMEOUT = Duration.ofMinutes(16);

    private final SeededStream stream = new SeededStream(17, 2000);

    private BrokerProcess broker;
    private TestTopics topics;
    private RunProcess run;

    /** The job then holds blocks whose output Kafka does not have yet, as a busy one does. */
    @BeforeEach
    void freezeTheJobInABacklog(@TempDir Path folder) {
        broker = BrokerProcess.start(folder.resolve("broker"));
        topics = new TestTopics(broker.bootstrapServers());
        run = RunProcess.start(topics, SeededStream.RULES, folder);
        run.freeze();
        topics.produce(stream.part(0, 2));
        try (KafkaAdmin admin = new KafkaAdmin(topics)) {
            await().atMost(RunProcess.PATIENCE).pollInSameThread().until(() -> {
                run.thaw();
                run.freeze();
                return !admin.openTransactions().isEmpty();
            });
            assertThat(admin.outputOffsets()).isLessThan(stream.part(0, 2).size());
        }
    }

    @AfterEach
    void stop() {
        run.close();
        broker.close();
    }

    @Test
    void theBrokerIsAwayFor160Seconds() throws InterruptedException {
        outlastTheBroker(Duration.ofSeconds(160));
    }

    @Test
    void theBrokerIsAwayPastTheTransactionTimeout() throws InterruptedException {
        outlastTheBroker(PAST_THE_TRANSACTION_TIMEOUT);
    }

    @Test
    void theJobIsFrozenPastTheTransactionTimeout() throws InterruptedException {
        Thread.sleep(PAST_THE_TRANSACTION_TIMEOUT.toMillis());
        try (KafkaAdmin admin = new KafkaAdmin(topics)) {
            assertThat(admin.openTransactions()).isEmpty();
        }
        run.thaw();

        assertNothingIsLost();
    }

    private void outlastTheBroker(Duration outage) throws InterruptedException {
        broker.kill();
        run.thaw();
        Thread.sleep(outage.toMillis());
        assertThat(run.child().err()).contains("; cannot reach Kafka at " + broker.bootstrapServers());
        broker.restart();

        assertNothingIsLost();
    }

    private void assertNothingIsLost() {
        run.child().awaitErr("The job runs again.");
        topics.produce(stream.part(1, 2));
        new UndisturbedRun(topics.job(SeededStream.RULES)).feed(stream.blocks()).awaitCommitted(topics);
        assertThat(run.child().terminate()).isZero();
        assertThat(run.child().err()).doesNotContain("Output is lost", "Output may be");
    }
}
