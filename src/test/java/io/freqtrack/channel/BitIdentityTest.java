package io.freqtrack.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.TestSignal;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Neither the cuts between blocks nor saving and restoring may change a bit of the output. */
class BitIdentityTest {
    static List<EstimatorSpec> kinds() {
        return TestSignal.allKinds(25);
    }

    /** A sweep through several turns, with zeros, silence, unusable samples and a stretch of pure noise. */
    private static TestSignal awkward(long seed) {
        return TestSignal.ofPhase(6000, n -> 3e-4 * n * n)
                .scaled(n -> n > 4000 && n < 4600 ? 0 : 1)
                .noisy(12, seed)
                .filled(0, 3, 0)
                .filled(500, 501, -0.0)
                .filled(1000, 1063, 1e-200)
                .filled(1500, 1564, 0)
                .filled(2040, 2050, 0)
                .filled(2050, 2053, Double.NaN)
                .filled(2500, 3100, 0)
                .filled(5990, 6000, 0);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void anyCutsAndRestoresGiveTheSameBits(EstimatorSpec kind) {
        SplittableRandom random = new SplittableRandom(kind.defaultName().hashCode());
        for (int trial = 0; trial < 6; trial++) {
            int length = trial == 0 ? 25 : random.nextInt(3, 700);
            EstimatorSpec spec =
                    new EstimatorSpec(kind.smoother().withLength(length), kind.domain(), 1 + trial % 3 * 6);
            ChannelSettings settings = Feed.settings(100.0, 10, spec);
            Feed feed = new Feed(awkward(random.nextLong()));
            feed.rateHz = 50_000;
            Collected whole = Feed.run(settings, feed.blocks(feed.length));

            Collected cut = new Collected();
            Channel channel = new Channel("c", settings);
            // The first trial restores at every single sample.
            int longest = trial == 0 ? 1 : 1 << random.nextInt(3, 12);
            for (int from = 0, to; from < feed.length; from = to) {
                to = Math.min(feed.length, from + 1 + random.nextInt(longest));
                channel.accept(feed.block(from, to), cut);
                channel = trial == 0 || random.nextBoolean() ? Feed.restored(channel) : channel;
            }
            channel.finish(cut);

            assertThat(whole.offsetsHz(spec.defaultName())).hasSizeGreaterThan(300);
            assertThat(cut.offsetsHz(spec.defaultName())).isEqualTo(whole.offsetsHz(spec.defaultName()));
            assertThat(cut.starts())
                    .isEqualTo(whole.starts())
                    .containsExactly("start 0", "squelch 0", "gap 3", "squelch 0");
            assertThat(cut.points().stream().map(Collected.Point::settled).toList())
                    .isEqualTo(whole.points().stream()
                            .map(Collected.Point::settled)
                            .toList());
            assertThat(cut.windows).isEqualTo(whole.windows);
        }
    }

    @Test
    void soDoesTheRatioOfAWindowThatIsMeteredInPart() {
        Feed feed = new Feed(TestSignal.tone(300_000, 0.1).noisy(20, 1));
        feed.rateHz = 1e6;
        ChannelSettings settings = Feed.settings(null, 1000, EstimatorSpec.DEFAULT.withEvery(100));

        List<Window> windows = Feed.run(settings, feed.blocks(97)).windows;

        assertThat(windows).isEqualTo(Feed.run(settings, feed.blocks(65_536)).windows);
        assertThat(windows.get(0).snrDb()).isBetween(19.9, 20.1);
    }

    @Test
    void estimatorsSideBySideGiveWhatTheApiGivesForEachAlone() {
        TestSignal signal = TestSignal.tone(3000, 0.45).noisy(8, 1).filled(700, 705, 0);
        Feed feed = new Feed(signal);
        feed.rateHz = 1;

        Collected out = Feed.run(Feed.settings(null, 0, kinds().toArray(EstimatorSpec[]::new)), feed.blocks(777));

        assertThat(kinds()).hasSize(22);
        for (EstimatorSpec spec : kinds()) {
            assertThat(out.offsetsHz(spec.defaultName())).isEqualTo(signal.estimate(spec));
        }
    }

    @Test
    void theDefaultEstimatorsStateIsUnderAKilobyte() {
        Feed feed = new Feed(TestSignal.tone(100_000, 0.1).noisy(20, 1));
        feed.referenceAt = index -> new double[] {4800, 0};
        Channel channel = new Channel("c", Feed.settings(4800.0, 1000, EstimatorSpec.DEFAULT));
        for (Block block : feed.blocks(1000)) {
            channel.accept(block, new Collected());
            assertThat(Feed.saved(channel).length).isLessThan(1000);
        }
    }
}
