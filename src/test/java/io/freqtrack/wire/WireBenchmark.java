package io.freqtrack.wire;

import io.freqtrack.avro.AvroClasses;
import io.freqtrack.avro.FrequencyTrack;
import io.freqtrack.avro.IqBlock;
import io.freqtrack.channel.data.Track;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.kafka.common.header.Headers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time for one record of 8192 samples or estimates, beside that of Avro's generated classes. Avro reuses its coders
 * and buffer, and is handed a track that is already in its own form.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
// Without a heap that is touched beforehand, page faults are all that is measured.
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch"})
@State(Scope.Thread)
public class WireBenchmark {
    private static final int COUNT = 8192;

    private final BlockDecoder decoder = new BlockDecoder(Samples.PLAIN);
    private final Track track = Samples.track("a", new Random(1).doubles(COUNT).toArray());
    private final ByteArrayOutputStream avroBuffer = new ByteArrayOutputStream();
    private byte[] blockValue;
    private Headers headers;
    private SpecificDatumReader<IqBlock> avroReader;
    private SpecificDatumWriter<FrequencyTrack> avroWriter;
    private FrequencyTrack avroTrack;
    private BinaryDecoder avroDecoder;
    private BinaryEncoder avroEncoder;

    @Setup
    public void prepare() throws IOException {
        GenericRecord block = Samples.genericBlock(IqBlock.getClassSchema());
        block.put("format", "cf32_le");
        block.put("samples", ByteBuffer.allocate(8 * COUNT));
        blockValue = Samples.writtenByAvro(block);
        headers = Samples.ENCODER.record(RecordType.BLOCK, "a", blockValue).headers();
        AvroClasses.trust();
        avroReader = new SpecificDatumReader<>(IqBlock.class);
        avroWriter = new SpecificDatumWriter<>(FrequencyTrack.class);
        avroTrack = new SpecificDatumReader<>(FrequencyTrack.class)
                .read(null, DecoderFactory.get().binaryDecoder(encodeTrack(), null));
    }

    @Benchmark
    public Decoded decodeBlock() {
        return decoder.decode(blockValue, headers, Samples.ORIGIN);
    }

    @Benchmark
    public IqBlock decodeBlockWithAvro() throws IOException {
        avroDecoder = DecoderFactory.get().binaryDecoder(blockValue, avroDecoder);
        return avroReader.read(null, avroDecoder);
    }

    @Benchmark
    public byte[] encodeTrack() {
        return Samples.ENCODER.encode(track);
    }

    @Benchmark
    public byte[] encodeTrackWithAvro() throws IOException {
        avroBuffer.reset();
        avroEncoder = EncoderFactory.get().binaryEncoder(avroBuffer, avroEncoder);
        avroWriter.write(avroTrack, avroEncoder);
        avroEncoder.flush();
        return avroBuffer.toByteArray();
    }
}
