package io.freqtrack.cli;

import static io.freqtrack.testing.SeededStream.tone;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.config.JobConfig;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.local.LocalJob;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How a local job stops and starts again, with its state, with damaged state and with none. */
@Timeout(300)
class RestartIT {
    /** All state goes into the checkpoint's _metadata, where the test can damage it. */
    private static final String RULES =
            SeededStream.RULES + "flink: {execution.checkpointing.data-inline-threshold: 1mb}";

    private final TestTopics topics = TestBroker.shared().newTopics();
    private final JobConfig config = topics.job(RULES);
    private final List<String> messages = new CopyOnWriteArrayList<>();

    @Test
    void damagedStateIsRefusedAndContinuesOnceItIsRepaired(@TempDir Path folder) throws IOException {
        Path state = folder.resolve("the state 100%");
        SeededStream stream = new SeededStream(5, 30);
        runAndStop(state, stream.part(0, 2));
        Path metadata;
        try (Stream<Path> files = Files.walk(state)) {
            metadata =
                    files.filter(file -> file.endsWith("_metadata")).findAny().orElseThrow();
        }
        byte[] sound = Files.readAllBytes(metadata);
        String[] run = {"run", topics.jobFile(folder, RULES).toString(), "--state", state.toString()};

        Files.write(metadata, Arrays.copyOf(sound, sound.length / 2));
        assertRefused(Cli.run(run), "cannot restore its newest checkpoint");

        byte[] flipped = sound.clone();
        flipped[new String(sound, ISO_8859_1).indexOf("kay-complex-25")] ^= 1;
        Files.write(metadata, flipped);
        assertRefused(Cli.run(run), "its checksum is wrong");

        Files.write(metadata, sound);
        runAndStop(state, stream.part(1, 2));
        new UndisturbedRun(config).feed(stream.blocks()).awaitCommitted(topics);
    }

    @Test
    void withoutStateAStopLosesNothingAndTheNextRunSaysHowItGoesOn() {
        runAndStop(null, List.of(tone("plain", 0), tone("plain", 2)));
        TestTopics.Output first = topics.await(output -> output.windows().size() == 2);
        assertThat(first.tracks()).extracting(Track::startsAfter).contains(StartCause.GAP);
        assertThat(first.windows()).noneMatch(Window::partial);
        assertThat(messages).isEmpty();

        runAndStop(null, List.of(tone("plain", 3)));

        List<Track> tracks = topics.await(
                        output -> output.tracks().size() > first.tracks().size())
                .tracks();
        assertThat(tracks.subList(first.tracks().size(), tracks.size()))
                .hasSize(2)
                .allMatch(track -> track.startsAfter() == StartCause.START && track.firstSample() > 1400);
        assertThat(messages).singleElement().asString().contains("has run before, and starts without its state");
    }

    private void runAndStop(Path state, List<Block> blocks) {
        topics.produce(blocks);
        try (LocalJob job = LocalJob.start(config, state, messages::add)) {
            Awaitility.await()
                    .atMost(Duration.ofMinutes(1))
                    .until(() -> job.count(JobCounter.BLOCKS) + job.count(JobCounter.DEAD_LETTERS) >= blocks.size());
            job.stop();
        }
    }

    private static void assertRefused(Cli.Result result, String cause) {
        assertThat(result.err()).contains("cannot resume from", cause).doesNotContain("\tat ");
        assertThat(result.exitCode()).isEqualTo(2);
    }
}
