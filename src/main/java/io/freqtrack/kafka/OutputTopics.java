package io.freqtrack.kafka;

import io.freqtrack.KafkaSettings;
import io.freqtrack.wire.RecordType;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * A consumer of the committed records in some output topics. It joins no consumer group and changes nothing on the
 * brokers. Where to begin, and what a failure means, is left to {@link OutputReader} and {@link TopicFollower}.
 */
final class OutputTopics implements AutoCloseable {
    private final KafkaSettings settings;
    private final Map<String, RecordType> typeByTopic;
    private final Consumer<byte[], byte[]> consumer;

    /** Making it needs no broker. The overrides are consumer properties that win over the job file's. */
    OutputTopics(KafkaSettings settings, List<RecordType> types, Map<String, String> overrides) {
        this.settings = settings;
        typeByTopic = types.stream().collect(Collectors.toMap(type -> type.topic(settings), type -> type));
        Properties properties = settings.clientProperties();
        properties.putAll(overrides);
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
        // A partition that appears later is read from its start.
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.putIfAbsent(ConsumerConfig.METADATA_MAX_AGE_CONFIG, "10000");
        try {
            consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        } catch (KafkaException e) {
            throw KafkaErrors.explainSetup(e, settings);
        }
    }

    Consumer<byte[], byte[]> consumer() {
        return consumer;
    }

    Collection<RecordType> types() {
        return typeByTopic.values();
    }

    RecordType typeOf(ConsumerRecord<byte[], byte[]> record) {
        return Objects.requireNonNull(typeByTopic.get(record.topic()));
    }

    /** None where the topic does not exist. */
    List<TopicPartition> partitionsOf(RecordType type, Duration timeout) {
        return consumer.partitionsFor(type.topic(settings), timeout).stream()
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
    }

    /** The types of which no partition is assigned. */
    List<RecordType> missing() {
        Set<String> assigned =
                consumer.assignment().stream().map(TopicPartition::topic).collect(Collectors.toSet());
        return types().stream()
                .filter(type -> !assigned.contains(type.topic(settings)))
                .toList();
    }

    /** Kafka's own poll throws where nothing is assigned; this one just waits. */
    ConsumerRecords<byte[], byte[]> poll(Duration timeout) throws InterruptedException {
        if (consumer.assignment().isEmpty()) {
            Thread.sleep(timeout.toMillis());
            return ConsumerRecords.empty();
        }
        return consumer.poll(timeout);
    }

    @Override
    public void close() {
        // Kafka's close fails on an interrupted thread.
        boolean interrupted = Thread.interrupted();
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
