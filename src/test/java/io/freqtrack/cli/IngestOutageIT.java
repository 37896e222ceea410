package io.freqtrack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.local.EmbeddedBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.BlockDecoder;
import io.freqtrack.wire.Decoded;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ingest} under pipes that can and cannot wait, with a broker that goes away. */
class IngestOutageIT {
    /** An outage of two seconds is then too long for Kafka's client. */
    private static final String SHORT_TIMERS = """
            properties:
              request.timeout.ms: 1500
              delivery.timeout.ms: 2000
              max.block.ms: 1000
              buffer.memory: 1048576
            """;

    /** Longer than a busy machine stalls, and shorter than the outage. */
    private static final int PIPE_SECONDS = 8;

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(0, folder.resolve("broker"));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    /** All in one outage, since a broker takes seconds to start. */
    @Test
    void anOutageHoldsUpNoReceiverAndHidesNoLoss() throws Exception {
        List<TestTopics> topics = Stream.generate(() -> new TestTopics(broker.bootstrapServers(), SHORT_TIMERS))
                .limit(5)
                .toList();
        LiveReceiver slow = new LiveReceiver(8000, PIPE_SECONDS);
        Ingest bridged = new Ingest(topics.get(0), slow, 8000);
        LiveReceiver fast = new LiveReceiver(100_000, PIPE_SECONDS);
        Ingest overflowing = new Ingest(topics.get(1), fast, 100_000, "--buffer-mib", "2", "--live");
        Ingest stopped = new Ingest(topics.get(2), new LiveReceiver(8000, PIPE_SECONDS), 8000);
        Stream.of(bridged, overflowing, stopped).forEach(ingest -> until(ingest::hasSent));

        broker.close();
        LiveReceiver late = new LiveReceiver(8000, PIPE_SECONDS);
        Ingest startedInOutage = new Ingest(topics.get(3), late, 8000);
        Ingest file = new Ingest(topics.get(4), new ByteArrayInputStream(new byte[400]), 8000);
        try {
            until(() -> bridged.err().contains("does not answer"));
            until(() -> overflowing.err().contains("the buffer is full"));
            stopped.thread.interrupt();
            assertThat(stopped.exitCode()).isEqualTo(1);
            until(() -> startedInOutage.err().contains("cannot reach"));
            assertThat(file.exitCode()).isEqualTo(1);
        } finally {
            broker = EmbeddedBroker.start(broker.port(), folder.resolve("broker"));
        }
        until(() -> bridged.err().contains("takes samples again"));
        Stream.of(slow, fast, late).forEach(LiveReceiver::switchOff);

        assertThat(missingFrom(bridged.blocks(), slow)).isZero();
        assertThat(missingFrom(startedInOutage.blocks(), late)).isZero();
        long missing = missingFrom(overflowing.blocks(), fast);
        assertThat(missing).isPositive();
        assertThat(overflowing.err())
                .containsPattern("warning: " + missing + " samples \\(.* s\\) were dropped in all");
        assertThat(stopped.err()).containsPattern("the last [1-9]\\d+ samples were not sent");
    }

