package io.freqtrack.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.dsp.math.Cycles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("soak")
class LongStreamTest {
    /** A prime, so that the repeated noise meets every place in a finite smoother's lap. */
    private static final int BLOCK = 100_003;

    @Test
    void nothingDriftsOrGrowsInABillionSamples() {
        EstimatorSpec[] kinds = TestSignal.allKinds(25).stream()
                .map(spec -> spec.withEvery(BLOCK))
                .toArray(EstimatorSpec[]::new);
        ChannelSettings settings = Feed.settings(null, ChannelSettings.NO_WINDOWS, kinds);
        Feed feed = new Feed(TestSignal.tone(BLOCK, 10_000.0 / BLOCK).noisy(15, 1));
        Channel old = new Channel("c", settings);
        Channel young = new Channel("c", settings);
        Collected fromOld = new Collected();
        Collected fromYoung = new Collected();

        int blocks = 10_002;
        for (int number = 0; number < blocks; number++) {
            feed.indexOffset = (long) number * BLOCK;
            feed.startNanos = Feed.START_NANOS + Math.round((double) feed.indexOffset / feed.rateHz * 1e9);
            fromOld.tracks.clear();
            old.accept(feed.block(0, BLOCK), fromOld);
            if (number >= blocks - 2) {
                fromYoung.tracks.clear();
                young.accept(feed.block(0, BLOCK), fromYoung);
            }
        }

        assertThat(fromOld.starts()).isEmpty();
        for (EstimatorSpec spec : kinds) {
            double apartHz =
                    fromOld.offsetsHz(spec.defaultName())[0] - fromYoung.offsetsHz(spec.defaultName())[0];
            assertThat(Math.abs(2 * Math.PI * Cycles.wrap(apartHz / feed.rateHz)))
                    .as(spec.defaultName())
                    .isLessThan(1e-9);
        }
        assertThat(Feed.saved(old)).hasSameSizeAs(Feed.saved(young));
    }
}
