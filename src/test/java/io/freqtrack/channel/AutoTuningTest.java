package io.freqtrack.channel;

import static io.freqtrack.channel.Reception.KAY_31;
import static io.freqtrack.channel.Reception.RATE_HZ;
import static io.freqtrack.channel.Reception.auto;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.Collected.Point;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.dsp.Waveform;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTuningTest {
    private static final int SECOND = (int) RATE_HZ;

    /** How a minute of a sweep in noise was followed. */
    private record Followed(double settledShare, double rmseHz, int runs) {
        static Followed sweep(int decimate, double snrDb, double startHz, double hzPerSecond, long seed) {
            Waveform input = new Waveform(60 * SECOND)
                    .chirp(1, startHz / RATE_HZ, hzPerSecond / RATE_HZ / RATE_HZ)
                    .noise(snrDb, seed);
            Reception reception = new Reception(auto(decimate), KAY_31).take(input);
            int settled = reception.settled().size();
            return new Followed(
                    (double) settled * decimate / input.length(),
                    settled == 0 ? Double.NaN : reception.rmseHz(n -> startHz + hzPerSecond * n / RATE_HZ),
                    reception.out.starts().size());
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "-17321, 100", "2500, -100", "21000, 100", "-23999, -37"})
    void followsASweepUnderTheNoiseFromAnywhereInTheBand(double startHz, double hzPerSecond) {
        Followed followed = Followed.sweep(64, -5, startHz, hzPerSecond, (long) startHz);

        assertThat(followed.rmseHz()).isLessThan(0.45);
        assertThat(followed.settledShare()).isGreaterThan(0.99);
        assertThat(followed.runs()).isOne();
    }

    /** Prints the table of docs/weak-signals.md: the worst of five sweeps for each row. */
    @Tag("soak")
    @ParameterizedTest
    @CsvSource({
        "64, -5, 100, 0.4",
        "64, -10, 100, 0.7",
        "64, -12, 100, 0.9",
        "64, -16, 100, 1.4",
        "64, -22, 100, 3",
        "64, -5, 2500, 0.4",
        "64, -10, 1500, 0.75",
        "512, -19, 25, 0.1",
        "16, 0, 20000, 1.7"
    })
    void holdsTheDocumentedLimits(int decimate, double snrDb, double hzPerSecond, double documentedRmseHz) {
        double share = 1;
        double rmseHz = 0;
        for (int seed = 0; seed < 5; seed++) {
            Followed followed = Followed.sweep(decimate, snrDb, 9001 * seed - 20_000, hzPerSecond, seed);
            share = Math.min(share, followed.settledShare());
            rmseHz = Math.max(rmseHz, followed.rmseHz());
        }
        System.out.printf(
                "| %d | %.0f dB | %.0f Hz/s | %.1f%% | %.2g Hz |%n", decimate, snrDb, hzPerSecond, 100 * share, rmseHz);
        assertThat(share).isGreaterThan(0.95);
        assertThat(rmseHz).isLessThan(documentedRmseHz);
    }

    @Tag("soak")
    @Test
    void findsAToneFarUnderTheNoiseAtTheLargestFactor() {
        int piece = 1 << 18;
        double cycles = 70_001.0 / piece;
        Reception reception = new Reception(auto(FrontEndSpec.MAX_DECIMATE), KAY_31);

        for (int seed = 0; seed < 150; seed++) {
            reception.take(new Waveform(piece).tone(1, cycles).noise(-35, seed));
        }

        assertThat(reception.out.starts()).containsExactly("start 0");
        assertThat(reception.rmseHz(n -> cycles * RATE_HZ)).isLessThan(1e-3);
    }

    static List<EstimatorSpec> kinds() {
        return TestSignal.allKinds(25);
    }

    /** The mixer lags and overshoots here by tens of hertz, none of which may show. */
    @ParameterizedTest
    @MethodSource("kinds")
    void retuningLeavesNoStep(EstimatorSpec estimator) {
        Waveform input = new Waveform(2 * SECOND).chirp(1, 7000 / RATE_HZ, 1000 / RATE_HZ / RATE_HZ);

        Reception reception = new Reception(auto(64), estimator).take(input);

        assertThat(reception.out.starts()).containsExactly("start 0");
        assertThat(reception.worstErrorHz(n -> 7000 + 1000 * n / RATE_HZ)).isLessThan(0.02);
    }

    @ParameterizedTest
    @CsvSource({
        "1, false, 15",
        "2, false, 12",
        "7, false, 8",
        "1, true, 20",
        "64, true, 0",
        "600, false, -12",
        "4099, false, -20"
    })
    void findsAToneAtAnyFactorAndInRealSamples(int decimate, boolean real, double snrDb) {
        int length = Math.max(SECOND, 600 * decimate);
        Reception reception = new Reception(auto(decimate), KAY_31);

        (real ? reception.real() : reception)
                .take(new Waveform(length).tone(1, 12_345.6 / RATE_HZ).noise(snrDb, decimate));

        assertThat(reception.out.starts()).containsExactly("start 0");
        assertThat(reception.settled()).hasSizeGreaterThan(length / decimate / 2);
        assertThat(reception.rmseHz(n -> 12_345.6)).isLessThan(1e-3 * RATE_HZ / decimate);
    }

    @ParameterizedTest
    @CsvSource({"1, false", "1, true", "8, false", "64, false", "64, true", "1024, false"})
    void reportsNothingInNoiseOfAnyColour(int decimate, boolean real) {
        Reception reception = new Reception(auto(decimate), KAY_31);
        Waveform white = new Waveform(10 * SECOND).noise(0, decimate);

        (real ? reception.real() : reception).take(white).take(lowPassed(white));

        assertThat(reception.out.starts()).isEmpty();
    }

    /** Leaves about a tenth of the band. */
    private static Waveform lowPassed(Waveform input) {
        TestSignal signal = input.signal;
        for (int n = 1; n < input.length(); n++) {
            signal.re[n] += 0.75 * signal.re[n - 1];
            signal.im[n] += 0.75 * signal.im[n - 1];
        }
        return input;
    }

    @ParameterizedTest
    @CsvSource({"1, 20", "64, -3", "64, 120"})
    void findsTheSignalAgainAfterAFadeAndReportsNoneMeanwhile(int decimate, double snrDb) {
        Waveform input = new Waveform(6 * SECOND)
                .burst(0, 2 * SECOND, 1, 3000 / RATE_HZ)
                .burst(4 * SECOND, 6 * SECOND, 1, -9000 / RATE_HZ)
                .noise(snrDb, 5);

        Reception reception = new Reception(auto(decimate), KAY_31).take(input);

        assertThat(reception.out.starts()).containsExactly("start 0", "squelch 0");
        assertThat(reception.out.points())
                .noneMatch(point -> point.sample() > 2 * SECOND && point.sample() < 3.9 * SECOND);
        assertThat(reception.settled()).hasSizeGreaterThan((int) (3.3 * SECOND / decimate));
        assertThat(reception.worstErrorHz(n -> n < 3 * SECOND ? 3000 : -9000)).isLessThan(2e-3 * RATE_HZ / decimate);
    }

    @Test
    void letsGoWhenOnlyColouredNoiseIsLeft() {
        Waveform input = lowPassed(new Waveform(2 * SECOND).noise(25, 6)).burst(0, SECOND, 1, 0.01);

        Reception reception = new Reception(auto(1), KAY_31).take(input);

        List<Point> points = reception.out.points();
        assertThat(points.get(points.size() - 1).sample()).isBetween(SECOND - 100.0, SECOND + 5000.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {3000, 3750, 3751, 4200})
    void doesNotFollowWhatLeaksThroughTheFilterAfterAHop(double toHz) {
        Waveform input = new Waveform(2 * SECOND).burst(0, SECOND, 1, 0).burst(SECOND, 2 * SECOND, 1, toHz / RATE_HZ);

        Reception reception = new Reception(auto(64), KAY_31).take(input);

        assertThat(reception.out.starts()).hasSize(2);
        assertThat(reception.worstErrorHz(n -> n < SECOND ? 0 : toHz)).isLessThan(0.01);
    }

    @Test
    void takesTheStrongestNarrowSignalAndLeavesItOnlyForAMuchStrongerOne() {
        Waveform input = lowPassed(new Waveform(6 * SECOND).noise(3, 7))
                .tone(0.7, -15_000 / RATE_HZ)
                .tone(1, 10_000 / RATE_HZ)
                .burst(SECOND, 6 * SECOND, 1.4, 20_000 / RATE_HZ)
                .burst(4 * SECOND, 6 * SECOND, 3, -7000 / RATE_HZ);

        Reception reception = new Reception(auto(64), KAY_31).take(input);

        assertThat(reception.settled().stream()
                        .map(point -> Math.round(point.offsetHz() / 10) * 10)
                        .distinct())
                .containsExactly(10_000L, -7000L);
    }

    @Test
    void isNotDrawnToADcSpikeThatIsRemoved() {
        Waveform input =
                new Waveform(2 * SECOND).tone(10, 0).tone(0.1, 1000 / RATE_HZ).noise(20, 8);

        Reception reception = new Reception(new FrontEndSpec(false, true, 0, true, 64, null), KAY_31).take(input);

        assertThat(reception.out.starts()).containsExactly("start 0");
        assertThat(reception.rmseHz(n -> 1000)).isLessThan(0.3);
    }
}
