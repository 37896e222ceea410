package io.freqtrack.job.source;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;

/** For each partition of one reader, the offset before which all has been sent downstream. Thread-safe. */
final class ReadPositions {
    private final Map<TopicPartition, Long> offsets = new ConcurrentHashMap<>();

    void set(TopicPartition partition, long offset) {
        offsets.put(partition, offset);
    }

    /** Passes over offsets that hold no record, unless the reader has moved meanwhile. */
    void skip(TopicPartition partition, long from, long to) {
        offsets.replace(partition, from, to);
    }

    Map<TopicPartition, Long> snapshot() {
        return Map.copyOf(offsets);
    }
}
