package io.freqtrack.channel;

import static io.freqtrack.channel.Reception.RATE_HZ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.Collected.Point;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.dsp.Waveform;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that users of other receivers' filters and tuners report, on a tone of 1000 Hz at 48 kS/s. */
class FrontEndProblemsTest {
    private static final int SECOND = (int) RATE_HZ;

    private static Waveform tone(int seconds) {
        return new Waveform(seconds * SECOND).tone(1, 1000 / RATE_HZ);
    }

    @ParameterizedTest
    @CsvSource({"1, 48000", "48, 1000"})
    void aSixthOrderButterworthWithACutoffOfOneHertzSettles(int decimate, int length) {
        SmootherSpec smoother = SmootherSpec.of(Smoother.BUT, length).withOrder(6);
        // The smoother starts on another frequency, so that it has a step to settle from.
        Waveform input =
                new Waveform(20 * SECOND).burst(0, 480, 1, 900 / RATE_HZ).burst(480, 20 * SECOND, 1, 1000 / RATE_HZ);

        Reception reception = new Reception(
                        Reception.tuned(decimate == 1 ? 0 : 950, decimate),
                        new EstimatorSpec(smoother, Domain.UNWRAPPED, 100))
                .take(input);

        assertThat(reception.settled()).hasSizeGreaterThan(10 * SECOND / decimate / 100);
        assertThat(reception.worstErrorHz(n -> 1000)).isLessThan(1e-3);
    }

