package io.freqtrack.dsp.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.freqtrack.dsp.Waveform;
import io.freqtrack.dsp.frontend.Runs.Run;
import io.freqtrack.dsp.frontend.Runs.Sample;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FrontEndTest {
    private static FrontEndSpec tuned(double cycles, int factor) {
        return new FrontEndSpec(false, false, cycles, false, factor, null);
    }

    static List<Arguments> everyKind() {
        List<Arguments> kinds = new ArrayList<>();
        for (int factor : new int[] {1, 5, 64}) {
            for (boolean real : new boolean[] {false, true}) {
                kinds.add(Arguments.of(tuned(0, factor), real));
                kinds.add(Arguments.of(new FrontEndSpec(!real, true, 0.003, false, factor, -6.0), real));
                kinds.add(Arguments.of(new FrontEndSpec(false, true, 0.2, false, factor, -6.0), real));
                kinds.add(Arguments.of(new FrontEndSpec(!real, false, 0, true, factor, null), real));
                kinds.add(Arguments.of(new FrontEndSpec(false, factor == 64, 0, true, factor, -6.0), real));
            }
        }
        kinds.add(Arguments.of(tuned(0.1, 5).withIqSkew(3), false));
        kinds.add(Arguments.of(tuned(0.1, 5).withPhaseOrder(2), false));
        // Large enough for the search to zoom in.
        kinds.add(Arguments.of(new FrontEndSpec(false, false, 0, true, 513, null), false));
        return kinds;
    }

    /** Two bursts in each of the bands that {@link #everyKind} tunes to. */
    private static Waveform bursts(FrontEndSpec spec, boolean real) {
        double cycles = (spec.swapIq() ? -1 : 1) * ((spec.autoTune() ? 0.3 : spec.tuneHz()) + 0.1 / spec.decimate());
        int unit = 300 * Math.max(20, spec.decimate());
        Waveform input = new Waveform(5 * unit)
                .burst(unit / 2, 2 * unit, 1, cycles)
                .burst(3 * unit, 5 * unit, 1, cycles)
                .noise(15, 1);
        return real ? input.realPart() : input;
    }

    @ParameterizedTest
    @MethodSource("everyKind")
    void cuttingRestoringAndUsingAgainChangeNoBit(FrontEndSpec spec, boolean real) {
        Waveform input = bursts(spec, real);
        SplittableRandom random = new SplittableRandom(2);
        FrontEnd used = new FrontEnd(spec, 1, real);

        List<Run> whole = Runs.of(used, spec, real, input, () -> Chunk.SIZE, false).all;

        assertThat(whole).hasSize(spec.squelchDb() == null && !spec.hasLoop() ? 1 : 2);
        assertThat(Runs.of(used, spec, real, input, () -> 1, false).all).isEqualTo(whole);
        assertThat(Runs.of(spec, real, input, () -> 1 + random.nextInt(1 << random.nextInt(10)), true).all)
                .isEqualTo(whole);
    }

    /** The phase of a chirp tells the instant, so this checks the delay, the gain and the rejection at once. */
    @ParameterizedTest
    @CsvSource({
        "0.1, 1, false, 0.2",
        "-0.3, 7, false, -0.1",
        "0, 120, false, 0.1",
        "0.1, 64, false, -0.2",
        "0.2, 64, true, 0.1",
        "0, 64, true, 0.1",
        "0, 1, true, 0.03",
        "0.2, 1, true, 0.26",
        "0, 40, true, 0.05",
        "0.001, 40, true, 0.05",
        "0.01, 40, true, -0.2",
        "0.25, 2, true, 0.1",
        "0.499, 40, true, -0.1",
        "0.2, 40, true, -0.1"
    })
    void eachOutputIsTheTunedSignalAtItsPosition(double tune, int factor, boolean real, double offset) {
        double cycles = offset / factor;
        double slope = 5e-6 / factor / factor;
        Waveform input = new Waveform(600 * factor).chirp(1, tune + cycles, slope);
        if (real) {
            input.tone(0.3, 0).realPart();
        }

        Run run = Runs.of(tuned(tune, factor), real, input).only();

        assertThat(run.unsettled()).isZero();
        assertThat(run.samples()).hasSizeGreaterThanOrEqualTo(600 - 12 - (real ? 254 : 0));
        for (int k = 0; k < run.samples().size(); k++) {
            double n = run.position() + k * factor;
            double radians = 2 * Math.PI * n * (cycles + slope * n / 2);
            Sample sample = run.samples().get(k);
            assertThat(Math.hypot(sample.re() - Math.cos(radians), sample.im() - Math.sin(radians)))
                    .isLessThan(1e-3);
        }
        double next = run.position() + run.samples().size() * factor;
        assertThat(new FrontEnd(tuned(tune, factor), 1, real).delaySamples())
                .isEqualTo(input.length() + 2 * (factor - 1) - next);
    }

    @ParameterizedTest
    @CsvSource({"0.007, 0.04", "0.013, 0.49", "0.026, 0.999", "0.25, 0.999", "0.474, 0.999", "0.493, 0.04"})
    void aCosineLosesItsImageAcrossTheUsableBand(double cycles, double leastGain) {
        Waveform input = new Waveform(1000).tone(1, cycles).realPart();

        var magnitudes = Runs.of(FrontEndSpec.NONE, true, input).only().settled().stream()
                .mapToDouble(Sample::magnitude)
                .summaryStatistics();

        assertThat(magnitudes.getMin()).isBetween(leastGain, 1.001);
        // An image shows as a beat in the magnitude.
        double image = (magnitudes.getMax() - magnitudes.getMin()) / (magnitudes.getMax() + magnitudes.getMin());
        assertThat(20 * Math.log10(image)).isLessThan(leastGain < 0.4 ? -75 : -95);
    }

    @ParameterizedTest
    @CsvSource({"1, 512", "32, 512", "100, 1600"})
    void theDcNotchIsAsWideAsStated(int factor, int timeConstant) {
        FrontEndSpec spec = new FrontEndSpec(false, true, 0, false, factor, null);
        Waveform input = new Waveform(20 * timeConstant)
                .tone(1, 1 / (2 * Math.PI * timeConstant))
                .tone(100, 0);

        assertThat(Runs.of(spec, false, input).only().settled())
                .isNotEmpty()
                .allSatisfy(sample -> assertThat(sample.magnitude()).isCloseTo(Math.sqrt(0.5), within(2e-3)));
    }

    @Test
    void aDecayingMeanNeverTurnsSubnormal() {
        Waveform input = new Waveform(500_000).tone(1, 0).burst(0, 10, 1, 0.1);

        Run run = Runs.of(new FrontEndSpec(false, true, 0, false, 16, null), false, input)
                .only();

        double last = run.samples().get(run.samples().size() - 1).im();
        assertThat(last * last).isBetween(Double.MIN_NORMAL, 1e-150);
    }

    @ParameterizedTest
    @CsvSource({
        "0.1, 1, false",
        "0.1, 3, false",
        "0.1, 64, false",
        "0.1, 1, true",
        "0, 2, true",
        "0.02, 4, true",
        "0.25, 4, true"
    })
    void noiseIsCorrelatedAsStated(double tune, int factor, boolean real) {
        Waveform input = new Waveform(60_000 * factor).noise(0, 3);
        FrontEnd frontEnd = new FrontEnd(tuned(tune, factor), 1, real);
        NoiseCorrelation stated = frontEnd.noise();

        List<Sample> noise = Runs.of(tuned(tune, factor), real, real ? input.realPart() : input)
                .only()
                .settled();

        double power = correlation(noise, 0, 0);
        for (int lag = 0; lag < 16; lag++) {
            assertThat(correlation(noise, lag, -stated.detuningRadians(0) / (2 * Math.PI)) / power)
                    .isCloseTo(lag < stated.lags() ? stated.correlation(lag) : 0, within(0.015));
        }
    }

    private static double correlation(List<Sample> samples, int lag, double centerCycles) {
        double re = 0;
        double im = 0;
        for (int n = lag; n < samples.size(); n++) {
            Sample now = samples.get(n);
            Sample before = samples.get(n - lag);
            re += now.re() * before.re() + now.im() * before.im();
            im += now.im() * before.re() - now.re() * before.im();
        }
        double radians = 2 * Math.PI * centerCycles * lag;
        return re * Math.cos(radians) + im * Math.sin(radians);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1e25, 1", "1, 10"})
    void theSquelchPassesAStrongBurstFromEdgeToEdge(double amplitude, int factor) {
        Waveform input = new Waveform(3000 * factor)
                .burst(1000 * factor, 2000 * factor, amplitude, 0.01)
                .noise(50, 4);

        Run run = Runs.of(new FrontEndSpec(false, false, 0, false, factor, -25.0), false, input)
                .only();

        assertThat(run.position()).isCloseTo(1000 * factor, within(factor - 1.0));
        assertThat(run.samples().size()).isCloseTo(1000, within(factor == 1 ? 0 : 2));
        assertThat(run.unsettled()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"5", "32", "1000"})
    void drainingHandsOnWhatTheSquelchHeldBack(int length) {
        Run run = Runs.of(new FrontEndSpec(false, false, 0, false, 1, -30.0), false, new Waveform(length).tone(1, 0.1))
                .only();

        assertThat(run.position()).isZero();
        assertThat(run.samples()).hasSize(length);
    }

    @Test
    void theSquelchOpensAtItsThresholdAndClosesThreeDecibelsUnder() {
        Waveform input = new Waveform(5000);
        double[] levelsDb = {-20.2, -19.8, -22.8, -23.2, -20.2};
        for (int i = 0; i < levelsDb.length; i++) {
            input.burst(1000 * i, 1000 * (i + 1), Math.pow(10, levelsDb[i] / 20), 0.01);
        }

        Run run = Runs.of(new FrontEndSpec(false, false, 0, false, 1, -20.0), false, input)
                .only();

        assertThat(run.position()).isCloseTo(1000, within(32.0));
        assertThat(run.position() + run.samples().size()).isCloseTo(3000, within(32.0));
    }

    @ParameterizedTest
    @CsvSource({
        "0, false, 1, false, -24000, 24000",
        "1000, false, 48, false, 750, 1250",
        "0, true, 48, false, -24000, 24000",
        "0, false, 1, true, 624, 23376",
        "0, true, 48, true, 23.4375, 23376",
        "50, false, 120, true, 5.2, 150"
    })
    void statesItsBand(double tuneHz, boolean auto, int factor, boolean real, double lowestHz, double highestHz) {
        FrontEnd frontEnd = new FrontEnd(new FrontEndSpec(false, false, tuneHz, auto, factor, null), 48_000, real);

        assertThat(frontEnd.lowestHz()).isCloseTo(lowestHz, within(1e-9));
        assertThat(frontEnd.highestHz()).isCloseTo(highestHz, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1", "-1", "64", "-7"})
    void aSkewBetweenIAndQIsTakenOut(int skew) {
        Waveform straight = new Waveform(2000).tone(1, 15.0 / 48).noise(10, 5);
        Waveform skewed = new Waveform(2000).tone(1, 15.0 / 48).noise(10, 5);
        double[] late = skew > 0 ? skewed.signal.im : skewed.signal.re;
        System.arraycopy(late, 0, late, Math.abs(skew), 2000 - Math.abs(skew));

        Run run = Runs.of(FrontEndSpec.NONE.withIqSkew(skew), false, skewed).only();

        List<Sample> expected =
                Runs.of(FrontEndSpec.NONE, false, straight).only().samples();
        assertThat(run.position()).isZero();
        assertThat(run.samples()).isEqualTo(expected.subList(0, 2000 - Math.abs(skew)));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1, false", "0.1, 3, false", "0.1, 64, false", "0.1, 1, true", "0, 2, true", "0.25, 4, true"})
    void noiseLeavesWithTheStatedBandwidth(double tune, int factor, boolean real) {
        Waveform input = new Waveform(20_000 * factor).noise(0, 3);

        List<Sample> noise = Runs.of(tuned(tune, factor), real, real ? input.realPart() : input)
                .only()
                .settled();

        // The real part has half of the power, and a gain of 2 makes a cosine's amplitude 1.
        double density = real ? 2 : 1;
        assertThat(correlation(noise, 0, 0) / noise.size() / density)
                .isCloseTo(new FrontEnd(tuned(tune, factor), 1, real).bandwidthHz(), withinPercentage(4));
    }

    @Test
    void theStateIsSmallWhateverTheFactor() {
        StateWriter state = new StateWriter();
        new FrontEnd(new FrontEndSpec(true, true, 0.1, false, 65_536, null), 1, false).save(state);
        assertThat(state.size()).isEqualTo(560);
    }

    @Test
    void settingsThatDoNotSuitTheSamplesAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new FrontEnd(tuned(868e6, 1), 2.4e6, false))
                .withMessage("tune must be from -1200000 to 1200000 Hz for complex samples at 2400000 S/s, got"
                        + " 868000000; give the offset from the centre, and check the sample rate");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new FrontEnd(tuned(-50, 1), 400, true))
                .withMessageStartingWith("tune must be from 0 to 200 Hz for real samples");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new FrontEnd(new FrontEndSpec(true, false, 0, false, 1, null), 400, true))
                .withMessageStartingWith("swapIq needs I and Q");
    }
}
