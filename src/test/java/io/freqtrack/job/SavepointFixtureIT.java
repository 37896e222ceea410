package io.freqtrack.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.config.JobConfig;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each released format has a savepoint here, which is never made again. {@link ReleasedChannelsTest} has the numbers. */
class SavepointFixtureIT {
    private static final Set<Integer> PRODUCED = new HashSet<>();

    /** A loop of format 1 goes on from where it stood, and so not with the bits of one that today's code started. */
    private static boolean keepsItsBits(int format, String channel) {
        return format > 1 || !channel.contains("auto");
    }

    @ParameterizedTest
    @CsvSource({"1, hashmap", "1, rocksdb", "2, hashmap", "2, rocksdb"})
    @Timeout(300)
    void aSavepointOfAReleasedFormatContinues(int format, String backend, @TempDir Path folder) throws Exception {
        TestTopics topics = TestBroker.shared().newTopics();
        SavepointFixture fixture = new SavepointFixture(format, topics);
        JobConfig config = fixture.job("""
        idleAfter: 200ms
        forgetAfter: 400ms
        flink: {parallelism.default: 2, state.backend.type: %s, execution.state-recovery.path: 'file:%s'}
        """.formatted(backend, fixture.folder()));
        if (PRODUCED.add(format)) {
            // The savepoint's offsets point past the first part.
            fixture.produce(SavepointFixture.before(format));
            fixture.produce(SavepointFixture.after(format));
        }
        UndisturbedRun expected = new UndisturbedRun(config)
                .feed(SavepointFixture.before(format).stream()
                        .filter(block -> keepsItsBits(format, block.channel()))
                        .toList())
                .dropOutput()
                .feed(SavepointFixture.after(format).stream()
                        .filter(block -> keepsItsBits(format, block.channel()))
                        .toList())
                .finish();

        try (TestCluster cluster = new TestCluster(folder)) {
            TestCluster.Job job = cluster.start(config);
            assertThat(job.stateBackend()).containsIgnoringCase(backend);

            await().atMost(Duration.ofSeconds(100))
                    .dontCatchUncaughtExceptions()
                    .pollInterval(Duration.ofMillis(200))
                    .pollInSameThread()
                    .untilAsserted(() -> {
                        TestTopics.Output output = topics.read();
                        expected.assertMatchesWithin(
                                new TestTopics.Output(
                                        output.tracks().stream()
                                                .filter(track -> keepsItsBits(format, track.channel()))
                                                .toList(),
                                        output.windows().stream()
                                                .filter(window -> keepsItsBits(format, window.channel()))
                                                .toList(),
                                        output.deadLetters(),
                                        output.readings(),
                                        output.spectra()),
                                ReleasedChannelsTest.TOLERANCE_HZ);
                        assertThat(output.tracks())
                                .extracting(Track::channel)
                                .containsAll(SavepointFixture.STEADY)
                                .contains("auto-searching");
                        assertThat(output.tracks())
                                .filteredOn(track -> SavepointFixture.STEADY.contains(track.channel()))
                                .allMatch(track -> track.startsAfter() == null);
                        // These get no more blocks, so only the savepoint's timers can have ended them.
                        assertThat(output.windows())
                                .filteredOn(window -> !window.partial())
                                .extracting(Window::channel)
                                .contains(SavepointFixture.IDLE, SavepointFixture.STALLED);
                    });
        }
    }
}
