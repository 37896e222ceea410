package io.freqtrack.job.source;

import io.freqtrack.config.JobConfig;
import io.freqtrack.job.client.KafkaClients;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.LoggerFactory;

/**
 * Commits the offsets of a reader's last checkpoint as it closes. The connector commits between polls, so it misses the
 * savepoint with which a job stops, and a later start without state would repeat output.
 */
final class FinalOffsets {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private final JobConfig config;
    private final NavigableMap<Long, List<KafkaPartitionSplit>> pending = new TreeMap<>();
    private List<KafkaPartitionSplit> completed = List.of();

    FinalOffsets(JobConfig config) {
        this.config = config;
    }

    void snapshot(long checkpointId, List<KafkaPartitionSplit> splits) {
        pending.put(checkpointId, splits);
    }

    void complete(long checkpointId) {
        completed = pending.getOrDefault(checkpointId, completed);
        pending.headMap(checkpointId, true).clear();
    }

    void commit() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        for (KafkaPartitionSplit split : completed) {
            if (split.getStartingOffset() >= 0) {
                offsets.put(split.getTopicPartition(), new OffsetAndMetadata(split.getStartingOffset()));
            }
        }
        if (offsets.isEmpty()) {
            return;
        }
        try (Consumer<byte[], byte[]> consumer = new KafkaConsumer<>(
                KafkaClients.consumer(config), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.commitSync(offsets, TIMEOUT);
        } catch (KafkaException e) {
            LoggerFactory.getLogger(FinalOffsets.class)
                    .warn(
                            "The last offsets were not committed; only a start without state uses them: {}",
                            e.toString());
        }
    }
}
