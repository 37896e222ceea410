package io.freqtrack.cli;

import static io.freqtrack.testing.SeededStream.START_NANOS;
import static io.freqtrack.testing.SeededStream.tone;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.RecordEncoder;
import io.freqtrack.wire.RecordType;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.util.Utf8;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One {@code run} in a process of its own. Each test feeds it channels of its own. */
@Timeout(300)
class RunIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String RULES = """
            window: 200ms
            idleAfter: 1s
            flink:
              parallelism.default: 3
              execution.checkpointing.interval: 300ms
            channels:
              - {match: "rx-*", nominalHz: 10001000}
            """;

    private static TestTopics topics;
    private static ChildProcess run;
    private static RunEndpoints endpoints;

    @BeforeAll
    static void start(@TempDir Path folder) {
        topics = TestBroker.shared().newTopics();
        run = Cli.start("run", topics.jobFile(folder, RULES).toString(), "--metrics-port=0");
        run.awaitErr("Running " + topics.name());
        endpoints = new RunEndpoints(run);
    }

    @AfterAll
    static void stop() {
        RunProcess.stopUndisturbed(run);
    }

    @Test
    void aClientWithOnlyTheSchemasAndNoHeaderFeedsItAndReadsIt() throws IOException {
        Schema schema = schema("IqBlock");
        GenericRecord block = new GenericRecordBuilder(schema)
                .set("channel", "rx-generic")
                .set("firstSample", 0L)
                .set("timestampNanos", START_NANOS)
                .set("sampleRateHz", SeededStream.RATE_HZ)
                .set("centerFrequencyHz", SeededStream.CENTER_HZ)
                .set("format", "ci16_le")
                .set("samples", ByteBuffer.wrap(tone("rx-generic", 0).bytes()))
                .set("last", true)
                .build();
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        new GenericDatumWriter<>(schema).write(block, EncoderFactory.get().directBinaryEncoder(value, null));

        topics.produceRaw("rx-generic", value.toByteArray());
        byte[] noAvro = {(byte) 0xff};
        topics.produceRaw("rx-generic", noAvro);

        GenericRecord track = first(topics.settings().tracks(), "FrequencyTrack", "channel", new Utf8("rx-generic"));
        List<?> offsetsHz = (List<?>) track.get("offsetsHz");
        assertThat(offsetsHz).hasSize(SeededStream.BLOCK_SAMPLES - 1);
        assertThat((Double) offsetsHz.get(400)).isCloseTo(SeededStream.TONE_HZ, within(10.0));
        GenericRecord window = first(topics.settings().errors(), "ErrorWindow", "channel", new Utf8("rx-generic"));
        assertThat((Double) window.get("rmseHz")).isBetween(0.1, 5.0);
        GenericRecord letter = first(topics.settings().deadLetters(), "DeadLetter", "head", ByteBuffer.wrap(noAvro));
        assertThat(letter.get("reason")).hasToString("undecodable");
    }

    @Test
    void eachBadRecordGivesOneDeadLetterAndLeavesItsChannelAlone() {
        String channel = "rx-bad";
        RecordEncoder encoder = new RecordEncoder(topics.settings());
        Block next = tone(channel, 1);
        byte[] sound = encoder.encode(next);
        List<Block> good = List.of(tone(channel, 0), next, tone(channel, 2, START_NANOS, true));
        List<Map.Entry<String, byte[]>> bad = List.of(
                Map.entry("undecodable", new byte[0]),
                Map.entry("undecodable", "{\"channel\": \"rx-bad\"}".getBytes(UTF_8)),
                Map.entry("undecodable", Arrays.copyOf(sound, sound.length / 2)),
                Map.entry("undecodable", new byte[] {-2, -1, -1, -1, 15, 'x'}),
                Map.entry("unknown-format", replace(sound, "ci16_le", "ci17_le")),
                Map.entry("unmatched", replace(sound, channel, "tx-bad")),
                Map.entry("bad-rate", encoder.encode(altered(next, 500, START_NANOS, 0))),
                Map.entry("bad-rate", encoder.encode(altered(next, 500, START_NANOS, -8000))),
                Map.entry("bad-rate", encoder.encode(altered(next, 500, START_NANOS, Double.NaN))),
                Map.entry("bad-index", encoder.encode(altered(next, Long.MAX_VALUE - 1, START_NANOS, 8000))),
                Map.entry("bad-time", encoder.encode(altered(next, 500, Long.MAX_VALUE - 1, 8000))),
                Map.entry("replayed", encoder.encode(good.get(0))));

        topics.produce(good.get(0));
        topics.send(bad.stream()
                .map(entry -> encoder.record(RecordType.BLOCK, channel, entry.getValue()))
                .toList());
        topics.produceRaw(channel, null);
        topics.produceRaw(channel, sound, new RecordHeader("freqtrack.schema", new byte[8]));
        topics.produce(good.subList(1, 3));

        TestTopics.Output expected =
                new UndisturbedRun(topics.job(RULES)).feed(good).output();
        TestTopics.Output output =
                topics.await(all -> finalWindows(all, channel).equals(expected.windows())
                        && lettersOfThisTest(all).size() > bad.size());
        assertThat(lettersOfThisTest(output))
                .extracting(DeadLetter::reason)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(bad.stream().map(Map.Entry::getKey), Stream.of("unknown-schema"))
                                .toList());
        assertThat(lettersOfThisTest(output)).extracting(DeadLetter::origin).doesNotHaveDuplicates();
        assertThat(output.tracks())
                .filteredOn(track -> track.channel().equals(channel))
                .usingRecursiveComparison()
                .isEqualTo(expected.tracks());
        assertThat(endpoints.metrics("freqtrack_tombstones{", "").sum()).isEqualTo(1);
        assertThat(endpoints
                        .metrics("freqtrack_reason_deadLetters{", "reason=\"bad_rate\"")
                        .sum())
                .isEqualTo(3);
    }

    @Test
    void stalledChannelsAndWrongClocksDelayNoOtherChannel() {
        long year2100 = Instant.parse("2100-01-01T00:00:00Z").getEpochSecond() * 1_000_000_000;
        Map<String, Long> starts = Map.of("rx-2100", year2100, "rx-1970", 0L, "rx-right", START_NANOS);
        List<Block> blocks = new ArrayList<>(List.of(tone("rx-stalled", 0)));
        IntStream.range(0, 20)
                .forEach(index -> starts.forEach((channel, start) -> blocks.add(tone(channel, index, start, false))));

        topics.produce(blocks);

        // No channel ends, and none is forgotten: only a channel's own later samples can have closed these.
        TestTopics.Output expected =
                new UndisturbedRun(topics.job(RULES)).feed(blocks).output();
        TestTopics.Output output = topics.await(all -> all.windows().containsAll(expected.windows())
                && all.windows().stream().anyMatch(window -> window.channel().equals("rx-stalled")));
        starts.keySet()
                .forEach(channel -> assertThat(finalWindows(output, channel))
                        .hasSize(6)
                        .isEqualTo(finalWindows(expected, channel)));
        assertThat(finalWindows(output, "rx-stalled")).isEmpty();
    }

    @Test
    void aChannelFallsIdleBehindTheMarkersOfATransactionalReceiver() {
        Properties properties = topics.settings().clientProperties();
        properties.setProperty("transactional.id", "receiver-of-" + topics.name());
        RecordEncoder encoder = new RecordEncoder(topics.settings());
        try (var producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            for (int index = 0; index < 2; index++) {
                producer.beginTransaction();
                var unused = producer.send(
                        encoder.record(RecordType.BLOCK, "rx-txn", encoder.encode(tone("rx-txn", index))));
                producer.flush();
                if (index == 0) {
                    producer.commitTransaction();
                } else {
                    producer.abortTransaction();
                }
            }
        }

        TestTopics.Output output = topics.await(all ->
                all.windows().stream().anyMatch(window -> window.channel().equals("rx-txn")));

        assertThat(output.tracks())
                .filteredOn(track -> track.channel().equals("rx-txn"))
                .hasSize(1);
    }

    @Test
    void countersAndTheStatusLineTellOfGapsAndRestarts() {
        topics.produce(
                tone("rx-counted", 0), tone("rx-counted", 3), tone("rx-counted", 0, START_NANOS + 1_000_000_000, true));

        await().atMost(PATIENCE).untilAsserted(() -> {
            TestTopics.Output output = topics.read();
            assertThat(counter("restarts")).isEqualTo(1);
            assertThat(counter("gaps")).isEqualTo(1);
            assertThat(counter("missingSamples")).isEqualTo(2 * SeededStream.BLOCK_SAMPLES);
            assertThat(counter("samples")).isEqualTo(output.tracks().size() * SeededStream.BLOCK_SAMPLES);
            assertThat(counter("estimates"))
                    .isEqualTo(output.tracks().stream().mapToInt(Track::count).sum());
        });
        run.awaitErr("so far gaps: 1, missing samples: 1000, restarts: 1");
    }

    @Test
    void badFlagsAreRefusedBeforeAnythingStarts(@TempDir Path folder) {
        String jobFile = TestBroker.shared()
                .newTopics()
                .jobFile(folder, "channels: [{}]")
                .toString();

        assertThat(Stream.of("--web-port=70000", "--bootstrap-servers=nowhere", "--state=" + jobFile))
                .map(flag -> Cli.run("run", jobFile, flag))
                .extracting(Cli.Result::exitCode, result -> result.err().lines().count())
                .containsOnly(tuple(2, 1L));
    }

    private static double counter(String name) {
        return endpoints.metrics("freqtrack_" + name + "{", "").sum();
    }

    private static List<Window> finalWindows(TestTopics.Output output, String channel) {
        return output.windows().stream()
                .filter(window -> window.channel().equals(channel) && !window.partial())
                .toList();
    }

    /** Another test sends a record of one byte. */
    private static List<DeadLetter> lettersOfThisTest(TestTopics.Output output) {
        return output.deadLetters().stream()
                .filter(letter -> letter.head().length != 1)
                .toList();
    }

    private static byte[] replace(byte[] value, String text, String replacement) {
        return new String(value, ISO_8859_1).replace(text, replacement).getBytes(ISO_8859_1);
    }

    private static Block altered(Block block, long firstSample, long timestampNanos, double rateHz) {
        return new Block(
                block.channel(),
                block.streamId(),
                firstSample,
                timestampNanos,
                rateHz,
                block.centerFrequencyHz(),
                block.format(),
                block.bytes(),
                0,
                block.samplesLength(),
                null,
                false,
                block.origin());
    }

    private static Schema schema(String name) throws IOException {
        return new Schema.Parser().parse(new File("avro", name + ".avsc"));
    }

    /** The channel's first record in a topic, read by Avro's generic reader. */
    private static GenericRecord first(String topic, String schemaName, String field, Object value) throws IOException {
        GenericDatumReader<GenericRecord> reader = new GenericDatumReader<>(schema(schemaName));
        try (Consumer<byte[], byte[]> consumer = OutputReader.consumer(topics.settings())) {
            consumer.assign(List.of(new TopicPartition(topic, 0), new TopicPartition(topic, 1)));
            while (true) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    GenericRecord found = reader.read(null, DecoderFactory.get().binaryDecoder(record.value(), null));
                    if (value.equals(found.get(field))) {
                        return found;
                    }
                }
            }
        }
    }
}
