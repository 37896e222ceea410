package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.freqtrack.FailureException;
import io.freqtrack.KafkaSettings;
import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.kafka.Topics;
import io.freqtrack.local.LocalJob;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import io.freqtrack.wire.BlockDecoder;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.Decoded;
import io.freqtrack.wire.RecordEncoder;
import io.freqtrack.wire.RecordType;
import io.freqtrack.wire.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(240)
class ConfluentFramingIT {
    private static final String REQUIRED_FIELDS = "channel firstSample timestampNanos sampleRateHz samples";
    private static TestRegistry registry;
    private static TestTopics topics;

    @BeforeAll
    static void startRegistry() throws IOException {
        registry = new TestRegistry();
        topics = new TestTopics(TestBroker.shared().bootstrapServers(), registry.jobLines());
    }

    @AfterEach
    void endOutage() {
        registry.setDown(false);
        registry.forbid(path -> false);
    }

    @AfterAll
    static void stopRegistry() {
        if (registry != null) {
            registry.close();
        }
    }

    @Test
    void anOutageDelaysTheJobAndCostsNoRecord() {
        JobConfig config = topics.job(SeededStream.RULES);
        List<Block> blocks = new SeededStream(2, 12).blocks();
        RecordEncoder encoder = new RecordEncoder(topics.settings());
        var records = blocks.stream()
                .map(block -> encoder.record(RecordType.BLOCK, block.channel(), encoder.encode(block)))
                .toList();
        List<String> messages = new CopyOnWriteArrayList<>();

        try (LocalJob job = LocalJob.start(config, null, messages::add)) {
            registry.setDown(true);
            topics.send(records);
            await().atMost(Duration.ofMinutes(2)).until(registry::hasShownEveryKindOfOutage);
            assertThat(job.count(JobCounter.BLOCKS)).isZero();

            registry.setDown(false);
            new UndisturbedRun(config).feed(blocks).awaitCommitted(topics);
        }
        assertThat(messages).noneMatch(message -> message.contains("restarts"));
    }

    @Test
    void aReaderThatKnowsOnlyTheRegistryReadsOurRecords() throws IOException {
        byte[] value = new RecordEncoder(topics.settings()).encode(Samples.TRACK);

        assertThat(value[0]).isZero();
        GenericRecord record = new GenericDatumReader<GenericRecord>(
                        registry.schema(ByteBuffer.wrap(value).getInt(1)))
                .read(null, DecoderFactory.get().binaryDecoder(value, 5, value.length - 5, null));
        assertThat(record.get("offsetsHz")).hasToString("[0.1, -0.0, 1.0E-300]");
        assertThat(record.get("missingSamples")).isEqualTo(4096L);
    }

    @Test
    void aWriterMayReorderFieldsLeaveOutThoseWithDefaultsAndAddItsOwnAtTheEnd() throws IOException {
        Decoded decoded = decode(writtenWith("samples sampleRateHz timestampNanos firstSample channel antenna"));

        Block block = ((Decoded.Valid) decoded).block();
        assertThat(block)
                .extracting(Block::channel, Block::firstSample, Block::timestampNanos, Block::sampleRateHz)
                .containsExactly("größe-1", 1L << 40, 1_700_000_000_123_456_789L, 2.4e6);
        assertThat(block)
                .extracting(Block::streamId, Block::centerFrequencyHz, Block::format, Block::referenceHz, Block::last)
                .containsExactly(0L, 0.0, SampleFormat.CF32_LE, null, false);
    }

    @ParameterizedTest
    @CsvSource({
        "antenna " + REQUIRED_FIELDS + ", is not at the end",
        "channel firstSample timestampNanos samples, lacks the field sampleRateHz"
    })
    void anotherSchemaGivesADeadLetter(String fields, String message) throws IOException {
        DeadLetter letter = letter(writtenWith(fields));

        assertThat(letter.reason()).isEqualTo("unknown-schema");
        assertThat(letter.message()).contains(message);
    }

