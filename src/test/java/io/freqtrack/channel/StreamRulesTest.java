package io.freqtrack.channel;

import static io.freqtrack.channel.data.Rejection.Reason.REPLAYED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each test feeds blocks of a tenth of a second, numbered from 0. */
class StreamRulesTest {
    private static final int SIZE = 4800;
    private static final long START_MILLIS = Feed.START_NANOS / 1_000_000;
    private static final ChannelSettings SETTINGS = Feed.settings(1000.0, 1000, EstimatorSpec.DEFAULT);
    private static final String NAME = "erl-unwrapped-25";

    private final Feed feed = new Feed(TestSignal.tone(30 * SIZE, 1000 / 48e3).noisy(20, 1));
    private final Collected out = new Collected();
    private Channel channel = new Channel("c", SETTINGS);

    @Test
    void onlyNewSamplesAreUsed() {
        send(0, 1, 0, 1);
        channel.accept(feed.block(SIZE + 7, 3 * SIZE), out);

        assertThat(out.reasons()).containsExactly(REPLAYED, REPLAYED);
        assertUndisturbed(3);
    }

    @Test
    void fourBlocksWaitForALateOne() {
        send(0, 5, 3, 3, 2, 4, 1);

        assertThat(out.reasons()).containsExactly(REPLAYED);
        assertUndisturbed(6);
    }

    @Test
    void aFifthMakesTheHoleAGap() {
        send(0, 2, 3, 4, 5);
        assertThat(out.tracks).hasSize(1);
        send(6, 1);

        assertThat(out.starts()).containsExactly("start 0", "gap 4800");
        assertThat(out.tracks).hasSize(6);
        assertThat(out.reasons()).containsExactly(REPLAYED);
    }

    @Test
    void anotherStreamRateOrCentreIsARestart() {
        send(0, 2);
        feed.streamId = 2;
        send(3);
        feed.centerHz = 1e6;
        send(4);
        feed.rateHz = 47_999;
        send(5);
        channel.finish(out);

        assertThat(out.starts()).containsExactly("start 0", "gap 4800", "restart 0", "restart 0", "restart 0");
        assertThat(out.windows).singleElement().satisfies(window -> {
            assertThat(window.minHz()).isBetween(900.0, 1000.0);
            assertThat(window.maxHz()).isBetween(1e6 + 1000, 1e6 + 1100);
            assertThat(window.expectedRmseHz()).isNull();
        });
    }

    @Test
    void anIndexThatGoesBackWhileTimeGoesOnIsARestart() {
        send(0, 1);
        feed.indexOffset = -2 * SIZE;
        send(2, 3);

        assertThat(out.starts()).containsExactly("start 0", "restart 0");
        assertThat(out.rejections).isEmpty();
        assertThat(out.tracks).hasSize(4);
    }

    @Test
    void aClockStepClosesTheWindowAndTheSmoothersGoOn() {
        send(0, 1);
        feed.startNanos -= 3600_000_000_000L;
        send(2, 3);
        channel.finish(out);

        assertThat(out.clockSteps).isOne();
        assertThat(out.windows).extracting(Window::startMillis).containsExactly(START_MILLIS, START_MILLIS - 3600_000);
        assertUndisturbed(4);
    }

    @Test
    void aReplayFromBeforeAStepBackIsNoRestart() {
        Block early = feed.block(0, SIZE);
        send(0, 1);
        feed.startNanos -= 3600_000_000_000L;
        send(2);
        channel.accept(early, out);

        assertThat(out.reasons()).containsExactly(REPLAYED);
        assertUndisturbed(3);
    }

    @Test
    void aReplayIsNoRestartUnderJitterOrAfterSeveralStepsBack() {
        for (long backNanos : new long[] {150_000_000, 5_000_000_000L}) {
            List<Block> blocks = new ArrayList<>();
            for (int number = 0; number < 3; number++) {
                feed.startNanos = Feed.START_NANOS - number * backNanos;
                blocks.add(feed.block(number * SIZE, (number + 1) * SIZE));
            }
            blocks.addAll(List.copyOf(blocks));

            Collected twice = Feed.run(SETTINGS, blocks);

            assertThat(twice.starts()).containsExactly("start 0");
            assertThat(twice.reasons()).containsExactly(REPLAYED, REPLAYED, REPLAYED);
        }
    }

    @Test
    void aClockThatStandsStillStepsSoThatWindowsStillClose() {
        for (int number = 0; number < 30; number++) {
            feed.startNanos = Feed.START_NANOS + 500_000_000 - number * 100_000_000L;
            send(number);
        }

        assertThat(out.clockSteps).isEqualTo(2);
        assertThat(out.windows).hasSize(2);
        assertUndisturbed(30);
    }

