package io.freqtrack.deploy;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.freqtrack.KafkaSettings;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.testing.Prerequisites;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.RecordType;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, settings and health checks of docker-compose.yml, without containers. */
@Tag("soak")
class ComposeIT {
    private static final int CHANNELS = 8;

    private final TestTopics.Output output = new TestTopics.Output();

    @Test
    void everyTrackGoesOnUnbrokenWhenTheJobManagerIsRestarted(@TempDir Path folder) throws IOException {
        Prerequisites.executable("wget");
        try (LocalCompose compose = new LocalCompose(folder)) {
            compose.start("kafka");
            compose.awaitHealthy("kafka");
            List<String> cluster = List.of("jobmanager", "taskmanager-1", "taskmanager-2");
            for (String service : cluster) {
                compose.start(service);
            }
            for (String service : cluster) {
                compose.awaitHealthy(service);
            }
            compose.start("receivers");

            KafkaSettings fromTheHost = KafkaSettings.of("localhost:" + compose.port("9092"));
            try (OutputReader reader = OutputReader.open(fromTheHost, OutputReader.BEGINNING, RecordType.TRACK)) {
                awaitEveryChannelsPresent(reader);
                compose.process("jobmanager").terminate();
                compose.start("jobmanager");
                awaitEveryChannelsPresent(reader);
                compose.process("jobmanager").kill();
                compose.start("jobmanager");
                awaitEveryChannelsPresent(reader);
            }
        }

        assertThat(output.tracks().stream().collect(groupingBy(Track::channel)).values())
                .hasSize(CHANNELS)
                .allSatisfy(ComposeIT::assertUnbroken);
    }

    private void awaitEveryChannelsPresent(OutputReader reader) {
        long nowNanos = System.currentTimeMillis() * 1_000_000;
        await().atMost(Duration.ofMinutes(2)).pollInSameThread().until(() -> {
            reader.poll(Duration.ofMillis(200), output);
            return output.tracks().stream()
                            .filter(track -> track.startNanos() > nowNanos)
                            .map(Track::channel)
                            .distinct()
                            .count()
                    == CHANNELS;
        });
    }

    private static void assertUnbroken(List<Track> tracks) {
        assertThat(tracks.get(0).startsAfter()).isEqualTo(StartCause.START);
        for (int i = 1; i < tracks.size(); i++) {
            Track before = tracks.get(i - 1);
            assertThat(tracks.get(i).startsAfter()).isNull();
            assertThat(tracks.get(i).firstSample())
                    .isCloseTo(before.firstSample() + before.count() * before.sampleStep(), within(1e-6));
        }
    }
}
