package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.testing.BrokerProcess;
import io.freqtrack.testing.KafkaAdmin;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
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

    private final SeededStream stream = new SeededStream(17, 60);
    private final Iterator<Block> unsent = stream.blocks().iterator();

    private BrokerProcess broker;
    private TestTopics topics;
    private RunProcess run;

    @BeforeEach
    void freezeTheJobInATransaction(@TempDir Path folder) {
        broker = BrokerProcess.start(folder.resolve("broker"));
        topics = new TestTopics(broker.bootstrapServers());
        run = RunProcess.start(topics, SeededStream.RULES, folder);
        run.freezeInATransaction(unsent);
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
        List<Block> rest = new ArrayList<>();
        unsent.forEachRemaining(rest::add);
        topics.produce(rest);
        new UndisturbedRun(topics.job(SeededStream.RULES)).feed(stream.blocks()).awaitCommitted(topics);
        assertThat(run.child().terminate()).isZero();
        assertThat(run.child().err()).doesNotContain("Output is lost", "Output may be");
    }
}
