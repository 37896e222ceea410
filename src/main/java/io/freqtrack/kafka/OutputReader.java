package io.freqtrack.kafka;

import io.freqtrack.KafkaSettings;
import io.freqtrack.wire.OutputDecoder;
import io.freqtrack.wire.OutputListener;
import io.freqtrack.wire.RecordType;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Decodes the job's committed output, for a command that ends when Kafka fails. It takes up topics and partitions that
 * appear later. One thread uses it.
 */
public final class OutputReader implements AutoCloseable {
    /** From the oldest record that Kafka still has. */
    public static final Start BEGINNING = Start.OLDEST;
    /** Only what is committed from now on. */
    public static final Start NOW = Start.NEXT;

    private static final Duration DISCOVERY_INTERVAL = Duration.ofMillis(500);

    /** The first record to be read in each partition. */
    public enum Start {
        OLDEST,
        NEXT
    }

    private final KafkaSettings settings;
    private final OutputDecoder decoder;
    private final OutputTopics topics;
    private final Consumer<byte[], byte[]> consumer;
    private long nextDiscoveryNanos = System.nanoTime();

    private OutputReader(KafkaSettings settings, RecordType... types) {
        this.settings = settings;
        decoder = new OutputDecoder(settings);
        topics = new OutputTopics(settings, List.of(types), Map.of());
        consumer = topics.consumer();
    }

    /** A consumer of committed records, to be assigned partitions. Making it needs no broker. */
    public static Consumer<byte[], byte[]> consumer(KafkaSettings settings) {
        return new OutputTopics(settings, List.of(), Map.of()).consumer();
    }

    /** Checks that Kafka can be reached, and fixes the start. */
    public static OutputReader open(KafkaSettings settings, Start start, RecordType... types) {
        Topics.checkReachable(settings);
        OutputReader reader = new OutputReader(settings, types);
        try {
            reader.discover(KafkaErrors.PATIENCE);
            if (start == NOW) {
                reader.consumer
                        .endOffsets(reader.consumer.assignment(), KafkaErrors.PATIENCE)
                        .forEach(reader.consumer::seek);
            }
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
        } catch (InterruptException | InterruptedException e) {
            Thread.currentThread().interrupt();
            return 0;
        } catch (KafkaException e) {
            throw KafkaErrors.explain(e, settings);
        }
        for (ConsumerRecord<byte[], byte[]> record : records) {
            decoder.decode(topics.typeOf(record), record, listener);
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
        return topics.missing().stream().map(type -> type.topic(settings)).collect(Collectors.toSet());
    }

    @Override
    public void close() {
        topics.close();
    }

    private ConsumerRecords<byte[], byte[]> fetch(Duration timeout) throws InterruptedException {
        try {
            if (System.nanoTime() - nextDiscoveryNanos >= 0) {
                discover(DISCOVERY_INTERVAL);
            }
        } catch (TimeoutException brokerIsAway) {
            return ConsumerRecords.empty();
        }
        return topics.poll(timeout);
    }

    private void discover(Duration timeout) {
        Set<TopicPartition> partitions = new HashSet<>(consumer.assignment());
        try {
            topics.types().forEach(type -> partitions.addAll(topics.partitionsOf(type, timeout)));
        } finally {
            nextDiscoveryNanos = System.nanoTime() + DISCOVERY_INTERVAL.toNanos();
        }
        if (!partitions.equals(consumer.assignment())) {
            consumer.assign(partitions);
        }
    }
}
