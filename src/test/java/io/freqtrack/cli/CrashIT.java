package io.freqtrack.cli;

import static io.freqtrack.testing.SeededStream.tone;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.data.Block;
import io.freqtrack.config.JobConfig;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.local.LocalJob;
import io.freqtrack.testing.BrokerProcess;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whatever process is killed, the committed output is that of an undisturbed run. */
class CrashIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String RUNNING = "Running test-";

    @TempDir
    private Path folder;

    @Test
    @Timeout(600)
    void runIsKilledFiveTimesInOneStream() throws InterruptedException {
        TestTopics topics = TestBroker.shared().newTopics();
        UndisturbedRun expected = new UndisturbedRun(topics.job(SeededStream.RULES));
        SeededStream stream = new SeededStream(6, 140);
        Random random = new Random(6);
        int parts = 7;

        topics.produce(stream.part(0, parts));
        expected.feed(stream.part(0, parts));
        for (int kill = 1; kill <= 5; kill++) {
            // The third run is sure to die before a checkpoint of its own.
            try (ChildProcess run = run(topics, kill == 3 ? "7min" : "300ms", 2, "hashmap")) {
                if (kill == 1) {
                    expected.awaitCommitted(topics);
                } else {
                    assertThat(run.err()).contains("Resuming from");
                }
                RunProcess.trickle(topics, stream.part(kill, parts), 500 + random.nextInt(2000));
                expected.feed(stream.part(kill, parts));
            }
        }

        try (ChildProcess run = run(topics, "7min", 2, "hashmap")) {
            Cli.Result second = Cli.run("run", jobFile(topics, "1s", 1, "hashmap"), "--state", state());
            assertThat(second.err()).contains("another run is using");
            assertThat(second.exitCode()).isEqualTo(2);
            // A child, because it must have the first one's temporary folder.
            try (ChildProcess stateless = Cli.start("run", jobFile(topics, "1s", 1, "hashmap"))) {
                assertThat(stateless.awaitExit()).isEqualTo(2);
                assertThat(stateless.err()).contains("already runs on this machine");
            }

            topics.produce(stream.part(6, parts));
            awaitCaughtUp(run);
            // No checkpoint falls due in this run, so it is the signal that commits the rest.
            assertThat(run.terminate()).isZero();
            assertThat(run.err()).endsWith("Stopped.\n");
        }
        expected.feed(stream.part(6, parts)).awaitCommitted(topics);
    }

    @Test
    @Timeout(600)
    void theBrokerIsKilledAndStaysAwayForLongerThanIdleAfter() throws InterruptedException {
        Duration idleAfter = Duration.ofSeconds(12);
        try (BrokerProcess broker = BrokerProcess.start(folder.resolve("broker"))) {
            TestTopics topics = new TestTopics(broker.bootstrapServers());
            JobConfig config = topics.job(SeededStream.RULES.replace("1h", idleAfter.toSeconds() + "s"));
            SeededStream stream = new SeededStream(7, 60);
            List<Block> early = List.of(tone("late", 0), tone("late", 2));
            List<Block> late = List.of(tone("late", 1), tone("late", 3, SeededStream.START_NANOS, true));
            try (LocalJob job = LocalJob.start(config, folder.resolve("state"), message -> {})) {
                RunProcess.trickle(topics, stream.part(0, 2), 1500);
                topics.produce(early);
                await().atMost(PATIENCE)
                        .pollInterval(Duration.ofMillis(10))
                        .until(() -> job.count(JobCounter.BLOCKS) + job.count(JobCounter.DEAD_LETTERS)
                                >= stream.part(0, 2).size() + early.size());

                broker.kill();
                long killedMillis = System.currentTimeMillis();
                // The outage's length is what is tested.
                Thread.sleep(idleAfter.toMillis());
                assertThat(job.caughtUpMillis().orElse(0)).isLessThanOrEqualTo(killedMillis);
                broker.restart();
                long backMillis = System.currentTimeMillis();
                await().atMost(PATIENCE).until(() -> job.caughtUpMillis().orElse(0) > backMillis);
                topics.produce(late);
                topics.produce(stream.part(1, 2));

                new UndisturbedRun(config)
                        .feed(stream.blocks())
                        .feed(early)
                        .feed(late)
                        .awaitCommitted(topics);
            }
        }
    }

    /** Closing it is {@code kill -9}. */
    private ChildProcess run(TestTopics topics, String checkpointInterval, int parallelism, String backend) {
        String jobFile = jobFile(topics, checkpointInterval, parallelism, backend);
        ChildProcess run = Cli.start("run", jobFile, "--state", state(), "--metrics-port", "0");
        run.awaitErr(RUNNING);
        return run;
    }

    private String jobFile(TestTopics topics, String checkpointInterval, int parallelism, String backend) {
        // The pause also puts off the first checkpoint, which otherwise comes at a random moment.
        return topics.jobFile(folder, SeededStream.RULES + """
                        flink:
                          execution.checkpointing.interval: %1$s
                          execution.checkpointing.min-pause: %1$s
                          parallelism.default: %2$d
                          state.backend.type: %3$s
                        """.formatted(checkpointInterval, parallelism, backend))
                .toString();
    }

    private String state() {
        return folder.resolve("state").toString();
    }

    private static void awaitCaughtUp(ChildProcess run) {
        long nowMillis = System.currentTimeMillis();
        RunEndpoints endpoints = new RunEndpoints(run);
        await().atMost(PATIENCE)
                .until(() -> endpoints
                                .metrics("currentInputWatermark{", "operator_name=\"track\"")
                                .min()
                                .orElse(0)
                        > nowMillis);
    }
}
