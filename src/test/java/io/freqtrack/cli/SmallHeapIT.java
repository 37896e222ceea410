package io.freqtrack.cli;

import static io.freqtrack.testing.SeededStream.RATE_HZ;
import static io.freqtrack.testing.SeededStream.START_NANOS;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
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
    private static final int LARGE_SAMPLES = (256 << 10) / SampleFormat.CF64_LE.bytesPerSample();
    private static final byte[] SAMPLES = steadyCarrier();

    @TempDir
    Path folder;

    private final TestTopics topics = TestBroker.shared().newTopics();

    @Test
    void aLostBlockOnEachOf600ChannelsIs600GapsAndLongSmoothersPastTheBudgetAreDeadLetters() {
        try (BlockProducer producer = new BlockProducer(topics.settings())) {
            for (int index : new int[] {0, 2, 3, 4}) {
                for (int channel = 0; channel < 600; channel++) {
                    producer.send(
                            index == 0
                                    ? block("lossy-" + channel, LARGE_SAMPLES - 10, 10, false)
                                    : block("lossy-" + channel, index * LARGE_SAMPLES, LARGE_SAMPLES, false));
                }
            }
            for (int channel = 0; channel < 1000; channel++) {
                producer.send(block("long-" + channel, 0, 10, false));
            }
        }

        TestTopics.Output output =
                runUntil(all -> startsAfter(all, StartCause.GAP, "lossy-").size() >= 600
                        && startsAfter(all, StartCause.START, "long-").size()
                                        + all.deadLetters().size()
                                >= 1000);

        assertThat(startsAfter(output, StartCause.GAP, "lossy-"))
                .hasSize(600)
                .allMatch(track -> track.missingSamples() == LARGE_SAMPLES);
        assertThat(startsAfter(output, StartCause.START, "long-")).hasSizeBetween(100, 400);
        assertThat(output.deadLetters()).extracting(DeadLetter::reason).containsOnly("over-budget");
    }

    @Test
    @Tag("soak")
    void pastTheBudgetNamesThatEndAtOnceAreDeadLettersWhileAnEarlierChannelGoesOn() {
        int names = 300_000;
        try (BlockProducer producer = new BlockProducer(topics.settings())) {
            producer.send(block("steady", 0, 10, false));
            for (int name = 0; name < names; name++) {
                producer.send(block("brief-" + name, 0, 10, true));
            }
            producer.send(block("steady", 100, 10, true));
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

    private static Block block(String channel, int first, int count, boolean last) {
        return new Block(
                channel,
                1,
                first,
                START_NANOS + Math.round(first * 1e9 / RATE_HZ),
                RATE_HZ,
                0,
                SampleFormat.CF64_LE,
                SAMPLES,
                0,
                count * SampleFormat.CF64_LE.bytesPerSample(),
                null,
                last,
                Origin.NONE);
    }

    private static byte[] steadyCarrier() {
        TestSignal tone = TestSignal.tone(LARGE_SAMPLES, 0.125);
        return SampleFormat.CF64_LE.pack(tone.re, tone.im, LARGE_SAMPLES);
    }
}