    @Test
    void aPipeThatCanWaitLosesNothingThroughASmallBuffer() throws Exception {
        int samples = 4 << 20;
        ByteBuffer file = ByteBuffer.allocate(Integer.BYTES * samples).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, samples).forEach(file::putInt);
        // At the second rate the file comes more slowly than a receiver would send it.
        for (int rateHz : new int[] {8000, 2_000_000_000}) {
            TestTopics topics = new TestTopics(broker.bootstrapServers());
            Ingest ingest = new Ingest(topics, new ByteArrayInputStream(file.array()), rateHz, "--buffer-mib", "1");

            assertThat(ingest.blocks().stream().mapToLong(Block::sampleCount).sum())
                    .isEqualTo(samples);
            assertThat(ingest.err()).doesNotContain("dropped");
        }
    }

    /** Also checks that every block has the time at which the receiver took it. */
    private static long missingFrom(List<Block> blocks, LiveReceiver receiver) {
        assertThat(blocks.get(0).firstSample()).isZero();
        assertThat(blocks.get(blocks.size() - 1).endSample()).isEqualTo(receiver.samples());
        for (Block block : blocks) {
            Instant taken =
                    receiver.start().plusNanos((long) (1e9 * (double) block.firstSample() / block.sampleRateHz()));
            assertThat(Instant.EPOCH.plusNanos(block.timestampNanos()))
                    .isBetween(taken.minusSeconds(1), taken.plusSeconds(PIPE_SECONDS));
        }
        return receiver.samples()
                - blocks.stream().mapToLong(Block::sampleCount).sum();
    }

    private static void until(Callable<Boolean> condition) {
        await().atMost(PATIENCE).dontCatchUncaughtExceptions().until(condition);
    }

    /** One call of the command, on a thread and a topic of its own. */
    private static final class Ingest {
        private final TestTopics topics;
        private final ByteArrayOutputStream err = new ByteArrayOutputStream();
        private final FutureTask<Integer> call;
        private final Thread thread;

        Ingest(TestTopics topics, InputStream pipe, int rateHz, String... flags) {
            this.topics = topics;
            List<String> args =
                    new ArrayList<>(List.of("ingest", "-", "--channel", "a", "--format", LiveReceiver.FORMAT));
            args.addAll(List.of("--sample-rate", Integer.toString(rateHz), "--job"));
            args.add(topics.jobFile(folder, "channels: [{}]").toString());
            args.addAll(List.of(flags));
            PrintStream out = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
            call = new FutureTask<>(
                    () -> Main.run(args.toArray(String[]::new), pipe, out, new PrintStream(err, true, UTF_8)));
            thread = new Thread(call);
            thread.setDaemon(true);
            thread.start();
        }

        String err() {
            return err.toString(UTF_8);
        }

        int exitCode() throws Exception {
            return call.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        }

        boolean hasSent() {
            try (Consumer<byte[], byte[]> consumer = OutputReader.consumer(topics.settings())) {
                return consumer.endOffsets(partitions()).values().stream().anyMatch(end -> end > 0);
            }
        }

        /** The whole stream, once the command has ended. Its samples are in order, and each is at its own index. */
        List<Block> blocks() throws Exception {
            assertThat(exitCode()).as(err()).isZero();
            List<Block> blocks = new ArrayList<>();
            BlockDecoder decoder = new BlockDecoder(topics.settings());
            try (Consumer<byte[], byte[]> consumer = OutputReader.consumer(topics.settings())) {
                consumer.assign(partitions());
                consumer.seekToBeginning(partitions());
                await().atMost(PATIENCE)
                        .pollInSameThread()
                        .pollInterval(Duration.ofMillis(1))
                        .until(() -> {
                            for (var record : consumer.poll(Duration.ofMillis(100))) {
                                blocks.add(
                                        ((Decoded.Valid) decoder.decode(record.value(), record.headers(), Origin.NONE))
                                                .block());
                            }
                            return blocks.stream().anyMatch(Block::last);
                        });
            }
            long next = 0;
            for (Block block : blocks) {
                assertThat(block.firstSample()).isGreaterThanOrEqualTo(next);
                next = block.endSample();
                IntBuffer indices = IntBuffer.wrap(
                        IntStream.range((int) block.firstSample(), (int) next).toArray());
                assertThat((Object) ByteBuffer.wrap(block.bytes(), block.samplesOffset(), block.samplesLength())
                                .order(ByteOrder.LITTLE_ENDIAN)
                                .asIntBuffer())
                        .isEqualTo(indices);
            }
            return blocks;
        }

        private List<TopicPartition> partitions() {
            return IntStream.range(0, topics.settings().partitions())
                    .mapToObj(partition -> new TopicPartition(topics.settings().input(), partition))
                    .toList();
        }
    }
}
