package io.freqtrack.job.source;

import io.freqtrack.KafkaSettings;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.job.shuffle.DecodedSerializer;
import io.freqtrack.wire.BlockDecoder;
import io.freqtrack.wire.Decoded;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.metrics.Counter;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Decodes one reader's records. It is made where it runs, and never serialized. */
final class BlockDeserializer implements KafkaRecordDeserializationSchema<Decoded> {
    private static final long serialVersionUID = 1;

    private final KafkaSettings kafka;
    private final ReadPositions positions;
    private final Counter tombstones;

    @SuppressWarnings("NullAway.Init") // Flink calls open() first.
    private BlockDecoder decoder;

    BlockDeserializer(KafkaSettings kafka, ReadPositions positions, Counter tombstones) {
        this.kafka = kafka;
        this.positions = positions;
        this.tombstones = tombstones;
    }

    @Override
    public void open(DeserializationSchema.InitializationContext context) {
        decoder = new BlockDecoder(kafka);
    }

    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Decoded> out) {
        if (record.value() == null) {
            tombstones.inc();
        } else {
            Origin origin = new Origin(record.topic(), record.partition(), record.offset());
            out.collect(decoder.decode(record.value(), record.headers(), origin));
        }
        positions.set(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
    }

    @Override
    public TypeInformation<Decoded> getProducedType() {
        return DecodedSerializer.TYPE;
    }
}
