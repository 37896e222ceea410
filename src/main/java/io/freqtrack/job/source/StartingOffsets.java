package io.freqtrack.job.source;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.LoggerFactory;

/**
 * Where a job without state begins: at its group's committed offsets, else at the earliest. The connector's own
 * initializer for this leaves the look-up to the readers, which hides their first position from {@link CatchUpProbe}.
 */
final class StartingOffsets implements OffsetsInitializer {
    private static final long serialVersionUID = 1;

    private final String statelessWarning;

    StartingOffsets(String statelessWarning) {
        this.statelessWarning = statelessWarning;
    }

    @Override
    public Map<TopicPartition, Long> getPartitionOffsets(
            Collection<TopicPartition> partitions, PartitionOffsetsRetriever retriever) {
        if (partitions.isEmpty()) {
            return Map.of();
        }
        Map<TopicPartition, Long> offsets = new HashMap<>(retriever.beginningOffsets(partitions));
        Map<TopicPartition, Long> committed = retriever.committedOffsets(partitions);
        if (!committed.isEmpty()) {
            LoggerFactory.getLogger(StartingOffsets.class).warn(statelessWarning);
        }
        offsets.putAll(committed);
        return offsets;
    }

    /** Where retention has deleted an offset, reading goes on at the oldest, and the channels report gaps. */
    @Override
    @SuppressWarnings("deprecation") // The connector's interface names this type.
    public org.apache.kafka.clients.consumer.OffsetResetStrategy getAutoOffsetResetStrategy() {
        return org.apache.kafka.clients.consumer.OffsetResetStrategy.EARLIEST;
    }
}
