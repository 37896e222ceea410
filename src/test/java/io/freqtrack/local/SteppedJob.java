package io.freqtrack.local;

import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Track;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.testing.KafkaAdmin;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.flink.api.common.JobID;

/** A local job that takes a checkpoint only when told to, so that a fault can be put between any two steps. */
final class SteppedJob implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(2);
    static final String RULES = SeededStream.RULES + """
            flink:
              parallelism.default: 2
              execution.checkpointing.interval: 1s
              execution.checkpointing.timeout: 1min
              execution.checkpointing.min-pause: 7min
              restart-strategy.exponential-delay.initial-backoff: 100ms
            """;

    final TestTopics topics;
    final KafkaAdmin admin;
    final UndisturbedRun expected;
    final List<String> messages = new CopyOnWriteArrayList<>();
    private final Path state;
    private LocalJob job;

    SteppedJob(TestTopics topics, Path state) {
        this.topics = topics;
        this.state = state;
        expected = new UndisturbedRun(topics.job(RULES));
        admin = new KafkaAdmin(topics);
        start();
    }

    LocalJob job() {
        return job;
    }

    /** From the newest checkpoint, once the last run has been closed. */
    void start() {
        start("");
    }

    /** The same with further lines under the job file's {@code kafka}. */
    void start(String moreKafkaLines) {
        job = LocalJob.start(topics.job(moreKafkaLines.indent(2) + RULES), state, messages::add);
    }

    /** Returns once the blocks' output is in Kafka, in open transactions. */
    void write(List<Block> blocks) {
        long before = admin.outputOffsets() - size(expected.output());
        topics.produce(blocks);
        long after = before + size(expected.feed(blocks).output());
        await().atMost(PATIENCE).until(() -> admin.outputOffsets() >= after);
    }

    /** Returns once the job has worked out the blocks' estimates, which Kafka need not have yet. */
    void process(List<Block> blocks) {
        topics.produce(blocks);
        long estimates = expected.feed(blocks).output().tracks().stream()
                .mapToLong(Track::count)
                .sum();
        await().atMost(PATIENCE).until(() -> job.count(JobCounter.ESTIMATES) >= estimates);
    }

    /** Tries until one completes, which is not while the job restarts. */
    void checkpoint() {
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .until(() -> job.cluster().triggerCheckpoint(id()).get() != null);
    }

    /** Takes checkpoints until all that is expected has been committed, and requires it to match. */
    void commitAll() {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(300)).until(() -> {
            checkpoint();
            return size(topics.read()) >= size(expected.output());
        });
        expected.assertMatches(topics.read());
    }

    void awaitMessage(String text) {
        await().atMost(PATIENCE).until(() -> messages.stream().anyMatch(message -> message.contains(text)));
    }

    JobID id() throws Exception {
        return job.cluster().listJobs().get().iterator().next().getJobId();
    }

    @Override
    public void close() {
        try (admin) {
            job.close();
        }
    }

    private static int size(TestTopics.Output output) {
        return output.tracks().size()
                + output.windows().size()
                + output.deadLetters().size();
    }
}
