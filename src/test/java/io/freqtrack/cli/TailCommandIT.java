package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.Track;
import io.freqtrack.cli.format.JsonLines;
import io.freqtrack.config.JobFile;
import io.freqtrack.kafka.Topics;
import io.freqtrack.stability.TestReadings;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.RecordEncoder;
import io.freqtrack.wire.RecordType;
import io.freqtrack.wire.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(240)
class TailCommandIT {
    private final TestTopics topics = TestBroker.shared().newTopics();
    private final RecordEncoder encoder = new RecordEncoder(topics.settings());
    private final JsonLines lines = new JsonLines();

    @TempDir
    private Path directory;

    @Test
    void printsAllOfEachTopicHoweverShortTheIdleTime() {
        List<Track> tracks =
                IntStream.range(0, 2000).mapToObj(i -> Samples.track("a", i, 1)).toList();
        topics.send(tracks.stream().map(this::record).toList());
        topics.send(List.of(
                encoder.record(RecordType.WINDOW, "a", encoder.encode(Samples.WINDOW)),
                encoder.record(RecordType.READING, "a", encoder.encode(Samples.READING)),
                encoder.record(RecordType.SPECTRUM, "a", encoder.encode(Samples.SPECTRUM)),
                encoder.record(RecordType.DEAD_LETTER, null, encoder.encode(Samples.LETTER))));

        assertThat(tail("tracks").out().lines())
                .containsExactlyElementsOf(tracks.stream().map(lines::of).toList());
        assertThat(tail("errors")).isEqualTo(new Cli.Result(0, lines.of(Samples.WINDOW) + "\n", ""));
        assertThat(tail("readings")).isEqualTo(new Cli.Result(0, lines.of(Samples.READING) + "\n", ""));
        assertThat(tail("spectra")).isEqualTo(new Cli.Result(0, lines.of(Samples.SPECTRUM) + "\n", ""));
        assertThat(tail("dead-letters")).isEqualTo(new Cli.Result(0, lines.of(Samples.LETTER) + "\n", ""));
    }

    @Test
    void keepsToTheChannelsAskedForAndGoesOnPastWhatItCannotRead() {
        Track wanted = Samples.track("a", 1, 2);
        topics.send(List.of(
                encoder.record(RecordType.TRACK, "a", new byte[] {1, 2, 3}),
                encoder.record(RecordType.TRACK, "a", null),
                record(Samples.track("ab", 1, 2)),
                record(wanted)));

        Cli.Result result = tail("tracks", "--channel", "a", "--channel", "z");

        assertThat(result.exitCode()).isZero();
        assertThat(result.out().lines()).containsExactly(lines.of(wanted));
        assertThat(result.err().lines()).singleElement().asString().startsWith("Skipped offset 0 of ");
    }

    @Test
    void anInputsSignalsAreThoseOneSlashBelowIt() {
        topics.send(Stream.of("a/b", "a/b/c", "a/b/c/d", "a/bc", "a")
                .map(channel -> record(Samples.track(channel, 1, 2)))
                .toList());

        assertThat(tail("tracks", "--signals-of", "a/b").out().lines())
                .containsExactlyInAnyOrder(
                        lines.of(Samples.track("a/b", 1, 2)), lines.of(Samples.track("a/b/c", 1, 2)));
    }

    @Test
    void aNameThatNoRecordHasIsAnsweredWithThoseThatThereAre() {
        topics.send(Stream.of("rx/a", "rx/b")
                .map(channel -> record(Samples.track(channel, 1, 2)))
                .toList());
        String names = "No record was of such a channel. There were those of 'rx/a', 'rx/b'.";

        assertThat(tail("tracks", "--signals-of", "tx")).isEqualTo(new Cli.Result(0, "", names + "\n"));
        assertThat(tail("tracks", "--channel", "rx").err().lines())
                .satisfiesExactly(
                        hint -> assertThat(hint).contains("such as 'rx/", "--signals-of shows them"),
                        last -> assertThat(last).isEqualTo(names));
        assertThat(tail("tracks", "--channel", "rx/b").err()).isEmpty();
    }

