package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import io.freqtrack.wire.DeadLetter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The soak test's comparison excuses a missing block only where the job reported it, and had cause. */
@Tag("soak")
class OutputAuditTest {
    private final JobConfig job = JobFile.parse(SeededStream.RULES, Map.of());
    private final Block first = block(0, 0);
    private final Block early = block(2, 1);
    private final Block late = block(1, 2);
    private final List<Block> input = List.of(first, early, late);
    private final Set<Origin> all = Set.of(first.origin(), early.origin(), late.origin());

    @Test
    void aLateBlockMayBeGivenUpDuringAFloodAlone() {
        TestTopics.Output output = without(late, "replayed");

        assertThat(check(all, output)).hasSize(1);
        assertThatThrownBy(() -> check(Set.of(), output)).isInstanceOf(AssertionError.class);
    }

    @Test
    void aBlockInItsTurnIsNoReplay() {
        assertThatThrownBy(() -> check(all, without(early, "replayed"))).isInstanceOf(AssertionError.class);
    }

    @Test
    void aRefusedBlockNeedsItsLetter() {
        TestTopics.Output output = without(early, "over-budget");
        assertThat(check(all, output)).hasSize(1);

        output.deadLetters().clear();

        assertThatThrownBy(() -> check(all, output)).isInstanceOf(AssertionError.class);
    }

    private List<DeadLetter> check(Set<Origin> duringFloods, TestTopics.Output output) {
        return new OutputAudit(job, new InputLog(input, List.of()), duringFloods, output).check();
    }

    private TestTopics.Output without(Block dropped, String reason) {
        List<Block> others = input.stream()
                .filter(block -> !block.origin().equals(dropped.origin()))
                .toList();
        TestTopics.Output undisturbed = new UndisturbedRun(job).feed(others).output();
        TestTopics.Output output = new TestTopics.Output();
        undisturbed.tracks().forEach(output::track);
        undisturbed.windows().forEach(output::window);
        output.deadLetter(new DeadLetter(dropped.origin(), dropped.channel(), reason, "", new byte[0]));
        return output;
    }

    private static Block block(int index, long offset) {
        Block tone = SeededStream.tone("a", index);
        return new Block(
                tone.channel(),
                tone.streamId(),
                tone.firstSample(),
                tone.timestampNanos(),
                tone.sampleRateHz(),
                tone.centerFrequencyHz(),
                tone.format(),
                tone.bytes(),
                0,
                tone.samplesLength(),
                null,
                false,
                new Origin("blocks", 0, offset));
    }
}
