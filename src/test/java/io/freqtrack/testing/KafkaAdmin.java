package io.freqtrack.testing;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** What Kafka or its administrator does to one test's job. */
public final class KafkaAdmin implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final TestTopics topics;
    private final Admin admin;

    public KafkaAdmin(TestTopics topics) {
        this.topics = topics;
        admin = Admin.create(topics.settings().clientProperties());
    }

    public List<String> openTransactions() {
        return transactions().stream()
                .filter(transaction -> transaction.state() == TransactionState.ONGOING)
                .map(TransactionListing::transactionalId)
                .toList();
    }

    /** Until Kafka knows none of the job's transactional ids. */
    public void awaitForgotten() {
        await().atMost(PATIENCE).until(() -> transactions().isEmpty());
    }

    /** Without waiting for their timeout. */
    public void abortOpenTransactions() {
        answer(admin.fenceProducers(openTransactions()).all());
    }

    /** The offsets taken in the output topics: by records, committed or not, and by the transactions' markers. */
    public long outputOffsets() {
        return outputEnds().values().stream().mapToLong(Long::longValue).sum();
    }

    /** As retention does. */
    public void deleteOutput() {
        Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
        outputEnds().forEach((partition, end) -> all.put(partition, RecordsToDelete.beforeOffset(end)));
        answer(admin.deleteRecords(all).all());
    }

    /** Holds a transaction open on each input partition, and aborts it afterwards. */
    public void holdInputOpen(Runnable meanwhile) {
        Properties properties = topics.settings().clientProperties();
        properties.setProperty("transactional.id", "receiver-of-" + topics.name());
        properties.setProperty("transaction.timeout.ms", "120000");
        try (var producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            int partitions = inputPartitions();
            for (int partition = 0; partition < partitions; partition++) {
                var unused =
                        producer.send(new ProducerRecord<>(topics.settings().input(), partition, null, new byte[1]));
            }
            producer.flush();
            meanwhile.run();
            producer.abortTransaction();
        }
    }

    public int inputPartitions() {
        String input = topics.settings().input();
        return answer(admin.describeTopics(List.of(input)).allTopicNames())
                .get(input)
                .partitions()
                .size();
    }

    public void addInputPartition() {
        int wanted = inputPartitions() + 1;
        answer(admin.createPartitions(Map.of(topics.settings().input(), NewPartitions.increaseTo(wanted)))
                .all());
        await().atMost(PATIENCE).until(() -> inputPartitions() == wanted);
    }

    public void deleteTopic(String topic) {
        answer(admin.deleteTopics(List.of(topic)).all());
        await().atMost(PATIENCE).until(() -> !answer(admin.listTopics().names()).contains(topic));
    }

    public void limitTracksTo(int maxBytes) {
        ConfigResource topic =
                new ConfigResource(ConfigResource.Type.TOPIC, topics.settings().tracks());
        ConfigEntry limit = new ConfigEntry("max.message.bytes", Integer.toString(maxBytes));
        answer(admin.incrementalAlterConfigs(Map.of(topic, List.of(new AlterConfigOp(limit, AlterConfigOp.OpType.SET))))
                .all());
        await().atMost(PATIENCE)
                .until(() -> answer(admin.describeConfigs(List.of(topic)).all())
                        .get(topic)
                        .get(limit.name())
                        .value()
                        .equals(limit.value()));
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private List<TransactionListing> transactions() {
        return answer(admin.listTransactions().all()).stream()
                .filter(transaction -> transaction.transactionalId().startsWith(topics.name() + "/"))
                .toList();
    }

    private Map<TopicPartition, Long> outputEnds() {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        var kafka = topics.settings();
        for (String topic : List.of(kafka.tracks(), kafka.errors(), kafka.deadLetters())) {
            for (int partition = 0; partition < kafka.partitions(); partition++) {
                wanted.put(new TopicPartition(topic, partition), OffsetSpec.latest());
            }
        }
        Map<TopicPartition, Long> ends = new HashMap<>();
        answer(admin.listOffsets(wanted).all()).forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    private static <T> T answer(KafkaFuture<T> call) {
        try {
            return call.get();
        } catch (ExecutionException | InterruptedException e) {
            throw new AssertionError("Kafka did not do as asked", e);
        }
    }
}
