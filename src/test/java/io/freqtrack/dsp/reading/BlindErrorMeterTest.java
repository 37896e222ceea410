package io.freqtrack.dsp.reading;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.Estimator;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.dsp.measure.NoiseCorrelation;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BlindErrorMeterTest {
    private static final int COUNT = 60_000;
    private static final List<Smoother> POSITIVE = List.of(Smoother.REC, Smoother.KAY, Smoother.CIC, Smoother.ERL);

    static Stream<Arguments> scenes() {
        IntToDoubleFunction bits = Scene.symbols(200);
        Random steps = new Random(5);
        double[] walk = {0};
        return Stream.of(
                Arguments.of("white noise at 3 dB", tone().noise(3)),
                Arguments.of("white noise at 6 dB", tone().noise(6)),
                Arguments.of("white noise at 40 dB", tone().noise(40)),
                Arguments.of(
                        "fading",
                        tone().times(n -> 1 + 0.9 * Math.sin(n / 300.0)).noise(20)),
                Arguments.of(
                        "keying", tone().times(n -> n % 1000 < 200 ? 0.15 : 1).noise(30)),
                Arguments.of("crashes", tone().noise(25).crashes(500)),
                Arguments.of("a narrow receiver", new Scene(COUNT, n -> 0.002).noise(20, 0.6)),
                Arguments.of("FSK", new Scene(COUNT, n -> 0.05 * bits.applyAsDouble(n)).noise(20)),
                Arguments.of("a random walk", new Scene(COUNT, n -> walk[0] += 3e-4 * steps.nextGaussian()).noise(30)),
                Arguments.of("slow FM", new Scene(COUNT, n -> 0.1 * Math.sin(n / 100.0)).noise(30)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("scenes")
    void isNearTheTrueError(String name, Scene scene) {
        SoftAssertions softly = new SoftAssertions();
        for (Smoother smoother : POSITIVE) {
            for (Domain domain : Domain.values()) {
                EstimatorSpec spec = EstimatorSpec.of(smoother, domain, 31);
                softly.assertThat(ratio(spec, scene))
                        .as("%s", spec.defaultName())
                        .isBetween(0.6, 1.5);
            }
        }
        softly.assertAll();
    }

    @Test
    void isExactOnWhiteNoiseForEveryEstimator() {
        Scene scene = tone().noise(30);
        for (Smoother smoother : Smoother.values()) {
            for (Domain domain : Domain.values()) {
                if (smoother.supports(domain)) {
                    EstimatorSpec spec = EstimatorSpec.of(smoother, domain, 25);
                    assertThat(ratio(spec, scene)).as("%s", spec.defaultName()).isBetween(0.93, 1.07);
                }
            }
        }
    }

    @Test
    void holdsForLengthsBeyondItsPrototype() {
        Scene scene = new Scene(600_000, n -> 0.02).noise(20);
        for (Smoother smoother : Smoother.values()) {
            assertThat(ratio(EstimatorSpec.of(smoother, Domain.UNWRAPPED, 1501), scene))
                    .as("%s", smoother)
                    .isBetween(0.88, 1.12);
        }
    }

    @Test
    void isNotMisledByATrackAtTheEdgeOfTheBand() {
        double atEdge = blind(EstimatorSpec.DEFAULT, new Scene(COUNT, n -> 0.5).noise(30));
        assertThat(atEdge / blind(EstimatorSpec.DEFAULT, tone().noise(30))).isBetween(0.9, 1.1);
    }

    @Test
    void tellsNothingFromTooFewSamples() {
        assertThat(blind(EstimatorSpec.DEFAULT, new Scene(100, n -> 0.02).noise(30)))
                .isNaN();
    }

    private static Scene tone() {
        return new Scene(COUNT, n -> 0.02);
    }

    private static double blind(EstimatorSpec spec, Scene scene) {
        return BlindErrorMeter.rmseCycles(spec, NoiseCorrelation.WHITE, scene.re, scene.im, 0, scene.re.length);
    }

    private static double ratio(EstimatorSpec spec, Scene scene) {
        SmootherDesign design = SmootherDesign.of(spec.smoother());
        double[] cycles = new double[scene.re.length];
        int count = new Estimator(spec).process(scene.re, scene.im, 0, cycles.length, cycles);
        double sum = 0;
        for (int k = design.settlingLength(); k < count; k++) {
            double at = 1 + k - design.delaySamples();
            int before = (int) at;
            double truth = scene.cycles[before] + (at - before) * (scene.cycles[before + 1] - scene.cycles[before]);
            sum += (cycles[k] - truth) * (cycles[k] - truth);
        }
        return blind(spec, scene) / Math.sqrt(sum / (count - design.settlingLength()));
    }
}
