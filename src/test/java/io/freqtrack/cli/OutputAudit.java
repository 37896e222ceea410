package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.config.JobConfig;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import io.freqtrack.wire.DeadLetter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Holds a job's output against an undisturbed run. A flood that spends the budget may cost a block, if a dead letter names it: as
 * {@code over-budget}, or as {@code replayed} where it came late and the wait had ended early. All else must be, bit for
 * bit, the undisturbed output of the other blocks, which has a gap for each hole.
 */
record OutputAudit(JobConfig job, InputLog input, Set<Origin> duringFloods, TestTopics.Output committed) {
    /** Returns the letters of the blocks that the budget cost. */
    List<DeadLetter> check() {
        assertThat(committed.deadLetters()).extracting(DeadLetter::origin).doesNotHaveDuplicates();
        assertThat(committed.deadLetters().stream().map(OutputAudit::describe))
                .containsAll(
                        input.unusable().stream().map(OutputAudit::describe).toList());

        List<DeadLetter> givenUp = givenUp();
        Set<Origin> leftOut = origins(givenUp);
        leftOut.addAll(origins(input.unusable()));
        List<Block> taken = input.blocks().stream()
                .filter(block -> !leftOut.contains(block.origin()))
                .toList();
        List<DeadLetter> otherLetters = committed.deadLetters().stream()
                .filter(letter -> !leftOut.contains(letter.origin()))
                .toList();
        new UndisturbedRun(job)
                .feed(taken)
                .assertMatches(new TestTopics.Output(
                        committed.tracks(),
                        committed.windows(),
                        otherLetters,
                        committed.readings(),
                        committed.spectra()));
        return givenUp;
    }

    private List<DeadLetter> givenUp() {
        Set<Origin> late = lateBlocks();
        return committed.deadLetters().stream()
                .filter(letter -> (letter.reason().equals("over-budget") && duringFloods.contains(letter.origin()))
                        || (letter.reason().equals("replayed") && late.contains(letter.origin())))
                .toList();
    }

    /** Those that a later block of their stream overtook during a flood. */
    private Set<Origin> lateBlocks() {
        Map<String, Long> furthest = new HashMap<>();
        Set<Origin> late = new HashSet<>();
        for (Block block : input.blocks()) {
            String stream = block.channel() + " " + block.streamId();
            if (duringFloods.contains(block.origin())) {
                furthest.merge(stream, block.firstSample(), Math::max);
            }
            if (furthest.getOrDefault(stream, 0L) > block.firstSample()) {
                late.add(block.origin());
            }
        }
        return late;
    }

    private static Set<Origin> origins(List<DeadLetter> letters) {
        return new HashSet<>(letters.stream().map(DeadLetter::origin).toList());
    }

    private static String describe(DeadLetter letter) {
        return letter.origin() + " " + letter.reason() + ": " + letter.message();
    }
}
