package io.freqtrack.job.sink;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.kafka.common.TopicPartition;

/**
 * One subtask's output of one checkpoint, which Kafka holds until it is committed.
 *
 * @param writerRestoredFrom the checkpoint from which its writer began, or 0
 * @param firstMillis the earliest of its records' Kafka timestamps
 * @param lastMillis the latest of them
 * @param ranges where its records lie, in the order of writing; empty if it comes from state format 1
 */
record Transaction(
        KafkaCommittable kafka, long writerRestoredFrom, long firstMillis, long lastMillis, List<Range> ranges) {
    /** The offsets from {@code first} up to, but without, {@code end}. */
    record Range(TopicPartition partition, long first, long end) {}

    String id() {
        return kafka.getTransactionalId();
    }

    long records() {
        return ranges.stream().mapToLong(range -> range.end() - range.first()).sum();
    }

    /**
     * Version 1 is the connector's committable alone. Version 2 is that with its own version, the three longs, the
     * number of ranges, and for each the topic, the partition and the two offsets.
     */
    record Serializer(SimpleVersionedSerializer<KafkaCommittable> connector)
            implements SimpleVersionedSerializer<Transaction> {
        private static final int VERSION = 2;

        @Override
        public int getVersion() {
            return VERSION;
        }

        @Override
        public byte[] serialize(Transaction transaction) throws IOException {
            DataOutputSerializer out = new DataOutputSerializer(256);
            SimpleVersionedSerialization.writeVersionAndSerialize(connector, transaction.kafka(), out);
            out.writeLong(transaction.writerRestoredFrom());
            out.writeLong(transaction.firstMillis());
            out.writeLong(transaction.lastMillis());
            out.writeInt(transaction.ranges().size());
            for (Range range : transaction.ranges()) {
                out.writeUTF(range.partition().topic());
                out.writeInt(range.partition().partition());
                out.writeLong(range.first());
                out.writeLong(range.end());
            }
            return out.getCopyOfBuffer();
        }

        @Override
        public Transaction deserialize(int version, byte[] bytes) throws IOException {
            if (version == 1) {
                return new Transaction(connector.deserialize(version, bytes), 0, 0, 0, List.of());
            } else if (version != VERSION) {
                throw new IOException("a later release wrote the sink's state, in version " + version);
            }
            DataInputDeserializer in = new DataInputDeserializer(bytes);
            KafkaCommittable kafka = SimpleVersionedSerialization.readVersionAndDeSerialize(connector, in);
            long writerRestoredFrom = in.readLong();
            long firstMillis = in.readLong();
            long lastMillis = in.readLong();
            List<Range> ranges = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                ranges.add(new Range(new TopicPartition(in.readUTF(), in.readInt()), in.readLong(), in.readLong()));
            }
            return new Transaction(kafka, writerRestoredFrom, firstMillis, lastMillis, ranges);
        }
    }
}
