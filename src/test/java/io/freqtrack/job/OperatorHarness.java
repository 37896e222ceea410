package io.freqtrack.job;

import io.freqtrack.channel.data.Block;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.job.metrics.JobGauge;
import io.freqtrack.job.sink.OutputRecord;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.Decoded;
import io.freqtrack.wire.OutputDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.clusterframework.types.ResourceID;
import org.apache.flink.runtime.executiongraph.ExecutionAttemptID;
import org.apache.flink.runtime.metrics.MetricRegistry;
import org.apache.flink.runtime.metrics.groups.TaskManagerMetricGroup;
import org.apache.flink.runtime.metrics.groups.TaskMetricGroup;
import org.apache.flink.runtime.metrics.util.TestingMetricRegistry;
import org.apache.flink.runtime.operators.testutils.MockEnvironment;
import org.apache.flink.runtime.state.StateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.runtime.state.memory.MemCheckpointStreamFactory;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFinalizer;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFutures;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** {@link TrackOperator} in Flink's test harness, with the test in the role of the source and its clock. */
final class OperatorHarness implements AutoCloseable {
    private static final long PROBE_MILLIS = 250;

    private final JobConfig config;
    private final TrackOperator operator;
    private final KeyedOneInputStreamOperatorTestHarness<String, Decoded, OutputRecord> harness;
    private final Map<String, Metric> metrics = new HashMap<>();
    private long nowMillis;

    /** @param checkpoint null for a first start */
    OperatorHarness(String jobFile, OperatorSubtaskState checkpoint, long startMillis) {
        this(jobFile, checkpoint, startMillis, new HashMapStateBackend());
    }

    OperatorHarness(String jobFile, OperatorSubtaskState checkpoint, long startMillis, StateBackend backend) {
        config = config(jobFile);
        operator = new TrackOperator(config);
        nowMillis = startMillis;
        try {
            harness = new KeyedOneInputStreamOperatorTestHarness<>(
                    operator,
                    Topology::key,
                    Types.STRING,
                    MockEnvironment.builder()
                            .setManagedMemorySize(32 << 20)
                            .setMetricGroup(recordingMetrics())
                            .build());
            harness.setStateBackend(backend);
            harness.setup(OutputRecord.TYPE.createSerializer(null));
            harness.initializeState(checkpoint);
            harness.open();
            harness.processWatermark(nowMillis);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    static JobConfig config(String jobFile) {
        return JobFile.parse(jobFile, Map.of());
    }

    void read(Block... blocks) throws Exception {
        readAhead(0, blocks);
    }

    /** As from a reader whose watermark is this far ahead of the slowest reader's. */
    void readAhead(long millis, Block... blocks) throws Exception {
        for (Block block : blocks) {
            harness.processElement(new Decoded.Valid(block), nowMillis + millis);
        }
    }

    /** Time passes, and the source keeps proving that it has caught up. */
    void quietFor(long millis) throws Exception {
        for (long endMillis = nowMillis + millis; nowMillis < endMillis; ) {
            unprovenFor(PROBE_MILLIS);
        }
    }

    /** Time passes, and only at its end does the source prove that it has caught up. */
    void unprovenFor(long millis) throws Exception {
        nowMillis += millis;
        harness.processWatermark(nowMillis);
    }

    void drain() throws Exception {
        harness.processWatermark(Long.MAX_VALUE);
    }

    /** The blocks come between the checkpoint's barrier and the writing of its state. */
    OperatorSubtaskState checkpointWhileReading(List<Block> blocks) throws Exception {
        OperatorSnapshotFutures pending = operator.snapshotState(
                1, 0, CheckpointOptions.forCheckpointWithDefaultLocation(), new MemCheckpointStreamFactory(1 << 24));
        read(blocks.toArray(Block[]::new));
        return OperatorSnapshotFinalizer.create(pending).getJobManagerOwnedState();
    }

    TestTopics.Output output() {
        TestTopics.Output output = new TestTopics.Output();
        OutputDecoder decoder = new OutputDecoder(config.kafka());
        for (OutputRecord record : harness.extractOutputValues()) {
            decoder.decode(record.type(), new ConsumerRecord<>("", 0, 0, null, record.value()), output);
        }
        return output;
    }

    ChannelState state(String channel) throws Exception {
        operator.setCurrentKey(channel);
        return operator.getKeyedStateBackend()
                .getPartitionedState(
                        VoidNamespace.INSTANCE,
                        VoidNamespaceSerializer.INSTANCE,
                        new ValueStateDescriptor<>("channel", new ChannelStateSerializer()))
                .value();
    }

    long count(JobCounter counter) {
        return ((Counter) metrics.get(counter.metricName())).getCount();
    }

    Object value(JobGauge gauge) {
        return ((Gauge<?>) metrics.get(gauge.metricName())).getValue();
    }

    int channels() {
        return harness.numKeyedStateEntries();
    }

    int timers() {
        return harness.numEventTimeTimers();
    }

    @Override
    public void close() {
        try {
            harness.close();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private TaskMetricGroup recordingMetrics() {
        MetricRegistry registry = TestingMetricRegistry.builder()
                .setRegisterConsumer((metric, name, group) -> metrics.put(name, metric))
                .build();
        return TaskManagerMetricGroup.createTaskManagerMetricGroup(registry, "localhost", ResourceID.generate())
                .addJob(new JobID(), "job")
                .addTask(ExecutionAttemptID.randomId(), "track");
    }
}
