package io.freqtrack.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.config.JobConfig;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.nio.file.Path;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each released format has a savepoint here, which is never made again. */
class SavepointFixtureIT {
    @ParameterizedTest
    @ValueSource(ints = 1)
    @Timeout(300)
    void aSavepointOfAReleasedFormatContinuesBitForBit(int format, @TempDir Path folder) throws Exception {
        TestTopics topics = TestBroker.shared().newTopics();
        SavepointFixture fixture = new SavepointFixture(format, topics);
        JobConfig config = fixture.job("""
                idleAfter: 200ms
                forgetAfter: 400ms
                flink: {parallelism.default: 2, execution.state-recovery.path: 'file:%s'}
                """.formatted(fixture.folder()));
        // The savepoint's offsets point past the first part.
        fixture.produce(SavepointFixture.before());
        fixture.produce(SavepointFixture.after());

        try (TestCluster cluster = new TestCluster(folder)) {
            cluster.start(config);

            TestTopics.Output output = new UndisturbedRun(config)
                    .feed(SavepointFixture.before())
                    .dropOutput()
                    .feed(SavepointFixture.after())
                    .finish()
                    .awaitCommitted(topics);

            assertThat(output.tracks())
                    .filteredOn(track -> track.startsAfter() == null)
                    .extracting(Track::channel)
                    .containsAll(SavepointFixture.STEADY);
            // These get no more blocks, so only the savepoint's timers can have ended them.
            assertThat(output.windows())
                    .filteredOn(window -> !window.partial())
                    .extracting(Window::channel)
                    .contains(SavepointFixture.IDLE, SavepointFixture.STALLED);
        }
    }
}
