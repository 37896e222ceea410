package io.freqtrack.job;

import static io.freqtrack.testing.SeededStream.tone;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.UndisturbedRun;
import io.freqtrack.wire.DeadLetter;
import java.util.List;
import java.util.Objects;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TrackOperatorTest {
    private static final long HOUR = 3_600_000;
    private static final String RULES = """
            window: 10s
            idleAfter: 5s
            forgetAfter: 3h
            channels:
              - match: "rx-*"
                estimators:
                  - {name: kept, length: 25}
                  - {name: changed, length: 30}
            """;

    private OperatorHarness job = new OperatorHarness(RULES, null, 0);

    @AfterEach
    void close() {
        job.close();
    }

    @Test
    void idlenessUsesWaitingBlocksAndSendsTheWindowAsPartialOnce() throws Exception {
        job.read(tone("rx-1", 0), tone("rx-1", 2));

        job.quietFor(4750);
        assertThat(job.output().windows()).isEmpty();
        assertThat(causes()).containsOnly(StartCause.START);

        job.quietFor(250);
        assertThat(causes()).contains(StartCause.GAP);
        job.quietFor(60_000);
        assertThat(job.output().windows()).hasSize(2).allMatch(Window::partial);
    }

    @Test
    void aChannelFallsIdleAgainAfterItWakes() throws Exception {
        job.read(tone("rx-1", 0));
        job.quietFor(10_000);
        job.read(tone("rx-1", 1));
        job.quietFor(5000);

        assertThat(job.output().windows()).hasSize(4);
        assertThat(job.timers()).isEqualTo(1);
    }

    @Test
    void aForgottenChannelSendsItsWindowAsFinalAndLeavesNothing() throws Exception {
        job.read(tone("rx-1", 0));

        job.quietFor(3 * HOUR - 250);
        assertThat(job.channels()).isEqualTo(1);
        job.quietFor(250);

        assertThat(job.output().windows()).extracting(Window::partial).containsExactly(true, true, false, false);
        assertThat(job.channels()).isZero();
        assertThat(job.timers()).isZero();
    }

    @Test
    void anOutageOrABacklogIsNotIdleness() throws Exception {
        job.read(tone("rx-1", 0), tone("rx-1", 2));
        job.quietFor(1000);

        job.unprovenFor(100 * HOUR);
        job.quietFor(3750);
        job.read(tone("rx-1", 1));

        assertThat(causes()).containsOnly(StartCause.START);
        assertThat(job.output().windows()).isEmpty();
        assertThat(job.output().deadLetters()).isEmpty();
    }

    @Test
    void quietTimeOnBothSidesOfAnOutageAddsUp() throws Exception {
        job.read(tone("rx-1", 0));
        job.quietFor(3000);
        job.unprovenFor(HOUR);
        job.quietFor(2000);

        assertThat(job.output().windows()).hasSize(2);
    }

    @Test
    void aReaderThatCatchesUpLateMakesNoOtherReadersChannelIdle() throws Exception {
        job.readAhead(60_000, tone("rx-1", 0), tone("rx-1", 2));

        job.quietFor(64_750);

        assertThat(causes()).containsOnly(StartCause.START);
    }

    @Test
    void downtimeIsNotIdleness() throws Exception {
        job.read(tone("rx-1", 0), tone("rx-1", 2));

        restore(RULES, 100 * HOUR);
        job.quietFor(4750);
        assertThat(job.output().tracks()).isEmpty();
        assertThat(job.channels()).isEqualTo(1);

        job.quietFor(250);
        assertThat(causes()).containsOnly(StartCause.GAP);
    }

    @Test
    void restartsDoNotKeepAChannelForEver() throws Exception {
        job.read(tone("rx-1", 0));
        for (int run = 0; run < 3; run++) {
            job.quietFor(HOUR + 10_000);
            restore(RULES, (run + 1) * 10L * HOUR);
        }

        assertThat(job.channels()).isZero();
    }

    @Test
    void blocksDoNotMoveTheTimer() throws Exception {
        job.read(tone("rx-1", 0));
        long due = job.state("rx-1").timerMillis;
        for (int index = 1; index < 19; index++) {
            job.quietFor(250);
            job.read(tone("rx-1", index));
            assertThat(job.state("rx-1").timerMillis).isEqualTo(due);
        }

        job.quietFor(4750);
        assertThat(job.output().windows()).isEmpty();
        assertThat(job.timers()).isEqualTo(1);
    }

    @Test
    void aRefusedBlockMakesNoChannelAndKeepsNoneAwake() throws Exception {
        job.read(tone("other", 0), tone("rx-1", 0));
        job.quietFor(4000);
        job.read(tone("rx-1", 0));
        job.quietFor(1000);

        assertThat(job.output().deadLetters()).extracting(DeadLetter::reason).containsExactly("unmatched", "replayed");
        assertThat(job.output().windows()).hasSize(2);
        assertThat(job.channels()).isEqualTo(1);
        assertThat(job.count(JobCounter.BLOCKS)).as("accepted blocks").isEqualTo(1);
    }

    @Test
    void aRestoreWithAnotherNominalFrequencyClosesTheWindowInsteadOfBlendingTheTwo() throws Exception {
        restore("{window: 1h, channels: [{nominalHz: 10001000}]}", 0);
        job.read(tone("rx-1", 0));

        restore("{window: 1h, channels: [{nominalHz: 10000900}]}", HOUR);
        job.read(tone("rx-1", 1));
        job.drain();

        assertThat(job.output().windows())
                .extracting(window -> Math.round(window.biasHz()))
                .containsExactly(0L, 100L);
    }

    @Test
    void afterARestoreWithAnotherJobFileOnlyTheChangedEstimatorStartsAfresh() throws Exception {
        List<Block> before = List.of(tone("rx-1", 0));
        Block after = tone("rx-1", 1);
        Track undisturbed = new UndisturbedRun(OperatorHarness.config(RULES))
                .feed(before)
                .dropOutput()
                .feed(List.of(after))
                .output()
                .tracks()
                .get(0);
        job.read(before.get(0));

        restore(RULES.replace("length: 30", "length: 31"), HOUR);
        job.read(after);

        assertThat(job.output().tracks())
                .satisfiesExactly(
                        kept -> assertThat(kept).usingRecursiveComparison().isEqualTo(undisturbed),
                        changed -> assertThat(changed.startsAfter()).isEqualTo(StartCause.RECONFIGURE));
    }

    @Test
    void drainingFinishesEveryChannel() throws Exception {
        job.read(tone("rx-1", 0), tone("rx-1", 2), tone("rx-2", 0));

        job.drain();

        assertThat(causes()).contains(StartCause.GAP);
        assertThat(job.output().windows()).hasSize(4).noneMatch(Window::partial);
        assertThat(job.channels()).isZero();
    }

    @Test
    void aCheckpointIsNotChangedByBlocksThatComeWhileItIsWritten() throws Exception {
        job.close();
        job = new OperatorHarness(SeededStream.RULES, null, 0);
        SeededStream stream = new SeededStream(4, 30);
        job.read(stream.part(0, 2).toArray(Block[]::new));

        OperatorSubtaskState checkpoint = job.checkpointWhileReading(stream.part(1, 2));
        job.close();
        job = new OperatorHarness(SeededStream.RULES, checkpoint, HOUR);
        job.read(stream.part(1, 2).toArray(Block[]::new));

        new UndisturbedRun(OperatorHarness.config(SeededStream.RULES))
                .feed(stream.part(0, 2))
                .dropOutput()
                .feed(stream.part(1, 2))
                .assertMatches(job.output());
    }

    private void restore(String rules, long atMillis) throws Exception {
        OperatorSubtaskState checkpoint = job.checkpointWhileReading(List.of());
        job.close();
        job = new OperatorHarness(rules, checkpoint, atMillis);
    }

    private List<StartCause> causes() {
        return job.output().tracks().stream()
                .map(Track::startsAfter)
                .filter(Objects::nonNull)
                .toList();
    }
}
