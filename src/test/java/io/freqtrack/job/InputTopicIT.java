package io.freqtrack.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Window;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.RecordEncoder;
import io.freqtrack.wire.RecordType;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What other people do to the input topic while the job reads it. */
class InputTopicIT {
    private static final String RULES = """
            window: 1h
            idleAfter: 500ms
            flink: {execution.checkpointing.interval: 200ms}
            channels: [{}]
            """;

    @TempDir
    static Path folder;

    private static TestCluster cluster;

    private final TestTopics topics = TestBroker.shared().newTopics();

    @BeforeAll
    static void startCluster() throws Exception {
        cluster = new TestCluster(folder);
    }

    @AfterAll
    static void stopCluster() {
        cluster.close();
    }

    @Test
    void aChannelIsNotForgottenWhileItsBlocksWaitBehindAnOpenTransaction() throws Exception {
        Properties transactional = topics.settings().clientProperties();
        transactional.setProperty("transactional.id", topics.name() + "-other-producer");
        transactional.setProperty("transaction.timeout.ms", "600000");
        try (KafkaProducer<byte[], byte[]> other =
                new KafkaProducer<>(transactional, new ByteArraySerializer(), new ByteArraySerializer())) {
            other.initTransactions();
            other.beginTransaction();
            topics.send(List.of(record(0, "busy", 0)));
            other.send(record(0, "other", 0)).get();
            topics.send(List.of(record(0, "busy", 1)));
            TestCluster.Job job = cluster.start(topics.job("forgetAfter: 1s\n" + RULES));
            job.awaitBlocks(1);

            // Nothing is meant to happen, so checkpoints measure out several times forgetAfter.
            long checkpoints = job.checkpoints().getCounts().getNumberOfCompletedCheckpoints();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> job.checkpoints().getCounts().getNumberOfCompletedCheckpoints() > checkpoints + 15);
            assertThat(topics.read().windows()).isEmpty();
            other.commitTransaction();

            List<Window> windows =
                    finalWindows(topics.await(output -> !finalWindows(output).isEmpty()));
            job.cancel();
            assertThat(windows)
                    .singleElement()
                    .satisfies(window -> assertThat(window.count()).isGreaterThan(SeededStream.BLOCK_SAMPLES));
        }
    }

    /** The connector's default would take five minutes, which is longer than the wait. */
    @Test
    void partitionsThatAreAddedAreReadAtOnceAndOnlyOnce() throws Exception {
        // A round of discovery then overlaps the look-up of the first offsets.
        TestTopics eager = new TestTopics(
                topics.settings().bootstrapServers(), "properties: {partition.discovery.interval.ms: 10}");
        for (TestTopics each : List.of(topics, eager)) {
            each.send(List.of(record(each, 0, "a", 0)));
            TestCluster.Job job = cluster.start(each.job(RULES));
            job.awaitBlocks(1);

            try (Admin admin = Admin.create(each.settings().clientProperties())) {
                admin.createPartitions(Map.of(each.settings().input(), NewPartitions.increaseTo(3)))
                        .all()
                        .get();
            }
            each.send(List.of(record(each, 2, "a", 1)));

            each.await(output ->
                    output.windows().stream().anyMatch(window -> window.count() > SeededStream.BLOCK_SAMPLES));
            assertThat(each.read().deadLetters())
                    .as("blocks that were read twice")
                    .isEmpty();
            job.cancel();
        }
    }

    private static List<Window> finalWindows(TestTopics.Output output) {
        return output.windows().stream()
                .filter(window -> window.channel().equals("busy") && !window.partial())
                .toList();
    }

    private ProducerRecord<byte[], byte[]> record(int partition, String channel, int number) {
        return record(topics, partition, channel, number);
    }

    private static ProducerRecord<byte[], byte[]> record(TestTopics topics, int partition, String channel, int number) {
        RecordEncoder encoder = new RecordEncoder(topics.settings());
        Block block = SeededStream.tone(channel, number);
        ProducerRecord<byte[], byte[]> keyed = encoder.record(RecordType.BLOCK, channel, encoder.encode(block));
        return new ProducerRecord<>(keyed.topic(), partition, keyed.key(), keyed.value(), keyed.headers());
    }
}