    @Test
    void onlyNewSamplesAreUsedAfterLast() {
        channel.accept(feed.block(0, 480, true), out);
        channel.accept(feed.block(240, 720), out);

        assertThat(out.starts()).containsExactly("start 0", "restart 0");
        assertThat(out.tracks).extracting(Track::count).containsExactly(479, 239);
    }

    @Test
    void oneWildIndexDoesNotLockTheChannelOut() {
        send(0);
        feed.indexOffset = 1L << 61;
        send(1);
        channel.idle(out);
        feed.indexOffset = 0;
        send(2, 3);

        assertThat(out.starts()).containsExactly("start 0", "gap " + (1L << 61), "restart 0");
        assertThat(out.rejections).isEmpty();
    }

    @Test
    void idlenessUsesWaitingBlocksAndSendsAPartialWindowOnce() {
        send(0, 2);
        channel.idle(out);
        channel.idle(out);
        send(3, 4, 5, 6, 7, 8, 9, 10);

        assertThat(out.windows)
                .extracting(Window::startMillis, Window::partial, Window::missingSamples)
                .containsExactly(tuple(START_MILLIS, true, 4800L), tuple(START_MILLIS, false, 4800L));
        assertThat(out.windows.get(1).count())
                .isGreaterThan(4 * out.windows.get(0).count());
    }

    @Test
    void lastClosesTheWindowAsFinalEvenWhenItComesEarlyAndEmpty() {
        send(0);
        Block end = feed.block(2 * SIZE, 2 * SIZE, true);
        channel.accept(feed.block(SIZE + 1, 2 * SIZE), out);
        channel.accept(end, out);
        assertThat(out.windows).isEmpty();
        channel.accept(feed.block(SIZE, SIZE + 1), out);
        channel.accept(end, out);

        assertThat(out.windows).extracting(Window::partial).containsExactly(false);
        assertThat(out.reasons()).containsExactly(REPLAYED);
        assertUndisturbed(2);
    }

    @Test
    void anUnchangedEstimatorContinuesAndAChangedOneStartsAfresh() {
        EstimatorSpec kay = EstimatorSpec.of(Smoother.KAY, Domain.ANGLE, 25);
        EstimatorSpec rec = EstimatorSpec.of(Smoother.REC, Domain.ANGLE, 25);
        EstimatorSpec cic = EstimatorSpec.of(Smoother.CIC, Domain.ANGLE, 25);
        channel = new Channel("c", Feed.settings(null, 1000, kay, rec, EstimatorSpec.DEFAULT));
        send(0);
        channel.reconfigure(Feed.settings(null, 1000, EstimatorSpec.DEFAULT, kay.withEvery(2), cic), out);
        assertThat(out.windows).extracting(Window::estimator).containsExactly("rec-angle-25");
        send(1);
        channel.finish(out);

        assertThat(out.tracks.subList(3, 6))
                .extracting(Track::estimator, Track::startsAfter, Track::unsettled)
                .containsExactly(
                        tuple(NAME, null, 0),
                        tuple("kay-angle-25", StartCause.RECONFIGURE, 12),
                        tuple("cic-angle-25", StartCause.RECONFIGURE, 24));
        assertThat(out.windows).hasSize(4).extracting(Window::estimator).doesNotHaveDuplicates();
        assertThat(out.offsetsHz(NAME)).isEqualTo(undisturbed(2));
    }

    @Test
    void aChangedFrontEndStartsAllAfresh() {
        send(0);
        FrontEndSpec swapped = new FrontEndSpec(true, false, 0, false, 1, null);
        channel.reconfigure(new ChannelSettings(swapped, SETTINGS.unnamed().estimators(), null, 1000, 4), out);
        send(1);

        assertThat(out.starts()).containsExactly("start 0", "reconfigure 0");
        assertThat(out.tracks.get(1).offsetsHz()[1000]).isBetween(-1100.0, -900.0);
    }

    @Test
    void longTracksAreSplit() {
        channel.accept(feed.block(0, 70_000), out);

        assertThat(out.tracks).extracting(Track::count).containsExactly(32_768, 32_768, 4463);
        assertThat(out.tracks.get(2).firstSample()).isEqualTo(out.tracks.get(0).firstSample() + 65_536, within(1e-9));
    }

    private void send(int... numbers) {
        for (int number : numbers) {
            channel = Feed.restored(channel);
            channel.accept(feed.block(number * SIZE, (number + 1) * SIZE), out);
        }
    }

    private void assertUndisturbed(int blocks) {
        assertThat(out.starts()).containsExactly("start 0");
        assertThat(out.offsetsHz(NAME)).isEqualTo(undisturbed(blocks));
    }

    private double[] undisturbed(int blocks) {
        return Feed.run(SETTINGS, List.of(feed.block(0, blocks * SIZE))).offsetsHz(NAME);
    }
}
