package io.freqtrack.job;

import io.freqtrack.config.JobConfig;
import io.freqtrack.job.client.KafkaClients;
import io.freqtrack.job.sink.OutputRecord;
import io.freqtrack.job.sink.OutputSink;
import io.freqtrack.wire.RecordType;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The cost of only moving the bytes: a job that reads the same records, keys them by channel and writes as many bytes.
 * It has the real job's Flink options, client properties and sink, and no decoding, state or arithmetic.
 */
final class PassThroughJob {
    private static final TypeInformation<Tuple2<String, byte[]>> KEY_AND_VALUE =
            Types.TUPLE(Types.STRING, PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO);

    private PassThroughJob() {}

    static void build(StreamExecutionEnvironment env, JobConfig config, int outputBytesPerRecord) {
        FlinkOptions.apply(env, config);
        KafkaSource<Tuple2<String, byte[]>> source = KafkaSource.<Tuple2<String, byte[]>>builder()
                .setProperties(KafkaClients.consumer(config))
                .setTopics(config.kafka().input())
                .setDeserializer(new KeyAndValue())
                .build();
        env.fromSource(source, WatermarkStrategy.noWatermarks(), "blocks")
                .uid("blocks")
                .keyBy(record -> record.f0, Types.STRING)
                .map(
                        record -> new OutputRecord(
                                RecordType.TRACK, record.f0, Arrays.copyOf(record.f1, outputBytesPerRecord)),
                        OutputRecord.TYPE)
                .name("track")
                .uid("track")
                .sinkTo(OutputSink.of(config))
                .uid("output");
    }

    private static final class KeyAndValue implements KafkaRecordDeserializationSchema<Tuple2<String, byte[]>> {
        private static final long serialVersionUID = 1;

        @Override
        public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Tuple2<String, byte[]>> out) {
            out.collect(Tuple2.of(new String(record.key(), StandardCharsets.UTF_8), record.value()));
        }

        @Override
        public TypeInformation<Tuple2<String, byte[]>> getProducedType() {
            return KEY_AND_VALUE;
        }
    }
}
