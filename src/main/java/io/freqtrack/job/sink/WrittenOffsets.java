package io.freqtrack.job.sink;

import io.freqtrack.job.sink.Transaction.Range;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;

/** Notes where Kafka has put the records of the open transaction. The producer's own thread tells it. */
final class WrittenOffsets implements Consumer<RecordMetadata> {
    private final List<Range> ranges = new ArrayList<>();
    private final Map<TopicPartition, Integer> lastRangeIndex = new HashMap<>();
    private long firstMillis = Long.MAX_VALUE;
    private long lastMillis = Long.MIN_VALUE;

    /** The same context, but a writer that is made with it reports here. */
    WriterInitContext listeningIn(WriterInitContext context) {
        return (WriterInitContext) Proxy.newProxyInstance(
                WriterInitContext.class.getClassLoader(),
                new Class<?>[] {WriterInitContext.class},
                (proxy, method, arguments) -> method.getName().equals("metadataConsumer")
                        ? Optional.of(this)
                        : method.invoke(context, arguments));
    }

    @Override
    public synchronized void accept(RecordMetadata record) {
        // A record without an offset has failed, and so will its checkpoint.
        if (record == null || !record.hasOffset()) {
            return;
        }
        firstMillis = Math.min(firstMillis, record.timestamp());
        lastMillis = Math.max(lastMillis, record.timestamp());
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        Integer last = lastRangeIndex.get(partition);
        if (last != null && ranges.get(last).end() == record.offset()) {
            ranges.set(last, new Range(partition, ranges.get(last).first(), record.offset() + 1));
        } else {
            lastRangeIndex.put(partition, ranges.size());
            ranges.add(new Range(partition, record.offset(), record.offset() + 1));
        }
    }

    /** Ends the notes of a transaction that has been flushed, and begins those of the next. */
    synchronized Transaction finish(KafkaCommittable kafka, long writerRestoredFrom) {
        Transaction transaction =
                new Transaction(kafka, writerRestoredFrom, firstMillis, lastMillis, List.copyOf(ranges));
        ranges.clear();
        lastRangeIndex.clear();
        firstMillis = Long.MAX_VALUE;
        lastMillis = Long.MIN_VALUE;
        return transaction;
    }
}
