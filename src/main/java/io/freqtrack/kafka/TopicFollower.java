package io.freqtrack.kafka;

import io.freqtrack.KafkaSettings;
import io.freqtrack.wire.RecordType;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/**
 * One connection to the output topics, which begins in their recent past. Any failure of Kafka ends it: a broker that
 * comes back may have other topics under the same names, which a client that knew the old ones takes badly.
 */
public final class TopicFollower implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(6);
    private static final Duration RECENT = Duration.ofMinutes(5);
    /** So many records of a topic are read however old they are: a recording may have been ingested yesterday. */
    private static final int LEAST_PAST_RECORDS = 2000;

    private static final int MOST_PAST_RECORDS = 100_000;
    /** By default one poll unpacks 500 records, and a track can be 256 KiB. */
    private static final Map<String, String> SMALL_POLLS = Map.of(
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
            "50",
            ConsumerConfig.FETCH_MAX_BYTES_CONFIG,
            Integer.toString(8 << 20));

    /** Which topics of every job do not exist yet, and how many records are committed and not yet read. */
    public record Standing(List<String> missingTopics, long recordsBehind) {}

    private final KafkaSettings settings;
    private final Map<TopicPartition, Long> nextOffsets;
    private final OutputTopics topics;
    private final Consumer<byte[], byte[]> consumer;

    /** Goes on from {@code nextOffsets}, where earlier connections stopped, and keeps that map up to date. */
    public TopicFollower(KafkaSettings settings, Map<TopicPartition, Long> nextOffsets) {
        this.settings = settings;
        this.nextOffsets = nextOffsets;
        topics = new OutputTopics(
                settings, List.copyOf(EnumSet.complementOf(EnumSet.of(RecordType.BLOCK))), SMALL_POLLS);
        consumer = topics.consumer();
    }

    /** Takes up new topics and partitions. Unlike a poll, it throws where a broker does not answer. */
    public Standing check() {
        Set<TopicPartition> partitions = new HashSet<>();
        topics.types().forEach(type -> partitions.addAll(partitionsOf(type)));
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PATIENCE);
        if (!partitions.equals(consumer.assignment())) {
            assign(ends);
        }
        long behind = ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey(), PATIENCE)))
                .sum();
        List<String> missing = topics.missing().stream()
                .filter(type -> !type.isOptional())
                .map(type -> type.topic(settings))
                .sorted()
                .toList();
        return new Standing(missing, behind);
    }

    /** A user needs no right to a topic that no rule writes to, and Kafka does not tell such a user if it exists. */
    private List<TopicPartition> partitionsOf(RecordType type) {
        try {
            return topics.partitionsOf(type, PATIENCE);
        } catch (TopicAuthorizationException e) {
            if (type.isOptional()) {
                return List.of();
            }
            throw e;
        }
    }

    private void assign(Map<TopicPartition, Long> ends) {
        Set<TopicPartition> partitions = ends.keySet();
        long recentMillis = System.currentTimeMillis() - RECENT.toMillis();
        Map<TopicPartition, Long> beginnings = consumer.beginningOffsets(partitions, PATIENCE);
        Map<TopicPartition, OffsetAndTimestamp> firstRecent = consumer.offsetsForTimes(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> recentMillis)),
                PATIENCE);
        consumer.assign(partitions);
        ends.forEach((partition, end) -> {
            long shares = countOf(partition.topic(), partitions);
            OffsetAndTimestamp recent = firstRecent.get(partition);
            long start = Math.min(recent == null ? end : recent.offset(), end - 1 - LEAST_PAST_RECORDS / shares);
            long resumed = nextOffsets.getOrDefault(partition, Long.MAX_VALUE);
            // An offset past the end is from an earlier topic of this name.
            if (resumed <= end) {
                start = resumed;
            }
            long earliest = Math.max(beginnings.getOrDefault(partition, 0L), end - MOST_PAST_RECORDS / shares);
            consumer.seek(partition, Math.max(earliest, start));
        });
    }

    private static long countOf(String topic, Collection<TopicPartition> partitions) {
        return partitions.stream().filter(each -> each.topic().equals(topic)).count();
    }

    public void poll(Duration timeout, BiConsumer<RecordType, ConsumerRecord<byte[], byte[]>> reader)
            throws InterruptedException {
        for (ConsumerRecord<byte[], byte[]> record : topics.poll(timeout)) {
            nextOffsets.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
            reader.accept(topics.typeOf(record), record);
        }
    }

    @Override
    public void close() {
        topics.close();
    }
}
