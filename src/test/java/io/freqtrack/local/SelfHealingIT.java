package io.freqtrack.local;

import static io.freqtrack.local.SteppedJob.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.freqtrack.FailureException;
import io.freqtrack.channel.data.Block;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A local job goes on by itself, or ends with the cause and the cure. */
@Timeout(400)
class SelfHealingIT {
    /** Output lingers in the producer for longer than the broker takes to close. */
    private static final String IMPATIENT =
            "properties: {linger.ms: 3000, max.block.ms: 4000, request.timeout.ms: 4000, delivery.timeout.ms: 7000}";

    private static final Map<String, String> FORGETFUL = Map.of(
            "transactional.id.expiration.ms", "5000",
            "transaction.remove.expired.transaction.cleanup.interval.ms", "200");

    private final SeededStream stream = new SeededStream(15, 40);

    @TempDir
    private Path folder;

    @Test
    void itOutlastsTheBrokerItsTaskManagerAndKafkasMemory() throws Exception {
        Path data = folder.resolve("broker");
        EmbeddedBroker broker = EmbeddedBroker.start(0, data);
        TestTopics topics = new TestTopics(broker.bootstrapServers(), IMPATIENT);
        try (SteppedJob run = new SteppedJob(topics, folder.resolve("state"))) {
            Supplier<String> status = run.job().statusLines();
            run.process(stream.part(0, 4));

            // The checkpoint fails on the unsent output, and so does the sink's abort of its open transaction.
            broker.close();
            var unused = run.job().cluster().triggerCheckpoint(run.id());
            run.awaitMessage("after: Kafka at " + broker.bootstrapServers() + " does not answer");
            await().atMost(PATIENCE).until(() -> status.get().contains("; cannot reach Kafka at"));
            assertThat(run.job().cluster().taskManagersReplaced()).isZero();
            broker = EmbeddedBroker.start(broker.port(), data);
            run.commitAll();
            run.awaitMessage("The job runs again.");

            run.write(stream.part(1, 4));
            run.job().cluster().terminateTaskManager(0).get();
            run.commitAll();
            assertThat(run.job().cluster().taskManagersReplaced()).isOne();
            await().atMost(PATIENCE).until(() -> !status.get().contains("Kafka"));

            // The savepoint holds this output's transactions.
            run.write(stream.part(2, 4));
            run.job().stop();
            run.job().close();
            broker.close();
            broker = EmbeddedBroker.start(broker.port(), BrokerStorage.in(data), FORGETFUL);
            run.admin.awaitForgotten();
            run.messages.clear();
            topics.produce(stream.part(3, 4));
            run.start();
            run.expected.feed(stream.part(3, 4));
            run.commitAll();
            assertThat(run.messages).noneMatch(message -> message.startsWith("Output"));
        } finally {
            broker.close();
        }
    }

    @Test
    void anAbortedTransactionIsSentAgainOnceOrReportedAsLost() {
        try (SteppedJob run = new SteppedJob(TestBroker.shared().newTopics(), folder)) {
            run.write(stream.part(0, 3));
            run.admin.abortOpenTransactions();
            run.checkpoint();
            run.expected.awaitCommitted(run.topics);
            run.awaitMessage("Kafka had aborted the ");

            // From the same checkpoint, which still holds the aborted transactions.
            run.job().close();
            run.messages.clear();
            run.start();
            run.write(stream.part(1, 3));
            run.commitAll();
            assertThat(run.messages).noneMatch(message -> message.contains("aborted"));

            run.job().stop();
            run.job().close();
            run.start("properties: {transaction.timeout.ms: 5000}");
            run.write(stream.part(2, 3));
            await().atMost(PATIENCE).until(() -> run.admin.openTransactions().isEmpty());
            run.admin.deleteOutput();
            run.checkpoint();
            await().atMost(PATIENCE)
                    .until(() -> run.job().statusLines().get().contains("lost transactions of output: 2"));
            run.awaitMessage("Output is lost");
            assertThat(run.messages)
                    .anyMatch(message -> message.matches("Output is lost: Kafka aborted the \\d+ records written to .*"
                            + run.topics.settings().tracks() + " from 2.*Z to 2.*Z, .*"));
            run.checkpoint();

            run.admin.deleteTopic(run.topics.settings().input());
            assertEnds(run.job(), "was deleted, which voids the job's offsets", "give --state another folder");
        }
    }

    @Test
    void whatItCannotHealEndsItWithTheCauseAndTheNextRunLosesNothing() {
        try (SteppedJob run = new SteppedJob(TestBroker.shared().newTopics(), folder)) {
            run.admin.limitTracksTo(300);
            run.topics.produce(stream.blocks());
            assertEnds(run.job(), "refuses an output record's size", "raise max.message.bytes");
            run.job().close();

            run.admin.limitTracksTo(1 << 20);
            run.start();
            run.expected.feed(stream.blocks());
            run.commitAll();

            Supplier<String> status = run.job().statusLines();
            run.topics.produce(twoReceivers("shared"));
            await().atMost(PATIENCE).until(() -> status.get().contains("streams alternate on 'shared'"));

            var unused = run.job().cluster().closeAsync();
            assertEnds(run.job(), "Flink has stopped on a fatal error");
        }
    }

    @Test
    void aDeletedOutputTopicIsMadeAgain() throws Exception {
        try (SteppedJob run = new SteppedJob(TestBroker.shared().newTopics(), folder)) {
            run.admin.deleteTopic(run.topics.settings().errors());
            run.job().cluster().terminateTaskManager(0).get();
            run.topics.produce(stream.blocks());
            run.expected.feed(stream.blocks());

            run.commitAll();
            assertThat(run.messages).noneMatch(message -> message.contains("does not answer"));
        }
    }

    private static List<Block> twoReceivers(String channel) {
        return IntStream.range(0, 8)
                .mapToObj(n -> SeededStream.tone(channel, n / 2, SeededStream.START_NANOS + n % 2 * 1_000_000L, false))
                .toList();
    }

    private static void assertEnds(LocalJob job, String... words) {
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThatThrownBy(job::checkAlive)
                        .isInstanceOf(FailureException.class)
                        .hasMessageContainingAll(words));
    }
}
