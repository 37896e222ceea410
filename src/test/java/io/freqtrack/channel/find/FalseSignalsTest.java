package io.freqtrack.channel.find;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is not a carrier of its own gives no signal, and a slip of phase gives no settled row. */
class FalseSignalsTest {
    @Test
    void noiseOnASlopedFloor() {
        assertThat(signalsInNoise(2)).isZero();
    }

    @Test
    @Tag("soak")
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void tenHoursOfIt() {
        int signals = signalsInNoise(600);
        System.out.println(signals + " false signals in ten hours");

        assertThat(signals).isLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"50, 0.5, 0", "400, 0.5, 0", "1000, 0, 0.1", "7, 0.8, 0", "120, 0.03, 0"})
    void sidebands(double modulationHz, double depth, double deviationCycles) {
        Air air = new Air(12_000, 12, 1)
                .carrier(
                        60,
                        seconds -> (800 + 10 * seconds) * seconds
                                + deviationCycles * Math.sin(2 * Math.PI * modulationHz * seconds),
                        seconds -> 1 + depth * Math.cos(2 * Math.PI * modulationHz * seconds));

        assertIsOnly(800, 20, air.into(finder()));
    }

    @Test
    void theSkirtsOfPhaseNoise() {
        SplittableRandom random = new SplittableRandom(2);
        double[] wander = {0};
        Air air = new Air(12_000, 20, 1)
                .carrier(
                        80,
                        seconds -> {
                            wander[0] = 0.999 * wander[0] + 1e-3 * random.nextGaussian();
                            return 800 * seconds + wander[0];
                        },
                        seconds -> 1);

        assertIsOnly(800, 0, air.into(finder()));
    }

    @Test
    void theRoundingOfACarrierWithNoNoise() {
        Air air = new Air(12_000, 10, 1);
        Arrays.fill(air.re, 0);
        Arrays.fill(air.im, 0);

        assertIsOnly(800, 0, air.tone(80, 800).into(finder()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {19, 26, 50})
    void aJumpOfHalfATurnLeavesNoSettledRowAcrossIt(double cn0DbHz) {
        Air air = new Air(12_000, 16, 1)
                .carrier(cn0DbHz, seconds -> 800 * seconds + (seconds < 8 ? 0 : 0.5), seconds -> 1);

        FindRun run = air.into(finder());

        assertIsOnly(800, 0, run);
        assertThat(run.rows.values().iterator().next())
                .noneMatch(row -> Math.abs(row.seconds() - 8) < 0.4)
                .anyMatch(row -> row.seconds() < 7)
                .anyMatch(row -> row.seconds() > 9);
    }

    private static void assertIsOnly(double hz, double hzPerSecond, FindRun run) {
        assertThat(run.rows.keySet()).hasSize(1);
        assertThat(run.rows.values().iterator().next())
                .hasSizeGreaterThan(80)
                .allSatisfy(row -> assertThat(row.hz()).isCloseTo(hz + hzPerSecond * row.seconds(), within(0.3)));
    }

    private static int signalsInNoise(int minutes) {
        FindRun run = finder();
        int pieces = 6 * minutes;
        for (int piece = 0; piece < pieces; piece++) {
            Air air = new Air(48_000, 10, piece).sloped();
            run.accept(air.block(0, air.re.length, (long) piece * air.re.length, piece == pieces - 1));
        }
        assertThat(run.deadLetters).isEmpty();
        return run.found;
    }

    private static FindRun finder() {
        return new FindRun(FindRun.finding(16, FrontEndSpec.NONE));
    }
}
