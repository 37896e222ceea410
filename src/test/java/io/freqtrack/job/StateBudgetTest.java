package io.freqtrack.job;

import static io.freqtrack.testing.SeededStream.tone;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.job.metrics.JobGauge;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import io.freqtrack.wire.DeadLetter;
import java.util.List;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.state.rocksdb.EmbeddedRocksDBStateBackend;
import org.junit.jupiter.api.Test;

class StateBudgetTest {
    private static final long BUDGET_BYTES = 1 << 20;
    private static final String SHORT =
            "{stateBudget: 1MB, forgetAfter: 10s, channels: [{estimators: [{every: 100}]}]}";

    /** Each holds a quarter of the budget, so two fit into the part for new state. */
    private static final String LONG_SMOOTHER = "estimators: [{smoother: rec, length: 32768, every: 100}]";

    private static final String LONG = "{stateBudget: 1MB, forgetAfter: 10s, channels: [{" + LONG_SMOOTHER + "}]}";

    @Test
    void waitingBlocksGiveWayEarlyAndEachLossIsOneGap() throws Exception {
        try (OperatorHarness job = new OperatorHarness(SHORT, null, 0)) {
            for (int index : new int[] {0, 2, 3, 4}) {
                for (int channel = 0; channel < 100; channel++) {
                    job.read(tone("c" + channel, index));
                    assertThat((long) job.value(JobGauge.STATE_BYTES)).isLessThan(BUDGET_BYTES);
                }
            }
            assertThat(job.count(JobCounter.GAPS)).isBetween(1L, 99L);
            assertThat(job.count(JobCounter.BUDGET_HITS)).isEqualTo(job.count(JobCounter.GAPS));
            job.drain();

            assertThat(job.count(JobCounter.GAPS)).isEqualTo(100);
            assertThat(job.count(JobCounter.SAMPLES)).isEqualTo(400L * SeededStream.BLOCK_SAMPLES);
            assertThat(job.output().deadLetters()).isEmpty();
            assertThat(job.value(JobGauge.STATE_BYTES)).isEqualTo(0L);
        }
    }

    @Test
    void pastTheBudgetANewChannelIsADeadLetterUntilThereIsRoomWhileTheOthersGoOn() throws Exception {
        OperatorSubtaskState checkpoint;
        try (OperatorHarness job = new OperatorHarness(LONG, null, 0)) {
            job.read(tone("a", 0), tone("b", 0));
            checkpoint = job.checkpointWhileReading(List.of(tone("a", 1)));
        }
        try (OperatorHarness job = new OperatorHarness(LONG, checkpoint, 0)) {
            job.read(tone("c", 0), tone("a", 1));
            assertThat(job.output().deadLetters()).singleElement().satisfies(letter -> {
                assertThat(letter.channel() + " " + letter.reason()).isEqualTo("c over-budget");
                assertThat(letter.message()).contains("stateBudget");
            });
            assertThat(job.count(JobCounter.BLOCKS))
                    .as("a refused block is not counted")
                    .isEqualTo(1);
            assertThat(job.count(JobCounter.BUDGET_HITS)).isEqualTo(1);

            job.read(tone("b", 1, SeededStream.START_NANOS, true), tone("c", 1));

            assertThat(job.output().tracks()).extracting(Track::channel).containsExactly("a", "b", "c");
        }
    }

    @Test
    void aSignalPastTheBudgetIsOneDeadLetterAndStartsWhenThereIsRoom() throws Exception {
        String rules = "{stateBudget: 1MB, channels: [{signals: [{name: x}, {name: y}], " + LONG_SMOOTHER + "}]}";
        try (OperatorHarness job = new OperatorHarness(rules, null, 0)) {
            job.read(
                    tone("a", 0),
                    tone("b", 0),
                    tone("b", 1),
                    tone("a", 1, SeededStream.START_NANOS, true),
                    tone("b", 2));

            assertThat(job.output().deadLetters())
                    .extracting(DeadLetter::channel)
                    .containsExactly("b/x", "b/y");
            assertThat(job.output().tracks())
                    .filteredOn(track -> track.startsAfter() == StartCause.START)
                    .extracting(Track::channel)
                    .containsExactly("a/x", "a/y", "b/x", "b/y");
        }
    }

    @Test
    void referencesThatPileUpBehindLongSmoothersGiveWay() throws Exception {
        String rules = "{stateBudget: 1MB, channels: [{estimators: [{length: 1M, every: 1000}]}]}";
        try (OperatorHarness job = new OperatorHarness(rules, null, 0)) {
            for (int index = 0; index < 150; index++) {
                for (int channel = 0; channel < 20; channel++) {
                    job.read(tone("tuned-" + channel, index));
                    assertThat((long) job.value(JobGauge.STATE_BYTES)).isLessThan(BUDGET_BYTES * 4 / 5);
                }
            }

            assertThat(job.count(JobCounter.BUDGET_HITS)).isPositive();
            assertThat(job.count(JobCounter.BLOCKS)).isEqualTo(3000);
        }
    }

    @Test
    void anEndedChannelShrinksAndStillKnowsItsReplays() throws Exception {
        try (OperatorHarness job = new OperatorHarness(LONG, null, 0)) {
            for (int channel = 0; channel < 100; channel++) {
                job.read(tone("c" + channel, 0, SeededStream.START_NANOS, true));
            }
            job.read(tone("c0", 0));

            assertThat(job.output().deadLetters())
                    .extracting(DeadLetter::reason)
                    .containsExactly("replayed");
            assertThat((long) job.value(JobGauge.STATE_BYTES)).isLessThan(100 * 1000);
        }
    }

    @Test
    void onRocksDbTheChannelsInMemoryReachEachCheckpoint() throws Exception {
        SeededStream stream = new SeededStream(5, 24);
        OperatorSubtaskState checkpoint = null;
        TestTopics.Output output = new TestTopics.Output();
        for (int part = 0; part < 3; part++) {
            try (OperatorHarness job =
                    new OperatorHarness(SeededStream.RULES, checkpoint, 0, new EmbeddedRocksDBStateBackend(false))) {
                job.read(stream.part(part, 3).toArray(Block[]::new));
                job.output().tracks().forEach(output::track);
                job.output().windows().forEach(output::window);
                job.output().deadLetters().forEach(output::deadLetter);
                checkpoint = job.checkpointWhileReading(List.of(tone("plain-a", 500)));
                assertThat(job.value(JobGauge.STATE_BUDGET_BYTES)).isEqualTo(0L);
            }
        }

        new UndisturbedRun(OperatorHarness.config(SeededStream.RULES))
                .feed(stream.blocks())
                .assertMatches(output);
    }
}
