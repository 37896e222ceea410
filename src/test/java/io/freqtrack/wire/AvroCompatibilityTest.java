package io.freqtrack.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.Track;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Our own reading and writing against that of Avro's library, on the schema files. */
class AvroCompatibilityTest {
    private final Schema blockSchema = Samples.schemaFile(RecordType.BLOCK);

    @Test
    void randomBlocksAreReadAndWrittenAsAvroDoes() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            GenericRecord record = Samples.genericBlock(blockSchema);
            byte[] samples = new byte[4 * (1 + random.nextInt(5000))];
            random.nextBytes(samples);
            record.put("channel", "é".repeat(1 + random.nextInt(200)));
            record.put("streamId", i == 0 ? Long.MIN_VALUE : random.nextLong() >> random.nextInt(64));
            record.put("firstSample", random.nextLong() >>> (2 + random.nextInt(62)));
            record.put("timestampNanos", random.nextLong() >> (1 + random.nextInt(63)));
            record.put("samples", ByteBuffer.wrap(samples));
            record.put("referenceHz", random.nextBoolean() ? null : List.of(random.nextGaussian()));
            record.put("last", random.nextBoolean());
            byte[] value = Samples.writtenByAvro(record);

            Block block = ((Decoded.Valid) Samples.decode(value)).block();

            assertThat(block.streamId()).isEqualTo(record.get("streamId"));
            assertThat(block.firstSample()).isEqualTo(record.get("firstSample"));
            assertThat(block.timestampNanos()).isEqualTo(record.get("timestampNanos"));
            assertThat(block.bytes()).as("the samples are not copied").isSameAs(value);
            assertThat(Samples.ENCODER.encode(block)).isEqualTo(value);
        }
    }

    @Test
    void readsAnArrayThatComesInSeveralSizedBlocks() {
        double[] coefficients = new Random(2).doubles(30).toArray();
        GenericRecord record = Samples.genericBlock(blockSchema);
        record.put("referenceHz", Arrays.stream(coefficients).boxed().toList());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Samples.write(record, new EncoderFactory().configureBlockSize(64).blockingBinaryEncoder(bytes, null));

        assertThat(bytes.size()).isGreaterThan(Samples.writtenByAvro(record).length + 4);
        assertThat(((Decoded.Valid) Samples.decode(bytes.toByteArray())).block().referenceHz())
                .isEqualTo(coefficients);
    }

    @ParameterizedTest
    @EnumSource
    void avroReadsOurRecordsToTheirEndAndWritesThemTheSame(RecordType type) throws IOException {
        byte[] ours = Samples.encoded(type);

        assertThat(Samples.writtenByAvro(readByAvro(type, ours))).isEqualTo(ours);
    }

    @Test
    void eachFieldOfAReadingStandsUnderItsOwnName() throws IOException, ReflectiveOperationException {
        GenericRecord record = readByAvro(RecordType.READING, Samples.encoded(RecordType.READING));
        Map<String, String> renamed = Map.of("startMillis", "windowStart", "endMillis", "windowEnd");

        for (RecordComponent field : Reading.class.getRecordComponents()) {
            assertThat(String.valueOf(record.get(renamed.getOrDefault(field.getName(), field.getName()))))
                    .as(field.getName())
                    .isEqualTo(String.valueOf(field.getAccessor().invoke(Samples.READING)));
        }
        assertThat(Samples.decodeOutput(RecordType.READING, Samples.writtenByAvro(record)))
                .containsExactly(Samples.READING);
    }

    @Test
    void aSpectrumComesBackAsItWasWritten() {
        assertThat(Samples.decodeOutput(RecordType.SPECTRUM, Samples.encoded(RecordType.SPECTRUM)))
                .singleElement()
                .usingRecursiveComparison()
                .isEqualTo(Samples.SPECTRUM);
    }

    @Test
    void aLevelTakesAtMostTwoBytesWhateverItIs() throws IOException {
        float[] levelsDb = {-87.26f, Float.NEGATIVE_INFINITY, Float.NaN, 1e9f};
        byte[] value = Samples.ENCODER.encode(new Spectrum("a", 0, 0, 1, 0, 0, 1, 1, levelsDb));
        byte[] empty = Samples.ENCODER.encode(new Spectrum("a", 0, 0, 1, 0, 0, 1, 1, new float[0]));

        assertThat(readByAvro(RecordType.SPECTRUM, value).get("levelsTenthDb"))
                .hasToString("[-873, -8191, -8191, 8191]");
        assertThat(value).hasSize(empty.length + 1 + 2 * levelsDb.length);
    }

    @Test
    void aTrackCarriesOnlyTheEstimatesThatItCounts() throws IOException {
        Track lent = new Track("a", "e", 0, 0, 1, 0, 1, 0, new double[] {1.5, 2.5, 99}, 2, 0, null, 0);

        GenericRecord record = readByAvro(RecordType.TRACK, Samples.ENCODER.encode(lent));

        assertThat(record.get("offsetsHz")).hasToString("[1.5, 2.5]");
        assertThat(record.get("startsAfter")).isNull();
    }

    @ParameterizedTest
    @EnumSource
    void aRecordHasItsChannelAsKeyAvrosFingerprintAndNoTime(RecordType type) throws NoSuchAlgorithmException {
        ProducerRecord<byte[], byte[]> record = Samples.ENCODER.record(type, "größe", new byte[0]);

        assertThat(record.topic()).isEqualTo(type.topic(Samples.PLAIN));
        assertThat(record.key()).isEqualTo("größe".getBytes(UTF_8));
        assertThat(record.timestamp()).isNull();
        assertThat(record.headers().lastHeader("freqtrack.schema").value())
                .isEqualTo(SchemaNormalization.parsingFingerprint("CRC-64-AVRO", Samples.schemaFile(type)));
    }

    private static GenericRecord readByAvro(RecordType type, byte[] value) throws IOException {
        BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(value, null);
        GenericRecord record = new GenericDatumReader<GenericRecord>(Samples.schemaFile(type)).read(null, decoder);
        assertThat(decoder.isEnd()).isTrue();
        return record;
    }
}
