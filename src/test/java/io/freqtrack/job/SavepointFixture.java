package io.freqtrack.job;

import static io.freqtrack.testing.SeededStream.BLOCK_SAMPLES;
import static io.freqtrack.testing.SeededStream.START_NANOS;
import static io.freqtrack.testing.SeededStream.tone;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.Window;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.job.client.KafkaPreflight;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.local.EmbeddedBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.flink.util.FileUtils;

/**
 * A savepoint with every kind of state, and the input on both sides of it. Its folder holds the savepoint and the rules
 * that it was taken under. {@link #main} writes the savepoint of the current format, once.
 *
 * <p>Released savepoints depend on this input, so it never changes; a later format that needs more adds its own.
 */
public final class SavepointFixture {
    /** Has sent its window as partial, and waits to be forgotten. */
    static final String IDLE = "idle";

    /** Holds a block that waits for one that never comes. */
    static final String STALLED = "stalled";

    /** They run on through the savepoint. */
    static final List<String> STEADY =
            List.of("tuned-all-kinds", "front-end", "narrow", "auto-locked", "real", "real-tuned", "real-auto");

    /** Those that format 2 adds. They run longer, so that their searches and their readings have settled. */
    private static final List<String> STEADY_SINCE_2 =
            List.of("signals", "skewed", "psk", "psk-auto", "real-low", "find", "find-psk", "real-find");

    private static final int LONG_BLOCKS_BEFORE = 167;
    private static final int BLOCKS_BEFORE = 41;
    private static final int BLOCKS_AFTER = 20;

    /** By then a carrier has been seen, and has no loop yet. */
    private static final int BLOCKS_UNTIL_CANDIDATE = 12;

    private final int format;
    private final Path folder;
    private final String head;

    /** The savepoint names its input topic and its transactions, so these are not the test's own. */
    SavepointFixture(int format, TestTopics topics) {
        this.format = format;
        folder = Path.of("src/test/resources/savepoints/format-" + format).toAbsolutePath();
        head = topics.yaml()
                .replaceFirst("name: .*", "name: fixture-" + format)
                .replaceFirst("input: .*", "input: fixture-" + format + "-blocks");
    }

    public static void main(String[] args) throws Exception {
        Path scratch = Files.createTempDirectory("freqtrack-fixture-");
        try (EmbeddedBroker broker = EmbeddedBroker.startTemporary();
                TestCluster cluster = new TestCluster(scratch)) {
            TestTopics topics = new TestTopics(broker.bootstrapServers());
            new SavepointFixture(StateFormat.CURRENT, topics).write(cluster, topics);
        } finally {
            FileUtils.deleteDirectory(scratch.toFile());
        }
    }

    Path folder() {
        return folder;
    }

    JobConfig job(String moreYaml) throws IOException {
        return JobFile.parse(head + Files.readString(folder.resolve("rules.yaml")) + moreYaml, Map.of());
    }

    void produce(List<Block> blocks) throws IOException {
        try (BlockProducer producer = new BlockProducer(job("").kafka())) {
            blocks.forEach(producer::send);
        }
    }

    static List<Block> before(int format) {
        List<Block> blocks = new ArrayList<>(List.of(tone(IDLE, 0), tone(STALLED, 0), tone(STALLED, 2)));
        STEADY.forEach(channel -> blocks.addAll(steady(channel, 0, BLOCKS_BEFORE)));
        blocks.add(tone("tuned-all-kinds", BLOCKS_BEFORE + 1));
        blocks.add(tone("auto-searching", 0));
        blocks.add(tone("ended", 0, START_NANOS, true));
        blocks.add(withTail(tone("in-zeros", 0), 0));
        blocks.add(withTail(tone("in-gap", 0), Double.NaN));
        if (format >= 2) {
            STEADY_SINCE_2.forEach(channel -> blocks.addAll(steady(channel, 0, LONG_BLOCKS_BEFORE)));
            blocks.add(tone("restarted", 0));
            blocks.add(tone("restarted", 0, START_NANOS + 1_000_000_000, false));
            blocks.addAll(steady("find-new", 0, BLOCKS_UNTIL_CANDIDATE));
        }
        return blocks;
    }