    /** The cutoff is the rate over the length. */
    @ParameterizedTest
    @ValueSource(ints = {2, 1_000_001})
    void aCutoffThatCannotBeMetIsRefused(int length) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SmootherSpec.of(Smoother.BUT, length))
                .withMessageContaining("must be from 3 to 1000000");
    }

    @ParameterizedTest
    @CsvSource({"0.5, COMPLEX, 800", "2, ANGLE, 0"})
    void aDcSpikePullsTheEstimateUnlessItIsRemoved(double spike, Domain domain, double pulledHz) {
        EstimatorSpec estimator = EstimatorSpec.of(Smoother.REC, domain, 48);
        FrontEndSpec removing = new FrontEndSpec(false, true, 0, false, 1, null);
        Waveform input = tone(1).tone(spike, 0);

        assertThat(new Reception(FrontEndSpec.NONE, estimator).take(input).worstErrorHz(n -> pulledHz))
                .isLessThan(1);
        assertThat(new Reception(removing, estimator).take(input).worstErrorHz(n -> 1000))
                .isLessThan(1e-3);
        assertThat(new Reception(removing, EstimatorSpec.DEFAULT).take(input).worstErrorHz(n -> 1000))
                .isLessThan(1e-3);
    }

    static List<FrontEndSpec> frontEnds() {
        return List.of(
                Reception.tuned(1000, 5),
                new FrontEndSpec(true, true, -1000, false, 7, -10.0),
                new FrontEndSpec(false, true, 0, true, 5, -10.0),
                Reception.auto(1));
    }

    @ParameterizedTest
    @MethodSource("frontEnds")
    void blockBoundariesAndRestoresLeaveNoGlitch(FrontEndSpec frontEnd) {
        TestSignal signal = new Waveform(30_000).chirp(1, 0.02, 1e-7).noise(20, 1).signal;
        Feed feed = new Feed(signal.filled(12_000, 12_010, 0).filled(15_000, 15_001, Double.NaN));
        ChannelSettings settings = Reception.settings(frontEnd, EstimatorSpec.DEFAULT);
        Collected whole = Feed.run(settings, feed.blocks(feed.length));

        assertThat(whole.starts()).containsExactly("start 0", "gap 1");
        for (int size : new int[] {1, 7, 961}) {
            Collected cut = new Collected();
            Channel channel = new Channel("c", settings);
            for (Block block : feed.blocks(size)) {
                channel.accept(block, cut);
                channel = block.firstSample() % 101 == 0 || size > 100 ? Feed.restored(channel) : channel;
            }
            channel.finish(cut);

            String name = EstimatorSpec.DEFAULT.defaultName();
            assertThat(cut.offsetsHz(name)).isEqualTo(whole.offsetsHz(name));
            assertThat(cut.windows).isEqualTo(whole.windows);
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 0, 1, 99999000", "true, 0, 1, 100001000", "true, 1000, 48, 100001000"})
    void swappingActsBeforeTuningAndLeavesTheCentreAlone(boolean swap, double tuneHz, int decimate, double expectedHz) {
        TestSignal tone = tone(1).signal;
        TestSignal exchanged = new TestSignal(SECOND);
        System.arraycopy(tone.im, 0, exchanged.re, 0, SECOND);
        System.arraycopy(tone.re, 0, exchanged.im, 0, SECOND);
        Feed feed = new Feed(exchanged);
        feed.centerHz = 100e6;
        FrontEndSpec frontEnd = new FrontEndSpec(swap, false, tuneHz, false, decimate, null);

        Collected out = Feed.run(Reception.settings(frontEnd, EstimatorSpec.DEFAULT), feed.blocks(4096));

        assertThat(out.tracks).allMatch(track -> track.centerFrequencyHz() == 100e6);
        assertThat(out.windows.get(0).meanHz()).isCloseTo(expectedHz, within(1e-3));
    }

    @Test
    void aNewSampleRateRebuildsTheTuner() {
        Feed faster = new Feed(TestSignal.tone(50_000, 1000 / 50_000.0));
        faster.rateHz = 50_000;
        faster.indexOffset = SECOND;
        faster.startNanos += 1_000_000_000;
        List<Block> blocks = new ArrayList<>(new Feed(tone(1).signal).blocks(4096));
        blocks.addAll(faster.blocks(4096));

        Collected out = Feed.run(Reception.settings(Reception.tuned(1000, 100), Reception.KAY_31), blocks);

        assertThat(out.starts()).containsExactly("start 0", "restart 0");
        assertThat(out.points().stream().filter(Point::settled))
                .hasSizeGreaterThan(850)
                .allSatisfy(point -> assertThat(point.offsetHz()).isCloseTo(1000, within(1e-6)));
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 0.01", "0, 8, 1e-3", "1000, 48, 1e-2", "900, 16, 1e-2"})
    void realSamplesReadAsAPositiveFrequencyAtTheRightInstant(double tuneHz, int decimate, double toleranceHz) {
        Waveform input = new Waveform(SECOND).chirp(1, 1000 / RATE_HZ, 100 / RATE_HZ / RATE_HZ);

        Reception reception = new Reception(Reception.tuned(tuneHz, decimate), EstimatorSpec.DEFAULT)
                .real()
                .take(input);

        assertThat(reception.worstErrorHz(n -> 1000 + 100 * n / RATE_HZ)).isLessThan(toleranceHz);
    }

    @ParameterizedTest
    @CsvSource({"0, 120", "50, 120", "50, 480"})
    void mainsOnASoundCardIsFarUnderTheUndecimatedBandYetReadable(double tuneHz, int decimate) {
        Waveform input = new Waveform(5 * SECOND).tone(1, 50.02 / RATE_HZ).tone(0.3, 0);

        Reception reception = new Reception(Reception.tuned(tuneHz, decimate), EstimatorSpec.DEFAULT)
                .real()
                .take(input);

        assertThat(reception.worstErrorHz(n -> 50.02)).isLessThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void theAmplitudeMakesNoDifference(boolean automatic, boolean real) {
        FrontEndSpec frontEnd = new FrontEndSpec(false, true, automatic ? 0 : 900, automatic, 16, null);
        List<double[]> tracks = new ArrayList<>();
        for (double amplitude : new double[] {1, 1e-25, 1e25}) {
            Waveform input = tone(1).noise(10, 2);
            input.signal.scaled(n -> amplitude);
            Reception reception = new Reception(frontEnd, EstimatorSpec.DEFAULT);
            (real ? reception.real() : reception).take(input);
            tracks.add(reception.out.offsetsHz(EstimatorSpec.DEFAULT.defaultName()));
        }

        assertThat(tracks.get(0)).hasSizeGreaterThan(2000);
        assertThat(tracks.get(1)).containsExactly(tracks.get(0), within(1e-7));
        assertThat(tracks.get(2)).containsExactly(tracks.get(0), within(1e-7));
    }
}
