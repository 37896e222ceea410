package io.freqtrack.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.Collected.Point;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.data.Window.Reference;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.TestSignal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;

class WindowTest {
    @Test
    void holdsTheStatisticsOfExactlyTheSettledEstimatesOfTheTracks() {
        Feed feed = new Feed(TestSignal.tone(30_000, 0.1).noisy(20, 1).filled(9000, 9010, Double.NaN));
        feed.centerHz = 1e6;
        EstimatorSpec spec = EstimatorSpec.of(Smoother.REC, Domain.COMPLEX, 24).withEvery(3);

        Collected out = Feed.run(Feed.settings(1_004_790.0, 100, spec), feed.blocks(961));

        assertThat(out.windows).extracting(Window::missingSamples).containsExactly(0L, 10L, 0L, 0L, 0L, 0L, 0L);
        for (Window window : out.windows) {
            List<Double> offsets = out.points().stream()
                    .filter(point -> point.settled() && point.nanos() / 100_000_000 * 100 == window.startMillis())
                    .map(Point::offsetHz)
                    .toList();
            DoubleSummaryStatistics stats =
                    offsets.stream().mapToDouble(hz -> hz).summaryStatistics();
            assertThat(window.endMillis()).isEqualTo(window.startMillis() + 100);
            assertThat(window.count()).isEqualTo(stats.getCount());
            assertThat(window.meanHz()).isCloseTo(1e6 + stats.getAverage(), within(1e-9));
            assertThat(window.minHz()).isEqualTo(1e6 + stats.getMin());
            assertThat(window.maxHz()).isEqualTo(1e6 + stats.getMax());
            assertThat(window.stdDevHz()).isCloseTo(rms(offsets, stats.getAverage()), within(1e-9));
            assertThat(window.reference()).isEqualTo(Reference.NOMINAL);
            assertThat(window.rmseHz()).isCloseTo(rms(offsets, 4790), within(1e-9));
            assertThat(window.biasHz()).isCloseTo(stats.getAverage() - 4790, within(1e-9));
        }
    }

    /** The delay spans many blocks, and the sweep crosses the Nyquist frequency. */
    @Test
    void errorsAreTakenAgainstTheBlockThatHoldsTheInstantAndAreWrapped() {
        double hzPerSecond = 2000;
        Feed feed = new Feed(TestSignal.ofPhase(48_000, n -> (23_000 + hzPerSecond / 2 * n / 48e3) * n / 48e3));
        feed.centerHz = 10e9;
        feed.indexOffset = 1L << 60;
        feed.referenceAt =
                at -> at < 28_800 ? new double[] {10e9 + 23_000 + hzPerSecond * at / 48e3, hzPerSecond} : null;
        EstimatorSpec spec = EstimatorSpec.of(Smoother.KAY, Domain.UNWRAPPED, 1001);

        List<Window> windows = Feed.run(Feed.settings(null, 200, spec), feed.blocks(96)).windows;

        assertThat(windows.subList(0, 3)).allSatisfy(window -> {
            assertThat(window.reference()).isEqualTo(Reference.BLOCK);
            assertThat(window.rmseHz()).isLessThan(1e-5);
        });
        assertThat(windows.subList(3, 5)).allSatisfy(window -> {
            assertThat(window.reference()).isEqualTo(Reference.NONE);
            assertThat(window.rmseHz()).isNull();
            assertThat(window.biasHz()).isNull();
        });
    }

    @Test
    void aMillihertzSurvivesBesideTenGigahertz() {
        Feed feed = new Feed(TestSignal.tone(4800, 1000.001 / 48e3));
        feed.centerHz = 10e9;

        Window window = Feed.run(Feed.settings(10e9 + 1000, 1000, EstimatorSpec.DEFAULT), feed.blocks(961))
                .windows
                .get(0);

        assertThat(window.meanHz() - 10e9).isCloseTo(1000.001, within(2e-6));
        assertThat(window.biasHz()).isCloseTo(0.001, within(1e-7));
        assertThat(window.stdDevHz()).isLessThan(1e-7);
    }

    @Test
    void aWindowClosesInSilenceAndAnEmptyOneIsNotSent() {
        Feed feed = new Feed(TestSignal.tone(4 * 48_000, 0.1).filled(20_000, 4 * 48_000, 0));
        Channel channel = new Channel("c", Feed.settings(null, 1000, EstimatorSpec.DEFAULT));
        Collected out = new Collected();

        feed.blocks(4800).forEach(block -> channel.accept(block, out));

        assertThat(out.windows).extracting(Window::partial).containsExactly(false);
    }

    @Test
    void aGapAcrossAnEdgeIsSharedBetweenTheWindows() {
        Feed feed = new Feed(TestSignal.tone(96_000, 0.1));
        List<Block> blocks = List.of(feed.block(0, 47_000), feed.block(48_500, 90_000));

        assertThat(Feed.run(Feed.settings(null, 1000, EstimatorSpec.DEFAULT), blocks).windows)
                .extracting(Window::missingSamples)
                .containsExactly(1000L, 500L);
    }

    @Test
    void timeFollowsTheTimestampsOfAReceiverWhoseRateIsOff() {
        Feed feed = new Feed(TestSignal.tone(100_000, 0.1));
        feed.rateHz = 1;
        Channel channel = new Channel("c", Feed.settings(null, 3600_000, EstimatorSpec.DEFAULT));
        Collected out = new Collected();
        for (int from = 0; from < 100_000; from += 1000) {
            feed.startNanos = Feed.START_NANOS + from * 100_000L;
            channel.accept(feed.block(from, from + 1000), out);
        }

        Track last = out.tracks.get(99);
        assertThat(out.clockSteps).isZero();
        assertThat((last.startNanos() - Feed.START_NANOS) / 1e9).isCloseTo(last.firstSample() + 9.9, within(1e-6));
    }

    private static double rms(List<Double> values, double around) {
        return Math.sqrt(
                values.stream().mapToDouble(v -> (v - around) * (v - around)).sum() / values.size());
    }
}
