package io.freqtrack.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.config.JobConfig;
import io.freqtrack.testing.KafkaAdmin;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Failures, savepoints, rescaling and a change of backend leave no trace in the committed output. */
@Timeout(300)
class RecoveryIT {
    private final TestTopics topics = TestBroker.shared().newTopics();
    private TestCluster cluster;

    @BeforeEach
    void startCluster(@TempDir Path folder) throws Exception {
        cluster = new TestCluster(folder);
    }

    @AfterEach
    void stopCluster() {
        cluster.close();
    }

    @Test
    void anUndisturbedJobGivesWhatPlainChannelsGiveAndItsWindowsAgreeWithItsTracks() throws Exception {
        List<Block> blocks = new SeededStream(1, 60).blocks();
        JobConfig config = job("parallelism.default: 2");
        topics.produce(blocks);
        cluster.start(config);

        TestTopics.Output output = new UndisturbedRun(config).feed(blocks).awaitCommitted(topics);

        assertThat(output.tracks())
                .extracting(Track::startsAfter)
                .contains(StartCause.START, StartCause.GAP, StartCause.RESTART);
        assertThat(output.deadLetters()).isNotEmpty();
        assertThat(output.windows()).hasSizeGreaterThan(100);
        output.windows().forEach(window -> assertRmseFromTracks(window, output.tracks()));
    }

    @Test
    void aMissingOutputTopicIsNamedAndItsRestartsLeakNoClient() throws Exception {
        List<Thread> before = adminClientThreads();
        TestCluster.Job job = cluster.start(job("parallelism.default: 1"));
        String missing = topics.settings().errors();
        try (KafkaAdmin admin = new KafkaAdmin(topics)) {
            admin.deleteTopic(missing);
        }

        cluster.replaceTaskManager();

        await().atMost(Duration.ofMinutes(2))
                .until(() -> job.failure().contains("the output topic " + missing + " does not exist"));
        job.cancel();
        await().atMost(Duration.ofMinutes(2))
                .untilAsserted(() -> assertThat(before).containsAll(adminClientThreads()));
    }

    @Test
    void aFailureAfterACheckpointChangesNothing() throws Exception {
        SeededStream stream = new SeededStream(2, 60);
        // Only the test takes checkpoints, so the second part is sure to be written, aborted and written again.
        JobConfig config = job("parallelism.default: 2, execution.checkpointing.interval: 7min,"
                + " execution.checkpointing.min-pause: 7min");
        TestCluster.Job job = cluster.start(config);
        topics.produce(stream.part(0, 3));
        job.awaitBlocks(stream.part(0, 3).size());
        job.checkpoint();
        topics.produce(stream.part(1, 3));
        job.awaitBlocks(stream.part(0, 3).size() + stream.part(1, 3).size());
        UndisturbedRun expected = new UndisturbedRun(config).feed(stream.part(0, 3));
        expected.awaitCommitted(topics);

        cluster.replaceTaskManager();
        topics.produce(stream.part(2, 3));
        job.awaitBlocks(stream.part(1, 3).size() + stream.part(2, 3).size());
        job.awaitRunning();
        job.checkpoint();

        expected.feed(stream.part(1, 3)).feed(stream.part(2, 3)).awaitCommitted(topics);
        assertThat(job.checkpoints().getCounts().getNumberOfRestoredCheckpoints())
                .isPositive();
    }

    @Test
    void aSavepointGoesFromOneSubtaskOnTheHeapToThreeOnRocksDbAndBack() throws Exception {
        SeededStream stream = new SeededStream(3, 60);
        List<String> stages = List.of(
                "parallelism.default: 1, state.backend.type: hashmap",
                "parallelism.default: 3, state.backend.type: rocksdb",
                "parallelism.default: 2, state.backend.type: hashmap, pipeline.operator-chaining.enabled: false");
        String restore = "";
        for (int stage = 0; stage < stages.size(); stage++) {
            List<Block> part = stream.part(stage, stages.size());
            TestCluster.Job job = cluster.start(job(stages.get(stage) + restore));
            topics.produce(part);
            job.awaitBlocks(part.size());
            assertThat(job.counters("freqtrack\\.blocks$"))
                    .hasSize(List.of(1, 3, 2).get(stage));
            assertThat(job.stateBackend()).containsIgnoringCase(stage == 1 ? "rocksdb" : "hashmap");
            restore = ", execution.state-recovery.path: '" + job.stopWithSavepoint() + "'";
        }

        new UndisturbedRun(job("")).feed(stream.blocks()).awaitCommitted(topics);
    }

    private static List<Thread> adminClientThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("kafka-admin-client-thread"))
                .toList();
    }

    private JobConfig job(String flinkOptions) {
        return topics.job(SeededStream.RULES + "flink: {" + flinkOptions + "}\n");
    }

    private static void assertRmseFromTracks(Window window, List<Track> tracks) {
        long count = 0;
        double squares = 0;
        for (Track track : tracks) {
            if (track.channel().equals(window.channel()) && track.estimator().equals(window.estimator())) {
                for (int i = track.unsettled(); i < track.count(); i++) {
                    long millis = (track.startNanos() + Math.round(i * track.stepSeconds() * 1e9)) / 1_000_000;
                    if (millis >= window.startMillis() && millis < window.endMillis()) {
                        count++;
                        squares += Math.pow(track.offsetsHz()[i] - SeededStream.TONE_HZ, 2);
                    }
                }
            }
        }
        assertThat(window.count()).as("%s", window).isEqualTo(count);
        // Only the order of the sums differs.
        assertThat(window.rmseHz()).as("%s", window).isCloseTo(Math.sqrt(squares / count), within(1e-9));
    }
}
