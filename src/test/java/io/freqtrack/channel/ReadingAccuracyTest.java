package io.freqtrack.channel;

import static io.freqtrack.channel.Counted.feed;
import static io.freqtrack.channel.Counted.mean;
import static io.freqtrack.channel.Counted.readings;
import static io.freqtrack.channel.Counted.rms;
import static io.freqtrack.channel.Counted.seconds;
import static io.freqtrack.channel.Counted.settings;
import static io.freqtrack.channel.Counted.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.Window;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.dsp.Waveform;
import io.freqtrack.dsp.frontend.FrontEnd;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A reading's figures against the truth. */
class ReadingAccuracyTest {
    private static final FrontEndSpec NONE = FrontEndSpec.NONE;

    static Stream<Arguments> frontEnds() {
        return Stream.of(
                Arguments.of("undecimated at 15 dB", 1000, NONE),
                Arguments.of("undecimated at 12 dB", 2000, NONE),
                Arguments.of("tuned", 1000, NONE.withTuneHz(130).withDecimate(2)),
                Arguments.of("tuned automatically", 1000, NONE.withAutoTune().withDecimate(2)),
                Arguments.of(
                        "squelched", 1000, NONE.withTuneHz(130).withDecimate(2).withSquelchDb(-30.0)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("frontEnds")
    void aRampAt45DbHzIsReadAtTheBound(String name, int rateHz, FrontEndSpec frontEnd) {
        DoubleUnaryOperator phase = t -> 100 * t + 0.05 * t * t;
        TestSignal ramp = TestSignal.ofPhase(600 * rateHz, n -> phase.applyAsDouble(n / rateHz))
                .noisy(45 - 10 * Math.log10(rateHz), 1)
                .scaled(n -> 0.1);

        List<Reading> readings = steady(readings(frontEnd, ramp, rateHz), 3);

        double boundHz = Math.sqrt(6 / Math.pow(10, 4.5)) / (2 * Math.PI);
        double errorHz = rms(readings, reading -> reading.fitHz() - (100 + 0.1 * seconds(reading)));
        assertThat(errorHz / boundHz).isBetween(0.9, 1.1);
        assertThat(mean(readings, Reading::fitErrorHz) / errorHz).isBetween(0.9, 1.1);
        double driftError = rms(readings, reading -> reading.driftHzPerSecond() - 0.1);
        assertThat(mean(readings, Reading::driftErrorHzPerSecond) / driftError).isBetween(0.9, 1.1);
        assertThat(mean(readings, Reading::driftHzPerSecond))
                .isCloseTo(0.1, within(3 * driftError / Math.sqrt(readings.size())));
        assertThat(readings).allSatisfy(reading -> {
            assertThat(reading.cn0DbHz()).isCloseTo(45, within(1.0));
            assertThat(reading.levelDb()).isCloseTo(-20, within(0.3));
            assertThat(reading.coverage()).isEqualTo(1);
        });
        double whole = phase.applyAsDouble(599) - phase.applyAsDouble(seconds(readings.get(0)) - 0.5);
        assertThat(readings.stream().mapToDouble(Reading::counterHz).sum()).isCloseTo(whole, within(0.15));
    }

    @Test
    void aThousandSecondsAndOneSampleGiveAThousandCounts() {
        double[] hz = new double[1001];
        double[] phase = new double[1001];
        long n = 1_234_567_890;
        for (int second = 0; second < 1000; second++, n = 16_807 * n % Integer.MAX_VALUE) {
            hz[second] = 0.4 * n / Integer.MAX_VALUE;
            phase[second + 1] = phase[second] + hz[second];
        }
        for (int rateHz : new int[] {1, 3, 100}) {
            TestSignal signal = TestSignal.ofPhase(
                    1000 * rateHz + 1, i -> phase[(int) i / rateHz] + hz[(int) i / rateHz] * (i % rateHz) / rateHz);
            EstimatorSpec neverSettles = EstimatorSpec.of(Smoother.ERL, Domain.UNWRAPPED, 100_000);

            Counted out = new Counted(settings(NONE, 1000, neverSettles))
                    .take(feed(signal, rateHz).blocks(77))
                    .finish();

            assertThat(out.others.windows).isEmpty();
            assertThat(out.readings).hasSize(1001);
            assertThat(out.readings.get(1000).counterHz()).isNull();
            for (int second = 0; second < 1000; second++) {
                assertThat(out.readings.get(second).counterOffsetHz()).isCloseTo(hz[second], within(1e-11));
            }
        }
    }

    @Test
    void aDayBeside10GhzKeepsItsDigits() {
        double rateHz = 10.001;
        Feed feed = feed(
                TestSignal.ofPhase(1_000_000, n -> 3.123456789 * n / rateHz).noisy(60, 1), rateHz);
        feed.centerHz = 10e9;
        feed.startNanos = 19_000L * 86_400_000_000_000L - 123_456_789;

        Reading day = new Counted(settings(NONE, 86_400_000))
                .take(feed.blocks(5000))
                .finish()
                .readings
                .get(1);

        assertThat(day.counterOffsetHz()).isCloseTo(3.123456789, within(1e-8));
        assertThat(day.counterHz()).isCloseTo(10e9 + 3.123456789, within(2e-6));
        double boundHz = Math.sqrt(6 / (1e6 * rateHz * Math.pow(86_400, 3))) / (2 * Math.PI);
        assertThat(day.fitErrorHz() / boundHz).isBetween(0.95, 1.05);
        assertThat(day.fitOffsetHz()).isCloseTo(3.123456789, within(4 * boundHz));
    }

    @Test
    void aToneAtTheEdgeOfTheBandKeepsToOneSide() {
        assertThat(steady(readings(NONE, TestSignal.tone(20_000, 0.4999).noisy(20, 1), 1000), 0))
                .allSatisfy(reading -> assertThat(reading.counterHz()).isCloseTo(499.9, within(0.07)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-6, -3, 0, 2, 4, 6})
    void aFigureAtALowRatioIsRightOrNull(double snrDb) {
        List<Reading> readings =
                steady(readings(NONE, TestSignal.tone(100_000, 0.1).noisy(snrDb, 2), 500), 3);

        for (Reading reading : readings) {
            assertThat(reading.counterHz() == null ? 50 : reading.counterHz()).isCloseTo(50, within(0.7));
            assertThat(reading.cn0DbHz() == null ? snrDb + 27 : reading.cn0DbHz())
                    .isCloseTo(snrDb + 27, within(2.0));
        }
        List<Reading> fitted =
                readings.stream().filter(reading -> reading.fitHz() != null).toList();
        if (snrDb >= 2 || !fitted.isEmpty()) {
            assertThat(rms(fitted, reading -> (reading.fitHz() - 50) / reading.fitErrorHz()))
                    .isBetween(0.5, 1.6);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-4, 0, 4, 8})
    void aWeakCarrierIsReadThroughTheTuningLoop(double snrDb) {
        FrontEndSpec frontEnd = NONE.withAutoTune().withDecimate(4);
        double cn0DbHz = snrDb + 10 * Math.log10(new FrontEnd(frontEnd, 2000, false).bandwidthHz());
        TestSignal ramp =
                TestSignal.ofPhase(120_000, n -> 0.1 * n + 0.25e-6 * n * n).noisy(cn0DbHz - 33.01, 3);

        List<Reading> readings = steady(readings(frontEnd, ramp, 2000), 3);

        assertThat(readings).hasSizeGreaterThan(45);
        assertThat(mean(readings, Reading::cn0DbHz)).isCloseTo(cn0DbHz, within(1.0));
        assertThat(mean(readings, Reading::levelDb)).isCloseTo(0, within(0.7));
        assertThat(rms(readings, reading -> (reading.fitHz() - 200 - 2 * seconds(reading)) / reading.fitErrorHz()))
                .isBetween(0.7, 1.4);
    }

    @Test
    void noiseAloneGivesNoFigure() {
        TestSignal noise = new TestSignal(200_000).noisy(0, 3);
        for (FrontEndSpec frontEnd : List.of(NONE, NONE.withDecimate(8))) {
            assertThat(steady(readings(frontEnd, noise, 2000), 1))
                    .allSatisfy(reading -> assertThat(Arrays.asList(
                                    reading.counterHz(),
                                    reading.fitHz(),
                                    reading.levelDb(),
                                    reading.cn0DbHz(),
                                    reading.blindRmseHz()))
                            .containsOnlyNulls());
        }
    }

    @Test
    void theStrengthOfKeyedAndFadingSignalsIsTheirMeanPower() {
        DoubleUnaryOperator keyed = n -> n % 800 < 400 ? 1 : 0;
        DoubleUnaryOperator fading = n -> Math.sqrt(0.5) * (1 + 0.95 * Math.sin(2 * Math.PI * n / 2000)) / 1.2047;
        for (DoubleUnaryOperator envelope : List.of(keyed, fading)) {
            TestSignal signal = TestSignal.tone(160_000, 0.01).scaled(envelope).noisy(20, 4);

            assertThat(steady(readings(NONE.withDecimate(4), signal, 4000), 2)).allSatisfy(reading -> {
                assertThat(reading.levelDb()).isCloseTo(-3, within(0.3));
                assertThat(reading.cn0DbHz()).isCloseTo(53, within(1.0));
                assertThat(reading.fitHz()).isCloseTo(40, within(5 * reading.fitErrorHz()));
                assertThat(reading.counterHz() == null ? 40 : reading.counterHz())
                        .isCloseTo(40, within(0.5));
            });
        }
    }

    @Test
    void aNeighbourInTheBandIsNotTakenForNoise() {
        Waveform input = new Waveform(40_000).tone(1, 0.1).tone(0.1, -0.2).noise(40, 5);

        assertThat(steady(readings(NONE, input.signal, 1000), 1))
                .allSatisfy(reading -> assertThat(reading.cn0DbHz()).isCloseTo(70, within(1.5)));
    }

    @Test
    void norAreTheTonesOfWeakFsk() {
        SplittableRandom random = new SplittableRandom(9);
        double[] phase = new double[30_000];
        double cycles = 0;
        for (int n = 1; n < phase.length; n++) {
            cycles = n % 30 == 0 ? 0.09 * (random.nextInt(4) - 1.5) : cycles;
            phase[n] = phase[n - 1] + cycles;
        }
        TestSignal fsk = TestSignal.ofPhase(phase.length, n -> phase[(int) n]).noisy(1, 9);

        assertThat(mean(steady(readings(NONE, fsk, 1000), 2), Reading::cn0DbHz)).isCloseTo(31, within(1.0));
    }

    @Test
    void realSamplesAreReadWithAnyTuning() {
        // The real part keeps half of the noise's power, on half of the band.
        Waveform input = new Waveform(120_000).tone(1, 0.15).noise(25, 6).realPart();
        for (FrontEndSpec frontEnd : List.of(
                NONE,
                NONE.withTuneHz(590).withDecimate(8),
                NONE.withAutoTune(),
                NONE.withAutoTune().withDecimate(8))) {
            List<Reading> readings = steady(
                    new Counted(settings(frontEnd, 1000))
                            .take(realBlocks(input.signal, 4000))
                            .finish()
                            .readings,
                    3);

            assertThat(mean(readings, Reading::cn0DbHz)).as("%s", frontEnd).isCloseTo(58, within(0.7));
            assertThat(readings).allSatisfy(reading -> {
                assertThat(reading.levelDb()).isCloseTo(0, within(0.1));
                assertThat(reading.counterHz()).isCloseTo(600, within(0.06));
                assertThat(reading.fitHz()).isCloseTo(600, within(5 * reading.fitErrorHz()));
            });
        }
    }

    @Test
    void bpskHasNoErrorBarWithoutItsPhaseOrderAndATrueOneWithIt() {
        boolean[] bits = new boolean[8000];
        SplittableRandom random = new SplittableRandom(7);
        for (int i = 0; i < bits.length; i++) {
            bits[i] = random.nextBoolean();
        }
        TestSignal bpsk = TestSignal.tone(120 * bits.length, 5020 / 48e3)
                .scaled(n -> bits[(int) n / 120] ? 1 : -1)
                .noisy(10, 7);
        FrontEndSpec frontEnd = NONE.withTuneHz(5000).withDecimate(32);
        List<Block> blocks = feed(bpsk, 48_000).blocks(10_000);

        Counted plain = new Counted(settings(frontEnd, 1000, EstimatorSpec.DEFAULT))
                .take(blocks)
                .finish();
        Counted squared = new Counted(settings(frontEnd.withPhaseOrder(2), 1000, EstimatorSpec.DEFAULT))
                .take(blocks)
                .finish();

        assertThat(plain.others.windows)
                .hasSize(20)
                .extracting(Window::expectedRmseHz)
                .containsOnlyNulls();
        assertThat(plain.readings)
                .hasSize(20)
                .allSatisfy(reading -> assertThat(Arrays.asList(
                                reading.blindRmseHz(), reading.counterHz(), reading.fitHz(), reading.cn0DbHz()))
                        .containsOnlyNulls());
        List<Reading> readings = steady(squared.readings, 2);
        assertThat(readings)
                .allSatisfy(reading -> assertThat(reading.fitHz()).isCloseTo(5020, within(5 * reading.fitErrorHz())));
        assertThat(rms(readings, Reading::blindRmseHz) / trueRmseHz(squared, 5020))
                .isBetween(0.6, 1.5);
    }

    @Test
    void theBlindErrorHoldsBehindADecimatorAndThroughPauses() {
        DoubleUnaryOperator keyed = n -> n % 4000 < 2400 ? 1 : 0;
        for (DoubleUnaryOperator envelope :
                List.of(DoubleUnaryOperator.identity().andThen(n -> 1), keyed)) {
            List<Block> blocks = feed(
                            TestSignal.tone(80_000, 0.005).scaled(envelope).noisy(14, 8), 4000)
                    .blocks(9000);
            for (EstimatorSpec spec : TestSignal.allKinds(31)) {
                Counted out = new Counted(settings(NONE.withDecimate(4), 1000, spec.withEvery(7)))
                        .take(blocks)
                        .finish();

                double ratio = rms(steady(out.readings, 1), Reading::blindRmseHz) / trueRmseHz(out, 20);
                assertThat(ratio).as(spec.defaultName()).isBetween(0.6, 1.5);
            }
        }
    }

    private static double trueRmseHz(Counted out, double trueHz) {
        return Math.sqrt(out.others.points().stream()
                .filter(Collected.Point::settled)
                .mapToDouble(point -> Math.pow(point.offsetHz() - trueHz, 2))
                .average()
                .orElseThrow());
    }

    private static List<Block> realBlocks(TestSignal signal, double rateHz) {
        SampleFormat format = SampleFormat.parse("rf64_le");
        byte[] bytes = format.pack(signal.re, signal.im, signal.re.length);
        return List.of(new Block(
                "c", 1, 0, Feed.START_NANOS, rateHz, 0, format, bytes, 0, bytes.length, null, false, Origin.NONE));
    }
}
