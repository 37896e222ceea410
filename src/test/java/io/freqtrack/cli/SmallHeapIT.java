package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.HeavyInput;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.DeadLetter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input whose state is several times the heap of {@code run}, which is 512 MB. */
class SmallHeapIT {
    private static final String RULES = """
        idleAfter: 3s
        window: 1h
        channels:
          - {match: "long-*", estimators: [{smoother: kay, length: 65536, every: 1000}]}
          - {match: "*", estimators: [{every: 100000}]}
        """;

    @TempDir
    Path folder;

    private final TestTopics topics = TestBroker.shared().newTopics();

    @Test
    void aLostBlockOnEachOf600ChannelsIs600GapsAndLongSmoothersPastTheBudgetAreDeadLetters() {
        try (BlockProducer producer = new BlockProducer(topics.settings())) {
            HeavyInput.lostBlockOnEachOf(600).forEach(producer::send);
            for (int channel = 0; channel < 1000; channel++) {
                producer.send(HeavyInput.small("long-" + channel, 0, false));
            }
        }

        TestTopics.Output output =
                runUntil(all -> startsAfter(all, StartCause.GAP, "lossy-").size() >= 600
                        && startsAfter(all, StartCause.START, "long-").size()
                                        + all.deadLetters().size()
                                >= 1000);

        assertThat(startsAfter(output, StartCause.GAP, "lossy-"))
                .hasSize(600)
                .allMatch(track -> track.missingSamples() == HeavyInput.LARGE_SAMPLES);
        assertThat(startsAfter(output, StartCause.START, "long-")).hasSizeBetween(100, 400);
        assertThat(output.deadLetters()).extracting(DeadLetter::reason).containsOnly("over-budget");
    }

    @Test
    @Tag("soak")
    void pastTheBudgetNamesThatEndAtOnceAreDeadLettersWhileAnEarlierChannelGoesOn() {
        int names = 300_000;
        try (BlockProducer producer = new BlockProducer(topics.settings())) {
            producer.send(HeavyInput.small("steady", 0, false));
            HeavyInput.namesThatEndAtOnce(names).forEach(producer::send);
            producer.send(HeavyInput.small("steady", 100, true));
        }

        TestTopics.Output output =
                runUntil(all -> all.tracks().size() + all.deadLetters().size() >= names + 2);

        assertThat(startsAfter(output, StartCause.GAP, "steady")).hasSize(1);
        assertThat(startsAfter(output, StartCause.START, "brief-").size()).isGreaterThan(100_000);
        assertThat(output.deadLetters()).extracting(DeadLetter::reason).containsOnly("over-budget");
    }

    private TestTopics.Output runUntil(Predicate<TestTopics.Output> done) {
        String jobFile = topics.jobFile(folder, RULES).toString();
        try (ChildProcess run = Cli.start(
                List.of("-Xmx512m"),
                Map.of("FREQTRACK_LOG", "-"),
                "run",
                jobFile,
                "--state",
                folder.resolve("state").toString())) {
            TestTopics.Output output = topics.await(all -> !run.process().isAlive() || done.test(all));
            assertThat(run.terminate()).as(run.err()).isZero();
            assertThat(run.err())
                    .contains("to RUNNING", "The budget for state")
                    .doesNotContain("OutOfMemoryError", "to RESTARTING");
            return output;
        }
    }

    private static List<Track> startsAfter(TestTopics.Output output, StartCause cause, String prefix) {
        return output.tracks().stream()
                .filter(track -> track.startsAfter() == cause && track.channel().startsWith(prefix))
                .toList();
    }
}
