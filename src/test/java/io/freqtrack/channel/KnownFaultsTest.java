package io.freqtrack.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.Collected.Point;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.dsp.Estimator;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.TestSignal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Faults that users of other demodulators report, on a tone of 1000 Hz at 48 kS/s. */
class KnownFaultsTest {
    static List<EstimatorSpec> kinds() {
        return TestSignal.allKinds(25);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void nanAndInfinityAreMissingSamples(EstimatorSpec spec) {
        TestSignal signal = tone(48_000).filled(10_000, 10_001, Double.NaN);
        signal.im[20_000] = Double.NEGATIVE_INFINITY;

        Collected out = run(spec, signal);

        assertThat(out.starts()).containsExactly("start 0", "gap 1", "gap 1");
        assertThat(out.windows.get(0).missingSamples()).isEqualTo(2);
        assertReadsTheTone(out, spec, 48_000 - 5);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aZeroSampleHasNoPhase(EstimatorSpec spec) {
        // Sample 30 is a multiple of -1-1j, whose product with a zero would have the angle π.
        Collected out = run(spec, tone(4800).filled(31, 32, 0).filled(2000, 2001, -0.0));

        assertThat(out.starts()).containsExactly("start 0");
        assertReadsTheTone(out, spec, 4799);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void silenceIsNoSignal(EstimatorSpec spec) {
        Collected out = run(spec, tone(144_000).filled(0, 24_000, 0).filled(72_000, 96_000, 0));

        assertThat(out.starts()).containsExactly("start 0", "squelch 0");
        assertReadsTheTone(out, spec, 2 * 47_999);
        assertThat(out.windows)
                .hasSize(3)
                .allSatisfy(window -> assertThat(window.rmseHz()).isLessThan(1e-6));
        assertThat(run(spec, new TestSignal(4800)).tracks).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aLongConstantEndsOnZeroAndNotOnASubnormalNumber(EstimatorSpec spec) {
        double[] offsetsHz = run(spec, TestSignal.ofPhase(48_000, n -> Math.min(n, 4800) / 48))
                .offsetsHz(spec.defaultName());

        assertThat(offsetsHz[4000]).isCloseTo(1000, within(1e-6));
        assertThat(offsetsHz[offsetsHz.length - 1]).isZero();
    }

    @Test
    void noDifferenceIsTakenAcrossLostSamples() {
        Feed feed = new Feed(tone(48_000));
        EstimatorSpec spec = EstimatorSpec.DEFAULT;

        Collected out = Feed.run(settings(spec), List.of(feed.block(0, 20_000), feed.block(20_012, 48_000)));

        assertThat(out.starts()).containsExactly("start 0", "gap 12");
        assertReadsTheTone(out, spec, 48_000 - 14);
        Track after = out.tracks.get(1);
        assertThat(after.firstSample()).isCloseTo(20_013 - new Estimator(spec).delaySamples(), within(1e-9));
        assertThat(after.startNanos() - Feed.START_NANOS)
                .isCloseTo(Math.round(after.firstSample() / 48e3 * 1e9), within(1L));
    }

    @Test
    void jitterResetsNothingAndReopensNoWindow() {
        Feed feed = new Feed(tone(48_000).noisy(20, 1));
        ChannelSettings settings = Feed.settings(1000.0, 20, EstimatorSpec.DEFAULT);
        Collected steady = Feed.run(settings, feed.blocks(96));
        for (long jitterNanos : new long[] {20_833, 5_000_000}) {
            SplittableRandom random = new SplittableRandom(jitterNanos);
            List<Block> blocks = new ArrayList<>();
            for (int from = 0; from < 48_000; from += 96) {
                feed.startNanos = Feed.START_NANOS + random.nextLong(-jitterNanos, jitterNanos + 1);
                blocks.add(feed.block(from, from + 96));
            }

            Collected out = Feed.run(settings, blocks);

            assertThat(out.starts()).containsExactly("start 0");
            assertThat(out.offsetsHz("erl-unwrapped-25")).isEqualTo(steady.offsetsHz("erl-unwrapped-25"));
            assertThat(out.windows).extracting(Window::startMillis).isSorted().doesNotHaveDuplicates();
            assertThat(out.windows.stream().mapToLong(Window::count).sum())
                    .isEqualTo(steady.points().stream().filter(Point::settled).count());
        }
    }

    private static TestSignal tone(int count) {
        return TestSignal.tone(count, 1000 / 48e3);
    }

    private static ChannelSettings settings(EstimatorSpec spec) {
        return Feed.settings(1000.0, 1000, spec);
    }

    private static Collected run(EstimatorSpec spec, TestSignal signal) {
        return Feed.run(settings(spec), new Feed(signal).blocks(961));
    }

    private static void assertReadsTheTone(Collected out, EstimatorSpec spec, int estimates) {
        double[] offsetsHz = out.offsetsHz(spec.defaultName());
        assertThat(offsetsHz).hasSize(estimates);
        assertThat(Arrays.stream(offsetsHz).map(hz -> Math.abs(hz - 1000)).max().orElseThrow())
                .isLessThan(1e-6);
    }
}
