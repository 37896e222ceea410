package io.freqtrack.job.sink;

import io.freqtrack.KafkaSettings;
import io.freqtrack.wire.RecordEncoder;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Gives each record its topic, key and framing. */
final class Addressing implements KafkaRecordSerializationSchema<OutputRecord>, KafkaDatasetFacetProvider {
    private static final long serialVersionUID = 1;

    private final KafkaSettings kafka;
    private final String[] topics;

    @SuppressWarnings("NullAway.Init") // Flink calls open() first.
    private transient RecordEncoder encoder;

    Addressing(KafkaSettings kafka, List<String> topics) {
        this.kafka = kafka;
        this.topics = topics.toArray(String[]::new);
    }

    @Override
    public void open(SerializationSchema.InitializationContext context, KafkaSinkContext sinkContext) {
        encoder = new RecordEncoder(kafka);
    }

    @Override
    public ProducerRecord<byte[], byte[]> serialize(
            OutputRecord record, KafkaSinkContext context, @Nullable Long timestamp) {
        return encoder.record(record.type(), record.channel(), record.value());
    }

    /** The connector looks in these topics for transactions to abort, so each must exist. */
    @Override
    public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
        return Optional.of(new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(List.of(topics))));
    }
}
