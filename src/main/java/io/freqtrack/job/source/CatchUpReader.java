package io.freqtrack.job.source;

import io.freqtrack.config.JobConfig;
import io.freqtrack.wire.Decoded;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.util.IOUtils;

/** The connector's reader, with a watermark after its records each time that the probe finds it caught up. */
@SuppressWarnings("try") // Flink closes it, and expects any exception.
final class CatchUpReader implements SourceReader<Decoded, KafkaPartitionSplit> {
    private final SourceReader<Decoded, KafkaPartitionSplit> kafka;
    private final ReadPositions positions;
    private final CatchUpProbe probe;
    private final FinalOffsets finalOffsets;

    CatchUpReader(
            SourceReader<Decoded, KafkaPartitionSplit> kafka, ReadPositions positions, JobConfig config, Clock clock) {
        this.kafka = kafka;
        this.positions = positions;
        probe = new CatchUpProbe(config, positions, clock);
        finalOffsets = new FinalOffsets(config);
    }

    @Override
    public void start() {
        kafka.start();
        probe.start();
    }

    @Override
    public InputStatus pollNext(ReaderOutput<Decoded> output) throws Exception {
        if (probe.news().isDone()) {
            output.emitWatermark(new Watermark(probe.takeCaughtUpMillis()));
        }
        return kafka.pollNext(output);
    }

    @Override
    public CompletableFuture<Void> isAvailable() {
        CompletableFuture<Void> records = kafka.isAvailable();
        return records.isDone()
                ? records
                : CompletableFuture.anyOf(records, probe.news()).thenRun(() -> {});
    }

    @Override
    public void addSplits(List<KafkaPartitionSplit> splits) {
        for (KafkaPartitionSplit split : splits) {
            // A negative offset is the connector's mark for the earliest, given to partitions that were added later.
            positions.set(split.getTopicPartition(), Math.max(0, split.getStartingOffset()));
        }
        kafka.addSplits(splits);
    }

    @Override
    public List<KafkaPartitionSplit> snapshotState(long checkpointId) {
        List<KafkaPartitionSplit> splits = kafka.snapshotState(checkpointId);
        finalOffsets.snapshot(checkpointId, splits);
        return splits;
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        finalOffsets.complete(checkpointId);
        kafka.notifyCheckpointComplete(checkpointId);
    }

    @Override
    public void notifyCheckpointAborted(long checkpointId) throws Exception {
        kafka.notifyCheckpointAborted(checkpointId);
    }

    @Override
    public void notifyNoMoreSplits() {
        kafka.notifyNoMoreSplits();
    }

    @Override
    public void handleSourceEvents(SourceEvent event) {
        kafka.handleSourceEvents(event);
    }

    @Override
    public void pauseOrResumeSplits(Collection<String> toPause, Collection<String> toResume) {
        kafka.pauseOrResumeSplits(toPause, toResume);
    }

    @Override
    public void close() throws Exception {
        IOUtils.closeAll(probe::stop, kafka, finalOffsets::commit);
    }
}
