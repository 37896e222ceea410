package io.freqtrack.cli;

import static io.freqtrack.cli.RunProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.data.Block;
import io.freqtrack.local.BrokerStorage;
import io.freqtrack.local.EmbeddedBroker;
import io.freqtrack.local.LocalJob;
import io.freqtrack.testing.KafkaAdmin;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a process can suffer: a freeze, a full disk and a kill. */
@Timeout(400)
class UnattendedRunIT {
    private final SeededStream stream = new SeededStream(16, 60);

    @TempDir
    private Path folder;

    @Test
    void aFreezePastTheTransactionTimeoutAndAFullDiskLoseNothing() {
        Map<String, String> prompt = Map.of("transaction.abort.timed.out.transaction.cleanup.interval.ms", "200");
        String rules = SeededStream.RULES + """
                flink:
                  execution.checkpointing.timeout: 1min
                  restart-strategy.exponential-delay.initial-backoff: 200ms
                  restart-strategy.exponential-delay.max-backoff: 500ms
                """;
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, BrokerStorage.temporary(), prompt)) {
            TestTopics topics = new TestTopics(broker.bootstrapServers(), "properties: {transaction.timeout.ms: 4000}");
            UndisturbedRun expected = new UndisturbedRun(topics.job(rules));
            try (RunProcess run = RunProcess.start(topics, rules, folder);
                    KafkaAdmin admin = new KafkaAdmin(topics)) {
                Iterator<Block> blocks = stream.part(0, 2).iterator();
                run.freezeInATransaction(blocks);
                await().atMost(PATIENCE).until(() -> admin.openTransactions().isEmpty());
                run.thaw();
                run.child().awaitErr("The job runs again.");
                assertThat(run.child().err()).contains("Kafka has aborted the job's transaction");
                List<Block> rest = new ArrayList<>();
                blocks.forEachRemaining(rest::add);
                topics.produce(rest);
                expected.feed(stream.part(0, 2)).awaitCommitted(topics);

                run.fillDisk();
                topics.produce(stream.part(1, 2));
                assertThat(run.child().awaitExit()).isOne();
                assertThat(run.child().err())
                        .contains("freqtrack: the job fails again at each restart: a checkpoint cannot be written"
                                + " (File too large); free space on the disk")
                        .doesNotContain("tolerable", "backlog", "Output is lost");
            }
            try (LocalJob job = LocalJob.start(topics.job(rules), folder.resolve("state"), message -> {})) {
                expected.feed(stream.part(1, 2)).awaitCommitted(topics);
                job.checkAlive();
            }
        }
    }

    @Test
    void aRunWithoutPortsListensNowhereAndAfterAKillGoesOnAtLeastOnce() throws IOException {
        TestTopics topics = TestBroker.shared().newTopics();
        String rules = SeededStream.RULES + """
                flink:
                  parallelism.default: 2
                  execution.checkpointing.interval: 7min
                  execution.checkpointing.min-pause: 7min
                """;
        topics.produce(stream.part(0, 2));
        try (RunProcess run = RunProcess.start(topics, rules, folder);
                KafkaAdmin admin = new KafkaAdmin(topics)) {
            assertThat(new RunEndpoints(run.child()).listeningAddresses()).isEmpty();
            await().atMost(PATIENCE).until(() -> admin.openTransactions().size() == 2);
        }

        topics.produce(stream.part(1, 2));
        String atLeastOnce = SeededStream.RULES + "delivery: at-least-once\nflink: {parallelism.default: 1}";
        try (LocalJob job = LocalJob.start(topics.job(atLeastOnce), folder.resolve("state"), message -> {})) {
            new UndisturbedRun(topics.job(rules)).feed(stream.blocks()).awaitCommitted(topics);
            job.stop();
        }
    }
}
