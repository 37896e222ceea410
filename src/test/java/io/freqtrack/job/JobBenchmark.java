package io.freqtrack.job;

import io.freqtrack.config.JobConfig;
import io.freqtrack.dsp.kernel.KernelChoice;
import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.testing.BrokerProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.flink.util.FileUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The job end to end, beside {@link PassThroughJob}. Flink runs in this JVM, and a real broker in another. */
@Command(
        name = "JobBenchmark",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        description = "Blocks of 16384 ci16_le samples, the default estimator with every: 64. Needs 15 GB of disk.")
public final class JobBenchmark implements Callable<Integer> {
    private enum Scenario {
        THROUGHPUT,
        CHANNELS,
        FIND,
        LATENCY
    }

    @Parameters(description = "Any of throughput, channels, find and latency; all by default.")
    private Set<Scenario> scenarios = EnumSet.allOf(Scenario.class);

    @Option(names = "--blocks", description = "The backlog that each pass reads.")
    private int blocks = 40_000;

    @Option(names = "--passes", description = "Passes of each job, taken in turn; the median counts.")
    private int passes = 3;

    @Option(names = "--seconds", description = "How long the latency scenario sends at half load.")
    private int seconds = 20;

    @Option(names = "--parallelism")
    private int parallelism = 1;

    @Option(names = "--kernels", description = "vector, which needs " + Kernels.FLAG + ", or plain.")
    private String kernels = "vector";

    private String bootstrapServers;
    private TestCluster cluster;
    private boolean compiled;

    public static void main(String[] args) {
        System.exit(new CommandLine(new JobBenchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws Exception {
        KernelChoice.use(kernels);
        Path folder = Files.createTempDirectory("freqtrack-benchmark-");
        try (BrokerProcess broker = BrokerProcess.startForBenchmark(folder.resolve("broker"));
                TestCluster flink = new TestCluster(folder)) {
            bootstrapServers = broker.bootstrapServers();
            cluster = flink;
            System.out.printf(
                    "Java %s, %d cores shared with the broker, parallelism %d, heap limit %d MiB%n",
                    Runtime.version(),
                    Runtime.getRuntime().availableProcessors(),
                    parallelism,
                    Runtime.getRuntime().maxMemory() >> 20);
            if (scenarios.contains(Scenario.THROUGHPUT)) {
                throughput();
            }
            if (scenarios.contains(Scenario.LATENCY)) {
                latency();
            }
            if (scenarios.contains(Scenario.CHANNELS)) {
                manyChannels();
            }
            if (scenarios.contains(Scenario.FIND)) {
                find();
            }
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
        return 0;
    }

    private void throughput() throws Exception {
        try (Workload input = loaded(64)) {
            int outputBytes = input.outputBytesPerBlock();
            Map<String, Callable<TestCluster.Job>> jobs = new LinkedHashMap<>();
            jobs.put("job", () -> cluster.start(input.job("exactly-once", "hashmap")));
            jobs.put("pass-through", () -> {
                JobConfig config = input.job("exactly-once", "hashmap");
                return cluster.start(env -> PassThroughJob.build(env, config, outputBytes));
            });
            jobs.put("job on RocksDB", () -> cluster.start(input.job("exactly-once", "rocksdb")));
            Map<String, Double> rates =
                    compare("64 channels, exactly once, " + outputBytes + " bytes out a block", jobs);
            printRatio(rates, "job", "pass-through");
            printRatio(rates, "job on RocksDB", "job");
        }
    }

    /** Full load is lower here than on a backlog, since the sender and the broker's writing share the cores. */
    private void latency() throws Exception {
        try (Workload input = new Workload(bootstrapServers, 64, parallelism);
                LiveFeed feed = new LiveFeed(input)) {
            TestCluster.Job job = cluster.start(input.job("at-least-once", "hashmap"));
            feed.fullRate(blocks / 2);
            double fullRate = feed.fullRate(blocks / 2);
            System.out.printf(Locale.ROOT, "%n64 channels, at least once, fed live: %.1f MS/s%n", fullRate / 1e6);
            // Small batches take other paths through Kafka's code, which have to be compiled too.
            System.out.println("  warming up   " + feed.latencies(fullRate / 2, seconds));
            System.out.println("  half load    " + feed.latencies(fullRate / 2, seconds));
            System.out.println("  quarter load " + feed.latencies(fullRate / 4, seconds / 2));
            job.cancel();
        }
    }

    private void manyChannels() throws Exception {
        try (Workload few = loaded(1000);
                Workload many = loaded(10_000)) {
            Map<String, Callable<TestCluster.Job>> jobs = new LinkedHashMap<>();
            jobs.put("1000 channels", () -> cluster.start(few.job("exactly-once", "hashmap")));
            jobs.put("10000 channels", () -> cluster.start(many.job("exactly-once", "hashmap")));
            printRatio(compare("Many channels, exactly once", jobs), "10000 channels", "1000 channels");
        }
    }

    private void find() throws Exception {
        try (Workload input = new Workload(bootstrapServers, 4, parallelism).withFind()) {
            input.load(blocks);
            Map<String, Callable<TestCluster.Job>> jobs = new LinkedHashMap<>();
            jobs.put("job", () -> cluster.start(input.job("exactly-once", "hashmap")));
            jobs.put("job on RocksDB", () -> cluster.start(input.job("exactly-once", "rocksdb")));
            printRatio(compare("4 channels with find, exactly once", jobs), "job on RocksDB", "job");
        }
    }

    private Workload loaded(int channels) {
        Workload workload = new Workload(bootstrapServers, channels, parallelism);
        workload.load(blocks);
        return workload;
    }

    /** Prints each job's median pass, and returns its samples per second. */
    private Map<String, Double> compare(String title, Map<String, Callable<TestCluster.Job>> jobs) throws Exception {
        if (!compiled) {
            for (Callable<TestCluster.Job> job : jobs.values()) {
                BacklogPass.measure(job.call(), blocks);
            }
            compiled = true;
        }
        Map<String, List<BacklogPass>> measured = new LinkedHashMap<>();
        for (int pass = 0; pass < passes; pass++) {
            for (var job : jobs.entrySet()) {
                measured.computeIfAbsent(job.getKey(), name -> new ArrayList<>())
                        .add(BacklogPass.measure(job.getValue().call(), blocks));
            }
        }
        System.out.printf("%n%s%n", title);
        Map<String, Double> rates = new LinkedHashMap<>();
        measured.forEach((name, all) -> {
            BacklogPass median = BacklogPass.median(all);
            List<Long> each = all.stream()
                    .map(pass -> Math.round(pass.samplesPerSecond() / 1e6))
                    .toList();
            System.out.printf("  %-15s %s; passes %s%n", name, median, each);
            rates.put(name, median.samplesPerSecond());
        });
        return rates;
    }

    private static void printRatio(Map<String, Double> rates, String name, String baseline) {
        System.out.printf(Locale.ROOT, "  %s / %s = %.2f%n", name, baseline, rates.get(name) / rates.get(baseline));
    }
}
