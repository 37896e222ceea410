package io.freqtrack.job;

import io.freqtrack.config.JobConfig;
import io.freqtrack.job.shuffle.DecodedSerializer;
import io.freqtrack.job.sink.OutputRecord;
import io.freqtrack.job.sink.OutputSink;
import io.freqtrack.job.source.BlockSource;
import io.freqtrack.job.source.QuietClock;
import io.freqtrack.wire.Decoded;
import java.time.Clock;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * The dataflow: {@code blocks}, a shuffle by channel, then {@code track} chained to {@code output}.
 *
 * <p>Flink's event time is not the receivers' time, which each channel keeps for itself. A record's timestamp is when
 * it was read, and a watermark says that all input written before it has been read. See {@link QuietClock}.
 */
public final class Topology {
    // Savepoints find their operators by these ids, so they never change.
    private static final String SOURCE = "blocks";
    private static final String TRACK = "track";
    private static final String SINK = "output";

    private Topology() {}

    /** Adds the job's options and operators to an environment. */
    public static void build(StreamExecutionEnvironment env, JobConfig config) {
        build(env, config, Clock.systemUTC());
    }

    static void build(StreamExecutionEnvironment env, JobConfig config, Clock clock) {
        FlinkOptions.apply(env, config);
        blocksByChannel(env, config, clock)
                .transform(TRACK, OutputRecord.TYPE, new TrackOperator(config))
                .uid(TRACK)
                .sinkTo(OutputSink.of(config))
                .name(SINK)
                .uid(SINK);
    }

    private static KeyedStream<Decoded, String> blocksByChannel(
            StreamExecutionEnvironment env, JobConfig config, Clock clock) {
        WatermarkStrategy<Decoded> readTime =
                WatermarkStrategy.<Decoded>noWatermarks().withTimestampAssigner((record, kafkaTime) -> clock.millis());
        return env.fromSource(new BlockSource(config, clock), readTime, SOURCE, DecodedSerializer.TYPE)
                .uid(SOURCE)
                .keyBy(Topology::key, Types.STRING);
    }

    /** A dead letter touches no state. Its key only spreads the load, and keeps a partition's letters in order. */
    static String key(Decoded record) {
        return record instanceof Decoded.Valid valid
                ? valid.block().channel()
                : Integer.toString(((Decoded.Invalid) record).letter().origin().partition());
    }
}
