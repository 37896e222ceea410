package io.freqtrack.job.sink;

import io.freqtrack.config.Delivery;
import io.freqtrack.config.JobConfig;
import io.freqtrack.job.client.KafkaClients;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.lineage.LineageVertex;
import org.apache.flink.streaming.api.lineage.LineageVertexProvider;

/**
 * One sink for all output topics, so that a channel's records commit together. It wraps the connector's {@link
 * KafkaSink}, with the same operators and the same writer's state, and adds what that needs to outlast an outage: see
 * {@link OutputWriter}, {@link OutputCommitter} and {@link TransactionAdmin#abortLeftovers}.
 */
public final class OutputSink
        implements TwoPhaseCommittingStatefulSink<OutputRecord, KafkaWriterState, Transaction>,
                SupportsPostCommitTopology<Transaction>,
                LineageVertexProvider {
    private static final long serialVersionUID = 1;

    private final JobConfig config;

    /** It commits in either delivery, since a job that is at-least-once now may restore a transaction. */
    private final KafkaSink<OutputRecord> transactional;

    private OutputSink(JobConfig config) {
        this.config = config;
        transactional = connector(DeliveryGuarantee.EXACTLY_ONCE);
    }

    public static Sink<OutputRecord> of(JobConfig config) {
        return new OutputSink(config);
    }

    @Override
    public PrecommittingStatefulSinkWriter<OutputRecord, KafkaWriterState, Transaction> createWriter(
            WriterInitContext context) throws IOException {
        return restoreWriter(context, List.of());
    }

    @Override
    public PrecommittingStatefulSinkWriter<OutputRecord, KafkaWriterState, Transaction> restoreWriter(
            WriterInitContext context, Collection<KafkaWriterState> states) throws IOException {
        boolean exactlyOnce = config.delivery() == Delivery.EXACTLY_ONCE;
        try (TransactionAdmin admin = new TransactionAdmin(config.kafka())) {
            if (exactlyOnce) {
                admin.requireTopics(KafkaClients.outputTopics(config));
            }
            admin.abortLeftovers(KafkaClients.transactionalIdPrefix(config), context.getTaskInfo(), states);
        }
        TwoPhaseCommittingStatefulSink<OutputRecord, KafkaWriterState, KafkaCommittable> sink =
                exactlyOnce ? transactional : connector(DeliveryGuarantee.AT_LEAST_ONCE);
        WrittenOffsets offsets = new WrittenOffsets();
        return new OutputWriter(
                sink.restoreWriter(exactlyOnce ? offsets.listeningIn(context) : context, states),
                offsets,
                context.getRestoredCheckpointId().orElse(0));
    }

    @Override
    public Committer<Transaction> createCommitter(CommitterInitContext context) {
        return new OutputCommitter(
                transactional.createCommitter(context),
                new TransactionRecovery(config, new RecoveryReport(context.metricGroup())),
                context.getRestoredCheckpointId().orElse(0));
    }

    @Override
    public SimpleVersionedSerializer<Transaction> getCommittableSerializer() {
        return new Transaction.Serializer(transactional.getCommittableSerializer());
    }

    @Override
    public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
        return transactional.getWriterStateSerializer();
    }

    @Override
    @SuppressWarnings("unchecked") // The connector only keeps each committer beside its writer, and sees no element.
    public void addPostCommitTopology(DataStream<CommittableMessage<Transaction>> committed) {
        transactional.addPostCommitTopology(
                (DataStream<CommittableMessage<KafkaCommittable>>) (DataStream<?>) committed);
    }

    @Override
    public LineageVertex getLineageVertex() {
        return transactional.getLineageVertex();
    }

    private KafkaSink<OutputRecord> connector(DeliveryGuarantee guarantee) {
        return KafkaSink.<OutputRecord>builder()
                .setKafkaProducerConfig(KafkaClients.producer(config))
                .setRecordSerializer(new Addressing(config.kafka(), KafkaClients.outputTopics(config)))
                .setDeliveryGuarantee(guarantee)
                .setTransactionalIdPrefix(KafkaClients.transactionalIdPrefix(config))
                // The default takes a new id at each checkpoint, and brokers remember each for a week.
                .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
                .build();
    }
}
