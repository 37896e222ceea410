package io.freqtrack.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.KafkaSettings;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.kafka.Topics;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.OutputListener;
import io.freqtrack.wire.RecordType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.awaitility.Awaitility;

/** One test's own job name and topics, on a real broker. */
public final class TestTopics {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final AtomicInteger COUNT = new AtomicInteger();

    private final String name = "test-" + COUNT.incrementAndGet();
    private final String yaml;
    private final KafkaSettings settings;

    /** The committed records of the output topics; each channel's are in order. */
    public record Output(
            List<Track> tracks,
            List<Window> windows,
            List<DeadLetter> deadLetters,
            List<Reading> readings,
            List<Spectrum> spectra)
            implements OutputListener {
        public Output() {
            this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }

        @Override
        public void track(Track track) {
            tracks.add(track);
        }

        @Override
        public void window(Window window) {
            windows.add(window);
        }

        @Override
        public void reading(Reading reading) {
            readings.add(reading);
        }

        @Override
        public void spectrum(Spectrum spectrum) {
            spectra.add(spectrum);
        }

        @Override
        public void deadLetter(DeadLetter letter) {
            deadLetters.add(letter);
        }

        @Override
        public void undecodable(Origin origin, String message) {
            throw new AssertionError("The output at " + origin + " cannot be read: " + message);
        }
    }

    public TestTopics(String bootstrapServers) {
        this(bootstrapServers, "");
    }

    /** The further lines go under the job file's {@code kafka}. */
    public TestTopics(String bootstrapServers, String moreKafkaLines) {
        yaml = """
                name: NAME
                kafka:
                  bootstrapServers: %s
                  input: NAME-blocks
                  tracks: NAME-tracks
                  errors: NAME-errors
                  deadLetters: NAME-dead-letters
                  readings: NAME-readings
                  spectra: NAME-spectra
                  partitions: 2
                """.formatted(bootstrapServers).replace("NAME", name) + moreKafkaLines.indent(2);
        settings = job("channels: [{}]").kafka();
        // The optional topics are left to a job that writes to them, or to send().
        Topics.createMissing(settings, RecordType.BLOCK, RecordType.TRACK, RecordType.WINDOW, RecordType.DEAD_LETTER);
    }

    public String name() {
        return name;
    }

    public KafkaSettings settings() {
        return settings;
    }

    /** The lines of a job file that give {@code name} and {@code kafka}. */
    public String yaml() {
        return yaml;
    }

    public JobConfig job(String restOfYaml) {
        return JobFile.parse(yaml + restOfYaml, Map.of());
    }

    public Path jobFile(Path directory, String restOfYaml) {
        try {
            return Files.writeString(directory.resolve(name + ".yaml"), yaml + restOfYaml);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void produce(Block... blocks) {
        produce(List.of(blocks));
    }

    public void produce(List<Block> blocks) {
        try (BlockProducer producer = new BlockProducer(settings)) {
            blocks.forEach(producer::send);
        }
    }

    /** Sends any bytes to the input topic. Key and value may be null. */
    public void produceRaw(String key, byte[] value, Header... headers) {
        byte[] keyBytes = key == null ? null : key.getBytes(UTF_8);
        send(List.of(new ProducerRecord<>(settings.input(), null, keyBytes, value, List.of(headers))));
    }

    /** Sends records to any topic, as {@code RecordEncoder} makes them. */
    public void send(List<ProducerRecord<byte[], byte[]>> records) {
        for (RecordType type : RecordType.values()) {
            if (type.isOptional()
                    && records.stream().anyMatch(record -> record.topic().equals(type.topic(settings)))) {
                Topics.createMissing(settings, type);
            }
        }
        try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                settings.clientProperties(), new ByteArraySerializer(), new ByteArraySerializer())) {
            for (var sent : records.stream().map(producer::send).toList()) {
                sent.get();
            }
        } catch (ExecutionException | InterruptedException e) {
            throw new AssertionError("Kafka did not take a record", e);
        }
    }

    /** Waits until a job has committed all input so far. It ends each partition with a record that becomes a dead letter. */
    public void awaitCaughtUp() {
        byte[] mark = UUID.randomUUID().toString().getBytes(UTF_8);
        try (KafkaAdmin admin = new KafkaAdmin(this)) {
            int partitions = admin.inputPartitions();
            send(IntStream.range(0, partitions)
                    .mapToObj(partition -> new ProducerRecord<byte[], byte[]>(settings.input(), partition, null, mark))
                    .toList());
            await(output -> output.deadLetters().stream()
                            .filter(letter -> Arrays.equals(letter.head(), mark))
                            .count()
                    >= partitions);
        }
    }

    /** All that is committed by now. */
    public Output read() {
        return await(output -> true);
    }

    /** All that a job wrote before it stopped. The marks of its last commit may still be on their way at first. */
    public Output readAfterStop() {
        try (Admin admin = Admin.create(settings.clientProperties())) {
            Awaitility.await()
                    .atMost(PATIENCE)
                    .pollInSameThread()
                    .until(() -> ends(admin, IsolationLevel.READ_COMMITTED)
                            .equals(ends(admin, IsolationLevel.READ_UNCOMMITTED)));
        }
        return read();
    }

    private Map<TopicPartition, Long> ends(Admin admin, IsolationLevel isolation)
            throws ExecutionException, InterruptedException {
        List<String> topics = new ArrayList<>(Stream.of(RecordType.values())
                .filter(type -> type != RecordType.BLOCK)
                .map(type -> type.topic(settings))
                .toList());
        topics.retainAll(admin.listTopics().names().get());
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        admin.describeTopics(topics)
                .allTopicNames()
                .get()
                .forEach((topic, description) -> description
                        .partitions()
                        .forEach(partition ->
                                latest.put(new TopicPartition(topic, partition.partition()), OffsetSpec.latest())));
        Map<TopicPartition, Long> ends = new HashMap<>();
        admin.listOffsets(latest, new ListOffsetsOptions(isolation))
                .all()
                .get()
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    /** All that is committed, once that meets the condition. */
    public Output await(Predicate<Output> condition) {
        Output output = new Output();
        Instant deadline = Instant.now().plus(PATIENCE);
        try (OutputReader reader = OutputReader.open(
                settings,
                OutputReader.BEGINNING,
                RecordType.TRACK,
                RecordType.WINDOW,
                RecordType.DEAD_LETTER,
                RecordType.READING,
                RecordType.SPECTRUM)) {
            do {
                reader.poll(Duration.ofMillis(50), output);
                if (reader.caughtUp() && condition.test(output)) {
                    return output;
                }
            } while (Instant.now().isBefore(deadline));
        }
        throw new AssertionError("Waited in vain, with " + output.tracks().size() + " tracks, "
                + output.windows().size() + " windows, " + output.readings().size() + " readings, "
                + output.spectra().size() + " spectra and the dead letters "
                + output.deadLetters().stream()
                        .map(DeadLetter::message)
                        .limit(10)
                        .toList());
    }
}