    static List<Block> after(int format) {
        List<Block> blocks = new ArrayList<>();
        STEADY.forEach(channel -> blocks.addAll(steady(channel, BLOCKS_BEFORE, BLOCKS_BEFORE + BLOCKS_AFTER)));
        for (String channel : List.of("auto-searching", "ended", "in-zeros", "in-gap")) {
            blocks.addAll(steady(channel, 1, BLOCKS_BEFORE));
        }
        if (format >= 2) {
            STEADY_SINCE_2.forEach(channel ->
                    blocks.addAll(steady(channel, LONG_BLOCKS_BEFORE, LONG_BLOCKS_BEFORE + 2 * BLOCKS_AFTER)));
            blocks.addAll(steady("find-new", BLOCKS_UNTIL_CANDIDATE, LONG_BLOCKS_BEFORE));
        }
        return blocks;
    }

    private void write(TestCluster cluster, TestTopics topics) throws Exception {
        Path metadata = folder.resolve("_metadata");
        if (Files.exists(metadata)) {
            throw new IllegalStateException(metadata + " exists, and a released savepoint is never made again");
        }
        JobConfig config = job("idleAfter: 10s\nflink: {execution.checkpointing.data-inline-threshold: 1mb}");
        // Set back, so that the timers are due on whatever day the savepoint is restored.
        Clock clock = Clock.offset(Clock.systemUTC(), Duration.between(Instant.now(), Instant.EPOCH.plusSeconds(1)));
        List<Block> blocks = before(format);
        assertThat(SavedClasses.missingFrom(config, blocks))
                .as("kinds of state that the rules leave out")
                .isEmpty();
        KafkaPreflight.run(config);
        produce(blocks.subList(0, 1));
        TestCluster.Job job = cluster.start(env -> Topology.build(env, config, clock));
        topics.await(output -> !output.windows().isEmpty());
        produce(blocks.subList(1, blocks.size()));
        job.awaitBlocks(blocks.size());
        // A savepoint with a transaction still to commit could be restored only on this broker.
        new UndisturbedRun(config).feed(blocks).awaitCommitted(topics);
        Path savepoint = Path.of(URI.create(job.stopWithSavepoint()));
        assertThat(topics.read().windows())
                .filteredOn(Window::partial)
                .extracting(Window::channel)
                .containsOnly(IDLE);
        assertThat(savepoint.toFile().list()).containsExactly("_metadata");
        Files.copy(savepoint.resolve("_metadata"), metadata);
    }

    static List<Block> steady(String channel, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(index -> tone(channel, index))
                .map(block -> channel.startsWith("real") ? repacked(block, "ri16_le", BLOCK_SAMPLES, 0) : block)
                .toList();
    }

    private static Block withTail(Block block, double value) {
        return repacked(block, "cf32_le", BLOCK_SAMPLES - 30, value);
    }

    /** In another format, and with the samples from {@code kept} on replaced. */
    private static Block repacked(Block block, String formatName, int kept, double rest) {
        double[] re = new double[BLOCK_SAMPLES];
        double[] im = new double[BLOCK_SAMPLES];
        block.format().unpack(block.bytes(), 0, BLOCK_SAMPLES, re, im);
        Arrays.fill(re, kept, BLOCK_SAMPLES, rest);
        Arrays.fill(im, kept, BLOCK_SAMPLES, rest);
        SampleFormat format = SampleFormat.parse(formatName);
        byte[] bytes = format.pack(re, im, BLOCK_SAMPLES);
        return new Block(
                block.channel(),
                block.streamId(),
                block.firstSample(),
                block.timestampNanos(),
                block.sampleRateHz(),
                block.centerFrequencyHz(),
                format,
                bytes,
                0,
                bytes.length,
                block.referenceHz(),
                block.last(),
                block.origin());
    }
}
