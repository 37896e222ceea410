package io.freqtrack.job.sink;

import java.io.IOException;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink.PrecommittingStatefulSinkWriter;
import org.apache.kafka.clients.admin.Admin;
import org.slf4j.LoggerFactory;

/** The connector's writer, with the offsets of each transaction, and with a {@code close} that never fails. */
final class OutputWriter implements PrecommittingStatefulSinkWriter<OutputRecord, KafkaWriterState, Transaction> {
    private final PrecommittingStatefulSinkWriter<OutputRecord, KafkaWriterState, KafkaCommittable> connector;
    private final WrittenOffsets offsets;
    private final long restoredFrom;

    OutputWriter(
            PrecommittingStatefulSinkWriter<OutputRecord, KafkaWriterState, KafkaCommittable> connector,
            WrittenOffsets offsets,
            long restoredFrom) {
        this.connector = connector;
        this.offsets = offsets;
        this.restoredFrom = restoredFrom;
        closeAdminClient(connector);
    }

    @Override
    public void write(OutputRecord record, Context context) throws IOException, InterruptedException {
        connector.write(record, context);
    }

    @Override
    public void flush(boolean endOfInput) throws IOException, InterruptedException {
        connector.flush(endOfInput);
    }

    @Override
    public Collection<Transaction> prepareCommit() throws IOException, InterruptedException {
        return connector.prepareCommit().stream()
                .map(kafka -> offsets.finish(kafka, restoredFrom))
                .toList();
    }

    @Override
    public List<KafkaWriterState> snapshotState(long checkpointId) throws IOException {
        return connector.snapshotState(checkpointId);
    }

    /**
     * The connector aborts its open transaction here, which fails whenever Kafka is the reason for closing. Flink ends
     * the whole TaskManager on such a failure. Nothing depends on the abort, since the next writer repeats it.
     */
    @Override
    public void close() {
        try {
            connector.close();
        } catch (Exception e) {
            LoggerFactory.getLogger(OutputWriter.class).warn("The open transaction is left to the next start", e);
        }
    }

    /** The exactly-once writer uses it only while it starts, and never closes it: each restart would leak a thread. */
    private static void closeAdminClient(Object writer) {
        try {
            Field field = writer.getClass().getDeclaredField("adminClient");
            field.setAccessible(true);
            if (field.get(writer) instanceof Admin admin) {
                admin.close(Duration.ZERO);
            }
        } catch (ReflectiveOperationException hasNone) {
            // The at-least-once writer.
        }
    }
}
