package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.recording.Samples;
import io.freqtrack.recording.WavBuilder;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.BlockDecoder;
import io.freqtrack.wire.Decoded;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IngestCommandIT {
    private final TestTopics topics = TestBroker.shared().newTopics();
    private final Consumer<byte[], byte[]> consumer = OutputReader.consumer(topics.settings());
    private final BlockDecoder decoder = new BlockDecoder(topics.settings());
    private final List<Block> received = new ArrayList<>();
    private final List<Long> sentMillis = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void listen() {
        consumer.assign(consumer.partitionsFor(topics.settings().input()).stream()
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
        consumer.seekToBeginning(consumer.assignment());
    }

    @AfterEach
    void stopListening() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    @Test
    void aFileKeepsItsBytesAndEndsNowUnderANewStreamId() throws IOException {
        byte[] bytes = new byte[3 << 20];
        new Random(1).nextBytes(bytes);
        Path file = Files.write(folder.resolve("a_868.3M_1024k.cu8"), bytes);

        long beforeMillis = System.currentTimeMillis();
        ingest(file.toString());
        List<Block> first = stream();
        ingest(file.toString());

        assertThat(samplesOf(first)).isEqualTo(bytes);
        assertThat(first)
                .extracting(
                        block -> block.format().toString(),
                        Block::sampleRateHz,
                        Block::centerFrequencyHz,
                        Block::streamId)
                .containsOnly(
                        tuple("cu8", 1_024_000.0, 868_300_000.0, first.get(0).streamId()));
        assertThat(first.get(first.size() - 1).timestampNanos() / 1_000_000)
                .isBetween(beforeMillis, System.currentTimeMillis());
        assertThat(stream().get(0).streamId()).isNotEqualTo(first.get(0).streamId());
    }

    @Test
    void slowEightBitAudioStaysEightBitInBlocksThatAnyWindowAllows() throws IOException {
        byte[] wav = new WavBuilder()
                .fmt(WavBuilder.PCM, 1, 100, 8)
                .data(new byte[30_000])
                .build();

        ingest(Files.write(folder.resolve("a.wav"), wav).toString());
        List<Block> blocks = stream();

        assertThat(blocks.get(0).format()).hasToString("ri8");
        assertThat(samplesOf(blocks)).hasSize(30_000).containsOnly(-128);
        assertThat(blocks).allMatch(block -> block.sampleCount() <= Limits.WINDOWS_PER_BLOCK);
    }

    @Test
    void realtimeSendsNoBlockBeforeItsTime() throws IOException {
        ingest(
                Files.write(folder.resolve("a_48k.cs16"), Samples.tone("ci16_le", 0.5, 24_000))
                        .toString(),
                "--realtime");
        List<Block> blocks = stream();

        assertThat(blocks).hasSize(11);
        for (int i = 0; i < 10; i++) {
            assertThat(sentMillis.get(i)).isGreaterThanOrEqualTo(blocks.get(i).timestampNanos() / 1_000_000 + 49);
        }
    }

    @Test
    void aSlowPipeIsPromptAndASignalEndsItsStreamWhileItIsSilent() throws IOException {
        try (ChildProcess child = Cli.start(args("-", "--format", "ci8", "--sample-rate", "10"))) {
            child.process().getOutputStream().write(new byte[] {1, 2, 3, 4, 5, 6});
            child.process().getOutputStream().flush();
            receiveUntil(() -> samplesOf(received).length == 6);

            // Process.destroy would also close the pipe.
            child.process().toHandle().destroy();

            assertThat(child.awaitExit()).as(child.err()).isZero();
            assertThat(child.err()).contains("stopped; sent 3 samples");
            assertThat(samplesOf(stream())).containsExactly(1, 2, 3, 4, 5, 6);
        }
    }

    @Test
    void aBadFileExits2WithOneMessage() throws IOException {
        Cli.Result result =
                Cli.run(args(Files.write(folder.resolve("a.cf32"), new byte[8]).toString()));

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err().lines()).singleElement().asString().contains("give --sample-rate");
    }

    private void ingest(String... words) {
        Cli.Result result = Cli.run(args(words));
        assertThat(result.exitCode()).as(result.err()).isZero();
    }

    private String[] args(String... words) {
        String job = topics.jobFile(folder, "channels: [{}]").toString();
        return Stream.concat(Stream.of("ingest", "--channel", "a", "--job", job), Stream.of(words))
                .toArray(String[]::new);
    }

    /** The next stream's blocks up to the one marked last, which must follow one another. */
    private List<Block> stream() {
        receiveUntil(() -> received.stream().anyMatch(Block::last));
        List<Block> blocks = List.copyOf(received);
        received.clear();
        long next = 0;
        for (Block block : blocks) {
            assertThat(block.firstSample()).isEqualTo(next);
            next = block.endSample();
        }
        return blocks;
    }

    private void receiveUntil(BooleanSupplier enough) {
        Instant deadline = Instant.now().plus(Duration.ofMinutes(2));
        while (!enough.getAsBoolean()) {
            assertThat(Instant.now()).isBefore(deadline);
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(50))) {
                received.add(((Decoded.Valid) decoder.decode(record.value(), record.headers(), Origin.NONE)).block());
                sentMillis.add(record.timestamp());
            }
        }
    }

    private static byte[] samplesOf(List<Block> blocks) {
        ByteArrayOutputStream samples = new ByteArrayOutputStream();
        blocks.forEach(block -> samples.write(block.bytes(), block.samplesOffset(), block.samplesLength()));
        return samples.toByteArray();
    }
}