    @Test
    void writesReadingsInAnotherFormat() {
        topics.send(Stream.of("rx/a", "rx/b")
                .flatMap(
                        channel -> IntStream.range(0, 3).mapToObj(i -> TestReadings.reading(channel, "kay", 0, i, 0.5)))
                .map(reading -> encoder.record(RecordType.READING, reading.channel(), encoder.encode(reading)))
                .toList());

        Cli.Result one = tail("readings", "--as", "tdm", "--channel", "rx/b");
        Cli.Result both = tail("readings", "--as", "tdm");

        assertThat(one.out()).contains("PARTICIPANT_2 = rx/b\n").endsWith("DATA_STOP\n");
        assertThat(one.out().lines())
                .filteredOn(line -> line.startsWith("RECEIVE_FREQ_1"))
                .hasSize(3);
        assertThat(both.exitCode()).isEqualTo(2);
        assertThat(both.err()).contains("holds one signal", "pick one with --channel");
        assertThat(tail("tracks", "--as", "tdm").err()).contains("--as is for 'tail readings'");
    }

    @Test
    void showsOnlyWhatIsCommitted() throws Exception {
        Properties properties = topics.settings().clientProperties();
        properties.put("transactional.id", topics.name());
        Track committed = Samples.track("a", 2, 2);
        try (KafkaProducer<byte[], byte[]> producer =
                new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(record(Samples.track("a", 1, 1))).get();
            producer.abortTransaction();
            producer.beginTransaction();
            producer.send(record(committed)).get();
            producer.commitTransaction();
            producer.beginTransaction();
            producer.send(record(Samples.track("a", 3, 3))).get();

            assertThat(tail("tracks").out().lines()).containsExactly(lines.of(committed));
        }
    }

    @Test
    void startsAtTheEndAndStopsInGoodOrderOnASignal() {
        Track later = Samples.track("größe", 2, 2);
        topics.send(List.of(record(Samples.track("a", 1, 1))));

        try (ChildProcess tail = Cli.start(List.of(), Map.of("LC_ALL", "C"), "tail", "tracks", "--job", jobFile())) {
            tail.awaitErr("Waiting for new records");
            topics.send(List.of(record(later)));
            tail.awaitOut("\n");

            tail.process().destroy();
            assertThat(tail.terminate())
                    .as("a signal that comes twice at once counts once")
                    .isZero();
            assertThat(tail.out().lines()).containsExactly(lines.of(later));
            assertThat(tail.err().lines()).hasSize(1);
        }
    }

    @Test
    void waitsForATopicThatDoesNotExistYet() throws IOException {
        Path job = Files.writeString(
                directory.resolve("later.yaml"), topics.yaml().replace("-tracks", "-later") + "channels: [{}]");
        String topic = JobFile.load(job).kafka().tracks();

        try (ChildProcess tail = Cli.start("tail", "tracks", "--job", job.toString())) {
            tail.awaitErr(topic + " does not exist yet");
            Topics.createMissing(JobFile.load(job).kafka(), RecordType.TRACK);
            topics.send(List.of(new ProducerRecord<>(topic, encoder.encode(Samples.TRACK))));

            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(tail.out().lines()).containsExactly(lines.of(Samples.TRACK)));
        }
    }

    @Test
    void aBlockThatKafkaRefusesIsNotLostInSilence() {
        byte[] samples = new byte[2 << 20];
        Block block =
                new Block("a", 0, 0, 0, 1e6, 0, SampleFormat.CF32_LE, samples, 0, 2 << 20, null, false, Origin.NONE);

        assertThatThrownBy(() -> topics.produce(block))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("send fewer samples a block");
    }

    private ProducerRecord<byte[], byte[]> record(Track track) {
        return encoder.record(RecordType.TRACK, track.channel(), encoder.encode(track));
    }

    private String jobFile() {
        return topics.jobFile(directory, "channels: [{}]").toString();
    }

    private Cli.Result tail(String... args) {
        return Cli.run(Stream.concat(
                        Stream.of("tail", "--job", jobFile(), "--from-beginning", "--exit-when-idle", "1ms"),
                        Stream.of(args))
                .toArray(String[]::new));
    }
}
