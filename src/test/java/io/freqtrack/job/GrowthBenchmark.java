package io.freqtrack.job;

import io.freqtrack.channel.data.Block;
import io.freqtrack.config.JobFile;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.testing.BrokerProcess;
import io.freqtrack.testing.HeavyInput;
import io.freqtrack.testing.TestTopics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.flink.metrics.Counter;
import org.apache.flink.util.FileUtils;

/**
 * How the job's time grows with input that spends the budget for state. Flink runs in this JVM, whose heap sets the
 * budget, and a real broker in another. The first round only warms up: a cold start would flatter the larger input.
 */
public final class GrowthBenchmark {
    private static final int ROUNDS = 5;
    private static final String RULES = """
            window: 1h
            flink: {parallelism.default: 1}
            channels: [{estimators: [{every: 100000}]}]
            """;

    private final String bootstrapServers;
    private final TestCluster cluster;
    private int jobs;

    private record Backlog(int size, TestTopics topics, long blocks, List<Double> seconds) {
        double medianSeconds() {
            return seconds.stream().sorted().toList().get(seconds.size() / 2);
        }
    }

    private GrowthBenchmark(String bootstrapServers, TestCluster cluster) {
        this.bootstrapServers = bootstrapServers;
        this.cluster = cluster;
    }

    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory("freqtrack-benchmark-");
        try (BrokerProcess broker = BrokerProcess.startForBenchmark(folder.resolve("broker"));
                TestCluster cluster = new TestCluster(folder)) {
            System.out.printf("Heap limit %d MiB%n", Runtime.getRuntime().maxMemory() >> 20);
            GrowthBenchmark benchmark = new GrowthBenchmark(broker.bootstrapServers(), cluster);
            benchmark.compare("Channels that each lose a block", HeavyInput::lostBlockOnEachOf, 60, 600, 6000);
            benchmark.compare("Names that end at once", HeavyInput::namesThatEndAtOnce, 30_000, 300_000, 3_000_000);
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
        System.exit(0);
    }

    private void compare(String title, IntFunction<Stream<Block>> input, int... sizes) throws Exception {
        List<Backlog> backlogs = new ArrayList<>();
        for (int size : sizes) {
            TestTopics topics = new TestTopics(bootstrapServers);
            try (BlockProducer producer = new BlockProducer(topics.settings())) {
                input.apply(size).forEach(producer::send);
            }
            backlogs.add(new Backlog(size, topics, input.apply(size).count(), new ArrayList<>()));
        }
        for (int round = 0; round <= ROUNDS; round++) {
            for (Backlog backlog : backlogs) {
                double seconds = secondsFor(backlog);
                if (round > 0) {
                    backlog.seconds().add(seconds);
                }
            }
        }
        System.out.printf("%n%s%n", title);
        Backlog smaller = null;
        for (Backlog backlog : backlogs) {
            System.out.printf(Locale.ROOT, "  %6d: %6.2f s", backlog.size(), backlog.medianSeconds());
            if (smaller != null) {
                System.out.printf(Locale.ROOT, ", %.1f times", backlog.medianSeconds() / smaller.medianSeconds());
            }
            List<Long> millis = backlog.seconds().stream()
                    .map(each -> Math.round(1e3 * each))
                    .toList();
            System.out.printf("; passes in ms %s%n", millis);
            smaller = backlog;
        }
    }

    /** From the first block until a checkpoint holds the last. */
    private double secondsFor(Backlog backlog) throws Exception {
        // Under a new name, the job reads the input from its beginning.
        String head = backlog.topics().yaml().replaceFirst("name: .*", "$0-" + ++jobs);
        System.gc();
        TestCluster.Job job = cluster.start(JobFile.parse(head + RULES, Map.of()));
        List<Counter> processed = job.counters("\\.track\\.\\d+\\.numRecordsIn$");
        if (BacklogPass.awaitCount(processed, 1) == backlog.blocks()) {
            throw new IllegalStateException("The job had read all before its time was taken");
        }
        long startNanos = System.nanoTime();
        BacklogPass.awaitCount(processed, backlog.blocks());
        job.checkpoint();
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        if (job.checkpoints().getCounts().getNumberOfRestoredCheckpoints() > 0) {
            throw new IllegalStateException("The job failed and restarted while it was measured");
        }
        job.cancel();
        return seconds;
    }
}
