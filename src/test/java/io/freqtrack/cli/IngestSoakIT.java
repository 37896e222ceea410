package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.FailureException;
import io.freqtrack.channel.data.Track;
import io.freqtrack.testing.BrokerProcess;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.TestTopics;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A receiver, {@code ingest}, {@code run} and a broker, each in a process, with Kafka's real timers. */
@Tag("soak")
class IngestSoakIT {
    private static final int RATE_HZ = 8000;
    private static final Duration OUTAGE = Duration.ofSeconds(150);
    /** Besides the two seconds that the operating system's pipe holds. */
    private static final int RECEIVER_BUFFER_SECONDS = 2;

    /** The first sample is zero, which is silence, and the discriminator needs two more for its first value. */
    private static final int UNUSED_SAMPLES = 2;

    @TempDir
    Path folder;

    @Test
    void aLongOutageLosesNoSampleAndShiftsNoTime() throws Exception {
        try (BrokerProcess broker = BrokerProcess.start(folder.resolve("broker"))) {
            // On a busy machine, loading Kafka's client can use up the time that a first request has.
            TestTopics topics = await().atMost(Duration.ofMinutes(2))
                    .ignoreException(FailureException.class)
                    .until(() -> new TestTopics(broker.bootstrapServers()), made -> true);
            String job = topics.jobFile(folder, "channels: [{}]").toString();
            try (ChildProcess run = Cli.start(
                            "run", job, "--state", folder.resolve("state").toString());
                    ChildProcess ingest = Cli.start(
                            "ingest",
                            "-",
                            "--job",
                            job,
                            "--channel",
                            "a",
                            "--format",
                            LiveReceiver.FORMAT,
                            "--sample-rate",
                            "8k")) {
                run.awaitErr("Running");
                LiveReceiver receiver = new LiveReceiver(RATE_HZ, RECEIVER_BUFFER_SECONDS);
                Future<Long> pipe = receiver.playInto(ingest.process().getOutputStream());
                try {
                    topics.await(output -> !output.tracks().isEmpty());
                    broker.kill();
                    Thread.sleep(OUTAGE.toMillis());
                    broker.restart();
                    ingest.awaitErr("takes samples again");
                    assertThat(ingest.process().isAlive()).isTrue();
                } finally {
                    receiver.switchOff();
                }

                assertThat(pipe.get(1, TimeUnit.MINUTES)).isEqualTo(receiver.samples());
                assertThat(ingest.awaitExit()).as(ingest.err()).isZero();
                await().atMost(Duration.ofMinutes(5))
                        .pollInterval(Duration.ofSeconds(5))
                        .until(() -> estimates(topics.read().tracks()) >= receiver.samples() - UNUSED_SAMPLES);
                assertThat(run.process().isAlive()).isTrue();
                check(topics.read(), receiver);
            }
        }
    }

    private static void check(TestTopics.Output output, LiveReceiver receiver) {
        assertThat(output.deadLetters()).isEmpty();
        assertThat(estimates(output.tracks())).isEqualTo(receiver.samples() - UNUSED_SAMPLES);
        assertThat(output.tracks())
                .filteredOn(track -> track.startsAfter() != null)
                .hasSize(1);
        assertThat(output.tracks()).allSatisfy(track -> {
            Instant taken = receiver.start().plusNanos((long) (1e9 * track.firstSample() / RATE_HZ));
            assertThat(track.missingSamples()).isZero();
            assertThat(Instant.EPOCH.plusNanos(track.startNanos()))
                    .isBetween(taken.minusSeconds(1), taken.plusSeconds(1));
        });
    }

    private static long estimates(List<Track> tracks) {
        return tracks.stream().mapToLong(Track::count).sum();
    }
}
