package io.freqtrack.job;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import io.freqtrack.wire.RecordEncoder;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;

/** The input of {@link JobBenchmark}: channels that take turns to send a block of a noisy tone, in their own topics. */
final class Workload implements AutoCloseable {
    static final int BLOCK_SAMPLES = 16_384;

    private static final double RATE_HZ = 1_024_000;
    private static final double TONE_HZ = 100_000;
    private static final long START_NANOS = 1_700_000_000_000_000_000L;
    private static final int BLOCK_BYTES = BLOCK_SAMPLES * SampleFormat.CI16_LE.bytesPerSample();

    /** The tone has the same phase after this many samples. */
    private static final int TONE_PERIOD = 256;

    private static final int PERIODS = 8192;
    private static final byte[] SAMPLES = noisyTone(PERIODS * TONE_PERIOD + BLOCK_SAMPLES);

    final TestTopics topics;
    final int channels;
    private final int parallelism;
    private int jobs;
    private String rule = "nominalHz: " + TONE_HZ + ", estimators: [{every: 64}]";

    Workload(String bootstrapServers, int channels, int parallelism) {
        topics = new TestTopics(bootstrapServers);
        this.channels = channels;
        this.parallelism = parallelism;
    }

    Workload withFind() {
        rule = "find: true";
        return this;
    }

    /** Under a new name each time, so that each job reads the input from its beginning. */
    JobConfig job(String delivery, String backend) {
        String head = topics.yaml().replaceFirst("name: .*", "$0-" + ++jobs);
        return JobFile.parse(head + """
                delivery: %s
                flink: {parallelism.default: %d, state.backend.type: %s}
                channels:
                  - {match: "*", %s}
                """.formatted(delivery, parallelism, backend, rule), Map.of());
    }

    /** Sends the first blocks. */
    void load(long blocks) {
        try (BlockProducer producer = new BlockProducer(topics.settings())) {
            for (long number = 0; number < blocks; number++) {
                producer.send(block(number));
            }
        }
    }

    Block block(long number) {
        long first = number / channels * BLOCK_SAMPLES;
        // Noise that came again in each block would be a comb of carriers.
        int offset =
                new SplittableRandom(number).nextInt(PERIODS) * TONE_PERIOD * SampleFormat.CI16_LE.bytesPerSample();
        return new Block(
                "rx-" + number % channels,
                1,
                first,
                START_NANOS + Math.round(first * 1e9 / RATE_HZ),
                RATE_HZ,
                0,
                SampleFormat.CI16_LE,
                SAMPLES,
                offset,
                BLOCK_BYTES,
                null,
                false,
                Origin.NONE);
    }

    /** What the job writes for a block, tracks and windows together, on average over one channel's first seconds. */
    int outputBytesPerBlock() {
        int blocks = 250;
        List<Block> input =
                LongStream.range(0, blocks).mapToObj(n -> block(n * channels)).toList();
        TestTopics.Output output =
                new UndisturbedRun(job("exactly-once", "hashmap")).feed(input).output();
        RecordEncoder encoder = new RecordEncoder(topics.settings());
        int tracks = output.tracks().stream()
                .mapToInt(track -> encoder.encode(track).length)
                .sum();
        int windows = output.windows().stream()
                .mapToInt(window -> encoder.encode(window).length)
                .sum();
        return (tracks + windows) / blocks;
    }

    /** Deletes the input, which takes gigabytes. */
    @Override
    public void close() {
        try (Admin admin = Admin.create(topics.settings().clientProperties())) {
            admin.deleteTopics(List.of(topics.settings().input())).all().get();
        } catch (ExecutionException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** At an SNR of 20 dB. A block holds a whole number of cycles, so that one follows another without a jump. */
    private static byte[] noisyTone(int count) {
        Random noise = new Random(1);
        double[] re = new double[count];
        double[] im = new double[count];
        for (int n = 0; n < count; n++) {
            double phase = 2 * Math.PI * TONE_HZ * n / RATE_HZ;
            re[n] = 0.5 * (Math.cos(phase) + 0.0707 * noise.nextGaussian());
            im[n] = 0.5 * (Math.sin(phase) + 0.0707 * noise.nextGaussian());
        }
        return SampleFormat.CI16_LE.pack(re, im, count);
    }
}
