package io.freqtrack.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.testing.OutputCollector;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Receivers that count from 0 again under the same stream id, and two that share a name. */
class RebootTest {
    private static final int BLOCK = 4800;

    private final OutputCollector out = new OutputCollector();
    private Channel channel = new Channel("c", Feed.settings(null, 1000, EstimatorSpec.DEFAULT.withEvery(100)));

    @Test
    void aRebootWhoseClockWentBackIsARestartFromItsFirstBlock() {
        Feed rebooted = tone(2000, 2);
        rebooted.startNanos -= 3_600_000_000_000L;

        accept(tone(1000, 1).blocks(BLOCK).subList(0, 5));
        accept(rebooted.blocks(BLOCK));

        assertThat(out.output.deadLetters()).isEmpty();
        assertThat(starts()).containsExactly("START 1000", "RESTART 2000");
        assertThat(out.output.windows())
                .extracting(window -> Math.round(window.meanHz()))
                .containsExactly(1000L);
    }

    @Test
    void aRebootToTheVerySameTimeIsMarkedWhereItsSamplesPassTheOldOnes() {
        accept(tone(1000, 1).blocks(BLOCK).subList(0, 5));
        accept(tone(2000, 2).blocks(BLOCK));

        assertThat(out.output.deadLetters())
                .hasSize(4)
                .allMatch(letter -> letter.reason().equals("replayed"));
        assertThat(starts()).containsExactly("START 1000", "RESTART 2000");
    }

    @Test
    void aTrueReplayStaysOneThoughTheReceiversRateIsOffByMinutesSince() {
        Feed feed = tone(1000, 1);
        Block old = feed.block(0, BLOCK);
        // Ten days on, by a sample clock that is 100 ppm slow.
        feed.indexOffset = 864_000L * 48_000;
        feed.startNanos += 864_086_400_000_000L;

        accept(List.of(feed.block(0, BLOCK), old, feed.block(0, BLOCK), feed.block(BLOCK, 2 * BLOCK)));

        assertThat(out.output.deadLetters()).hasSize(2);
        assertThat(starts()).containsExactly("START 1000");
        assertThat(out.alternating).isEmpty();
    }

    @Test
    void twoReceiversUnderOneNameAreNamed() {
        Feed first = tone(1000, 1);
        Feed second = tone(2000, 2);
        second.streamId = 2;

        accept(List.of(first.block(0, BLOCK), second.block(0, BLOCK)));
        assertThat(out.alternating).isEmpty();
        accept(List.of(first.block(BLOCK, 2 * BLOCK)));

        assertThat(out.alternating).containsExactly("c");
    }

    @Test
    void twoReceiversUnderOneNameAndOneStreamIdAreNamedToo() {
        Feed first = tone(1000, 1);
        Feed second = tone(2000, 2);
        first.indexOffset = 10_000_000;
        second.startNanos += 50_000_000;

        for (int from = 0; from < first.length; from += BLOCK) {
            accept(List.of(first.block(from, from + BLOCK), second.block(from, from + BLOCK)));
        }

        assertThat(out.alternating).contains("c");
    }

    @Test
    void oneReceiverThatHopsBetweenCentresIsNotNamed() {
        Feed feed = tone(1000, 1);
        for (int i = 0; i < 4; i++) {
            feed.centerHz = i % 2 * 1e6;
            accept(List.of(feed.block(i * BLOCK, (i + 1) * BLOCK)));
        }

        assertThat(starts()).hasSize(4);
        assertThat(out.alternating).isEmpty();
    }

    private static Feed tone(double hz, long seed) {
        return new Feed(TestSignal.tone(10 * BLOCK, hz / 48_000).noisy(60, seed));
    }

    private void accept(List<Block> blocks) {
        for (Block block : blocks) {
            channel.accept(block, out);
            channel = Feed.restored(channel);
        }
    }

    private List<String> starts() {
        return out.output.tracks().stream()
                .filter(track -> track.startsAfter() != null)
                .map(track -> track.startsAfter() + " " + Math.round(track.offsetsHz()[track.count() - 1] / 10) * 10)
                .toList();
    }
}
