package io.freqtrack.kafka;

import io.freqtrack.KafkaSettings;
import io.freqtrack.wire.OutputDecoder;
import io.freqtrack.wire.OutputListener;
import io.freqtrack.wire.RecordType;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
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
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Follows the job's committed output. It joins no consumer group and changes nothing on the brokers, and it takes up
 * topics and partitions that appear later. One thread uses it.
 */
public final class OutputReader implements AutoCloseable {
    /** From the oldest record that Kafka still has. */
    public static final Instant BEGINNING = Instant.EPOCH;
    /** Only what is committed from now on. */
    public static final Instant NOW = Instant.MAX;

    private static final Duration DISCOVERY_INTERVAL = Duration.ofMillis(500);

    private final KafkaSettings settings;
    private final Map<String, RecordType> typeByTopic = new HashMap<>();
    private final OutputDecoder decoder;
    private final Consumer<byte[], byte[]> consumer;
    private long nextDiscoveryNanos = System.nanoTime();

    private OutputReader(KafkaSettings settings, RecordType... types) {
        this.settings = settings;
        for (RecordType type : types) {
            typeByTopic.put(type.topic(settings), type);
        }
        decoder = new OutputDecoder(settings);
        consumer = consumer(settings);
    }

    /** A consumer of committed records, to be assigned partitions. Making it needs no broker. */
    public static Consumer<byte[], byte[]> consumer(KafkaSettings settings) {
        Properties properties = settings.clientProperties();
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
        // A partition that appears later is read from its start.
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.putIfAbsent(ConsumerConfig.METADATA_MAX_AGE_CONFIG, "10000");
        try {
            return new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        } catch (KafkaException e) {
            throw KafkaErrors.explainSetup(e, settings);
        }
    }

    /** Checks that Kafka can be reached, and fixes the start: at a time by Kafka's clock, or at one of the constants. */
    public static OutputReader open(KafkaSettings settings, Instant since, RecordType... types) {
        Topics.checkReachable(settings);
        OutputReader reader = new OutputReader(settings, types);
        try {
            reader.discover(KafkaErrors.PATIENCE);
            reader.seek(since);
            return reader;
        } catch (KafkaException e) {
            reader.close();
            throw KafkaErrors.explain(e, settings);
        }
    }

    /** Waits up to the timeout for records, and returns how many there were. An interrupt only ends the wait. */
    public int poll(Duration timeout, OutputListener listener) {
        ConsumerRecords<byte[], byte[]> records;
        try {
            records = fetch(timeout);
        } catch (InterruptException e) {
            return 0;
        } catch (KafkaException e) {
            throw KafkaErrors.explain(e, settings);
        }
        for (ConsumerRecord<byte[], byte[]> record : records) {
            decoder.decode(Objects.requireNonNull(typeByTopic.get(record.topic())), record, listener);
        }
        return records.count();
    }

    /** Whether all has been read that was committed when the brokers last said. */
    public boolean caughtUp() {
        return consumer.assignment().stream()
                .allMatch(partition -> consumer.currentLag(partition).orElse(1) <= 0);
    }

    /** The topics that do not exist yet. */
    public Set<String> missingTopics() {
        Set<String> missing = new HashSet<>(typeByTopic.keySet());
        consumer.assignment().forEach(partition -> missing.remove(partition.topic()));
        return missing;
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

    private ConsumerRecords<byte[], byte[]> fetch(Duration timeout) {
        try {
            if (System.nanoTime() - nextDiscoveryNanos >= 0) {
                discover(DISCOVERY_INTERVAL);
            }
        } catch (TimeoutException brokerIsAway) {
            return ConsumerRecords.empty();
        }
        if (!consumer.assignment().isEmpty()) {
            return consumer.poll(timeout);
        }
        try {
            Thread.sleep(Math.min(timeout.toMillis(), DISCOVERY_INTERVAL.toMillis()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return ConsumerRecords.empty();
    }

    private void discover(Duration timeout) {
        Set<TopicPartition> partitions = new HashSet<>(consumer.assignment());
        try {
            for (String topic : typeByTopic.keySet()) {
                consumer.partitionsFor(topic, timeout)
                        .forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
            }
        } finally {
            nextDiscoveryNanos = System.nanoTime() + DISCOVERY_INTERVAL.toNanos();
        }
        if (!partitions.equals(consumer.assignment())) {
            consumer.assign(partitions);
        }
    }

    private void seek(Instant since) {
        List<TopicPartition> partitions = List.copyOf(consumer.assignment());
        if (partitions.isEmpty() || !since.isAfter(BEGINNING)) {
            return;
        }
        consumer.endOffsets(partitions, KafkaErrors.PATIENCE).forEach(consumer::seek);
        if (!since.equals(NOW)) {
            Map<TopicPartition, Long> times = partitions.stream()
                    .collect(Collectors.toMap(partition -> partition, partition -> since.toEpochMilli()));
            consumer.offsetsForTimes(times, KafkaErrors.PATIENCE).forEach((partition, first) -> {
                if (first != null) {
                    consumer.seek(partition, first.offset());
                }
            });
        }
    }
}
