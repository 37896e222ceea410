package io.freqtrack.job.sink;

import io.freqtrack.config.JobConfig;
import io.freqtrack.job.client.KafkaClients;
import io.freqtrack.job.sink.Transaction.Range;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Finds a transaction's records in the output topics. Kafka keeps the records of an aborted transaction as long as any
 * others, and only hides them from {@code read_committed} readers.
 */
final class TransactionReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** What the output topics show of a transaction. */
    enum Fate {
        COMMITTED,
        ABORTED,
        /** An earlier transaction, of any producer, is still open and hides it. */
        HIDDEN,
        /** Its records have been deleted, or their offsets are not known. */
        GONE
    }

    private final JobConfig config;
    private final Transaction transaction;
    private final KafkaConsumer<byte[], byte[]> uncommitted;

    TransactionReader(JobConfig config, Transaction transaction) {
        this.config = config;
        this.transaction = transaction;
        uncommitted = consumer(IsolationLevel.READ_UNCOMMITTED);
    }

    /** One record tells, since all share their fate. */
    Fate fate() {
        for (List<Range> ranges : rangesByPartition().values()) {
            Range first = ranges.get(0);
            List<Range> witness = List.of(new Range(first.partition(), first.first(), first.first() + 1));
            List<ConsumerRecord<byte[], byte[]>> found = new ArrayList<>();
            readUncommitted(witness, found::add);
            if (!found.isEmpty()) {
                found.clear();
                try (KafkaConsumer<byte[], byte[]> committed = consumer(IsolationLevel.READ_COMMITTED)) {
                    boolean passed = read(committed, witness, Long.MAX_VALUE, found::add);
                    return !passed ? Fate.HIDDEN : found.isEmpty() ? Fate.ABORTED : Fate.COMMITTED;
                }
            }
        }
        return Fate.GONE;
    }

    /** Gives the records that are still there, each partition's in order. */
    void forEachRecord(Consumer<ConsumerRecord<byte[], byte[]>> action) {
        rangesByPartition().values().forEach(ranges -> readUncommitted(ranges, action));
    }

    @Override
    public void close() {
        uncommitted.close();
    }

    private Map<TopicPartition, List<Range>> rangesByPartition() {
        return transaction.ranges().stream().collect(Collectors.groupingBy(Range::partition));
    }

    private void readUncommitted(List<Range> ranges, Consumer<ConsumerRecord<byte[], byte[]>> action) {
        TopicPartition partition = ranges.get(0).partition();
        if (exists(partition)) {
            long end = uncommitted.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
            if (!read(uncommitted, ranges, end, action)) {
                throw new TimeoutException("no answer to a read of " + partition);
            }
        }
    }

    /** The job file may name other topics by now, and the user may have lost the right to the old ones. */
    private boolean exists(TopicPartition partition) {
        try {
            return uncommitted.partitionsFor(partition.topic()).size() > partition.partition();
        } catch (TopicAuthorizationException e) {
            return false;
        }
    }

    /** Reads one partition's ranges, but not past {@code end}, and tells whether it came that far. */
    private boolean read(
            KafkaConsumer<byte[], byte[]> consumer,
            List<Range> ranges,
            long end,
            Consumer<ConsumerRecord<byte[], byte[]>> action) {
        TopicPartition partition = ranges.get(0).partition();
        NavigableMap<Long, Long> endByFirst = new TreeMap<>();
        ranges.forEach(range -> endByFirst.put(range.first(), range.end()));
        consumer.assign(List.of(partition));
        consumer.seek(partition, endByFirst.firstKey());
        Instant deadline = Instant.now().plus(PATIENCE);
        while (consumer.position(partition)
                < Math.min(end, endByFirst.lastEntry().getValue())) {
            if (Instant.now().isAfter(deadline)) {
                return false;
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                Map.Entry<Long, Long> range = endByFirst.floorEntry(record.offset());
                if (range != null && record.offset() < range.getValue() && isOfItsTime(record)) {
                    action.accept(record);
                }
                deadline = Instant.now().plus(PATIENCE);
            }
        }
        return true;
    }

    /** A topic that was made anew has other records at the same offsets. */
    private boolean isOfItsTime(ConsumerRecord<byte[], byte[]> record) {
        return record.timestamp() >= transaction.firstMillis() && record.timestamp() <= transaction.lastMillis();
    }

    private KafkaConsumer<byte[], byte[]> consumer(IsolationLevel isolation) {
        Properties properties = KafkaClients.consumer(config);
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        properties.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        properties.setProperty(ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolation.toString());
        properties.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.setProperty(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, Long.toString(POLL.toMillis()));
        return new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }
}