    @Test
    void aFieldOfAnotherTypeAnUnknownIdAndAMissingFrameGiveDeadLetters() throws IOException {
        String floats = Samples.schemaFile(RecordType.BLOCK).toString().replaceFirst("\"double\"", "\"float\"");
        byte[] plain = Samples.writtenByAvro(Samples.genericBlock(Samples.schemaFile(RecordType.BLOCK)));

        assertThat(letter(framed(registry.register("floats", new Schema.Parser().parse(floats)), plain))
                        .message())
                .contains("sampleRateHz is not of type \"double\"");
        assertThat(letter(framed(99_999, plain)).message()).contains("has no schema 99999");
        assertThat(letter(plain).message()).contains("zero byte and schema id");
    }

    @Test
    void anIdThatIsDeniedWhileOthersWorkGivesADeadLetter() {
        byte[] good = new RecordEncoder(topics.settings()).encode(Samples.BLOCK);
        byte[] denied = framed(77_777, new byte[8]);
        BlockDecoder decoder = new BlockDecoder(topics.settings());
        registry.forbid(path -> path.endsWith("/77777"));

        assertThat(Stream.of(denied, good, denied)
                        .map(value -> decoder.decode(value, new RecordHeaders(), Origin.NONE))
                        .map(decoded -> decoded instanceof Decoded.Invalid invalid
                                ? invalid.letter().reason()
                                : "valid"))
                .containsExactly("unknown-schema", "valid", "unknown-schema");
        assertThat(registry.asked())
                .contains("/schemas/ids/77777?subject=" + topics.settings().input() + "-value");
    }

    @Test
    void aRegistryThatDeniesEveryIdIsAFailureAndCostsNoRecord() {
        byte[] good = new RecordEncoder(topics.settings()).encode(Samples.BLOCK);
        registry.forbid(path -> path.startsWith("/schemas/"));

        assertThatThrownBy(() -> decode(good))
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll(
                        "schema registry at " + topics.settings().registry(), "status 403")
                .hasMessageNotContaining(TestRegistry.PASSWORD);
    }

    @Test
    void whatIsWrongAtTheStartIsSaidAtOnce() throws IOException {
        assertThatThrownBy(() -> Topics.checkReachable(changed(TestRegistry.PASSWORD, "wr0ng")))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("refused the user name or password")
                .hasMessageNotContaining("wr0ng");

        KafkaSettings taken = changed("-tracks", "-taken");
        registry.register(taken.tracks() + "-value", Schema.create(Schema.Type.INT));
        registry.requireCompatibility(taken.tracks() + "-value");
        assertThatThrownBy(() -> Topics.createMissing(taken, RecordType.TRACK))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("refuses FrequencyTrack");

        registry.setDown(true);
        assertThatThrownBy(() -> Topics.checkReachable(topics.settings()))
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("schema registry at " + topics.settings().registry());
    }

    private static KafkaSettings changed(String from, String to) {
        return JobFile.parse(topics.yaml().replace(from, to) + "channels: [{}]", Map.of())
                .kafka();
    }

    /** A block from a writer whose schema has these fields: IqBlock's, or a string of its own. */
    private static byte[] writtenWith(String fieldNames) throws IOException {
        Schema ours = Samples.schemaFile(RecordType.BLOCK);
        List<Schema.Field> fields = Stream.of(fieldNames.split(" "))
                .map(name -> new Schema.Field(
                        name,
                        ours.getField(name) == null
                                ? Schema.create(Schema.Type.STRING)
                                : ours.getField(name).schema()))
                .toList();
        Schema schema = Schema.createRecord("Theirs", null, null, false, fields);
        GenericRecord record = Samples.genericBlock(schema);
        if (record.hasField("antenna")) {
            record.put("antenna", "dipole");
        }
        return framed(registry.register("theirs", schema), Samples.writtenByAvro(record));
    }

    private static byte[] framed(int schemaId, byte[] avro) {
        return ByteBuffer.allocate(5 + avro.length)
                .put((byte) 0)
                .putInt(schemaId)
                .put(avro)
                .array();
    }

    private static Decoded decode(byte[] value) {
        return new BlockDecoder(topics.settings()).decode(value, new RecordHeaders(), Origin.NONE);
    }

    private static DeadLetter letter(byte[] value) {
        return ((Decoded.Invalid) decode(value)).letter();
    }
}
