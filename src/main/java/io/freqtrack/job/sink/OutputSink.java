package io.freqtrack.job.sink;

import io.freqtrack.KafkaSettings;
import io.freqtrack.config.Delivery;
import io.freqtrack.config.JobConfig;
import io.freqtrack.job.client.KafkaClients;
import io.freqtrack.wire.RecordEncoder;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** One sink for all three output topics, so that a channel's tracks, windows and dead letters commit together. */
public final class OutputSink {
    private OutputSink() {}

    public static KafkaSink<OutputRecord> of(JobConfig config) {
        boolean exactlyOnce = config.delivery() == Delivery.EXACTLY_ONCE;
        return KafkaSink.<OutputRecord>builder()
                .setKafkaProducerConfig(KafkaClients.producer(config))
                .setRecordSerializer(new Addressing(config.kafka()))
                .setDeliveryGuarantee(exactlyOnce ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE)
                // Jobs that keep the default name then still differ, and no job's prefix begins another's.
                .setTransactionalIdPrefix(config.name() + "/" + config.kafka().input() + "/")
                // The default takes a new id at each checkpoint, and brokers remember each for a week.
                .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
                .build();
    }

    private static final class Addressing
            implements KafkaRecordSerializationSchema<OutputRecord>, KafkaDatasetFacetProvider {
        private static final long serialVersionUID = 1;

        private final KafkaSettings kafka;

        @SuppressWarnings("NullAway.Init") // Flink calls open() first.
        private transient RecordEncoder encoder;

        Addressing(KafkaSettings kafka) {
            this.kafka = kafka;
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

        /** After a failure, the sink looks in these topics for transactions to abort. */
        @Override
        public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
            return Optional.of(new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(
                    List.of(kafka.tracks(), kafka.errors(), kafka.deadLetters()))));
        }
    }
}
