package io.freqtrack.job.source;

import io.freqtrack.config.JobConfig;
import io.freqtrack.job.client.KafkaClients;
import io.freqtrack.job.client.KafkaPreflight;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.wire.Decoded;
import java.io.IOException;
import java.time.Clock;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceOptions;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.metrics.SimpleCounter;

/** A {@link KafkaSource} of decoded blocks, with its splits and its state, whose readers add watermarks. */
public final class BlockSource implements Source<Decoded, KafkaPartitionSplit, KafkaSourceEnumState> {
    private static final long serialVersionUID = 1;

    private final JobConfig config;
    private final Clock clock;

    public BlockSource(JobConfig config, Clock clock) {
        this.config = config;
        this.clock = clock;
    }

    @Override
    public SourceReader<Decoded, KafkaPartitionSplit> createReader(SourceReaderContext context) throws Exception {
        ReadPositions positions = new ReadPositions();
        BlockDeserializer deserializer =
                new BlockDeserializer(config.kafka(), positions, JobCounter.TOMBSTONES.register(context.metricGroup()));
        return new CatchUpReader(kafkaSource(deserializer).createReader(context), positions, config, clock);
    }

    @Override
    public Boundedness getBoundedness() {
        return Boundedness.CONTINUOUS_UNBOUNDED;
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context) {
        return kafkaSource().createEnumerator(new SerialDiscovery(context));
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state) throws IOException {
        return kafkaSource().restoreEnumerator(new SerialDiscovery(context), state);
    }

    @Override
    public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
        return kafkaSource().getSplitSerializer();
    }

    @Override
    public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
        return kafkaSource().getEnumeratorCheckpointSerializer();
    }

    /** For the enumerator and the serializers, which read no records. */
    private KafkaSource<Decoded> kafkaSource() {
        return kafkaSource(new BlockDeserializer(config.kafka(), new ReadPositions(), new SimpleCounter()));
    }

    private KafkaSource<Decoded> kafkaSource(BlockDeserializer deserializer) {
        long discoveryMillis = InputPartitions.interval(config.idleAfter()).toMillis();
        return KafkaSource.<Decoded>builder()
                .setProperty(KafkaSourceOptions.PARTITION_DISCOVERY_INTERVAL_MS.key(), Long.toString(discoveryMillis))
                .setProperties(KafkaClients.consumer(config))
                .setKafkaSubscriber(new InputPartitions(config.kafka().input()))
                .setStartingOffsets(new StartingOffsets(KafkaPreflight.statelessWarning(config)))
                .setDeserializer(deserializer)
                .build();
    }
}
