package io.freqtrack.stability;

import static io.freqtrack.stability.TestReadings.reading;
import static io.freqtrack.stability.TestReadings.readings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.freqtrack.channel.data.Reading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StabilityTest {
    private static final Percentage SIX_DIGITS = withinPercentage(1e-4);

    private final List<Reading> thousand = readings(TestReadings.nistThousand());

    @Test
    void givesNistsValuesForItsThousandPoints() {
        Stability stability = of(thousand);

        for (double[] published : TestReadings.NIST_DEVIATIONS) {
            Deviations row = stability.at((long) published[0]).orElseThrow();
            assertThat(row.terms()).isEqualTo(1001 - 2 * (long) published[0]);
            assertThat(row.adev()).isCloseTo(published[1], SIX_DIGITS);
            assertThat(row.mdev()).isCloseTo(published[2], SIX_DIGITS);
            assertThat(row.tdev()).isCloseTo(published[3], SIX_DIGITS);
            assertThat(row.hdev()).isCloseTo(published[4], SIX_DIGITS);
        }
    }

    @Test
    void givesNistsValuesForItsNinePoints() {
        List<Deviations> table =
                of(readings(892, 809, 823, 798, 671, 644, 883, 903, 677)).octaves();

        assertThat(table).extracting(Deviations::tauSeconds).containsExactly(1.0, 2.0);
        assertThat(table.get(1).adev()).isCloseTo(85.95287, SIX_DIGITS);
        assertThat(table.get(1).mdev()).isCloseTo(74.78849, SIX_DIGITS);
        assertThat(table.get(1).tdev()).isCloseTo(86.35831, SIX_DIGITS);
        assertThat(table.get(1).hdev()).isCloseTo(85.61487, SIX_DIGITS);
    }

    @Test
    void theBoundsAreThoseOfStable32() {
        Deviations row = of(thousand).at(64).orElseThrow();

        assertThat(row.adevLow()).isCloseTo(0.031755, withinPercentage(0.5));
        assertThat(row.adevHigh()).isCloseTo(0.043377, withinPercentage(0.5));
    }

    /** Three standard deviations of a share of 68.3% in 200 runs are 10%. */
    @ParameterizedTest
    @EnumSource(names = {"WHITE_PHASE", "WHITE_FREQUENCY", "RANDOM_WALK_FREQUENCY"})
    void theBoundsCoverTheTruthInTwoRunsOfThree(PowerLawNoise noise) {
        int[] taus = {1, 4, 16, 64, 128};
        int[] covered = new int[taus.length];
        Random random = new Random(1);
        for (int run = 0; run < 200; run++) {
            Stability stability = of(readings(simulate(noise, 1000, random)));
            for (int i = 0; i < taus.length; i++) {
                Deviations row = stability.at(taus[i]).orElseThrow();
                double truth = trueAdev(noise, taus[i]);
                covered[i] += row.adevLow() <= truth && truth <= row.adevHigh() ? 1 : 0;
            }
        }
        for (int i = 0; i < taus.length; i++) {
            assertThat(covered[i] / 200.0).as("at %d s", taus[i]).isBetween(0.583, 0.783);
        }
    }

    @Test
    void noTermTouchesAGapOrSpansARestart() {
        List<Reading> broken = new ArrayList<>();
        for (int second = 0; second < 40; second++) {
            // Each run of ten alternates by 1 Hz around a frequency of its own.
            Double offsetHz = second == 10 ? null : 100.0 * (second - second % 10) + second % 2;
            if (second != 20) {
                broken.add(reading("rx", "kay", second < 30 ? 0 : 1, second, offsetHz));
            }
        }

        Stability stability = of(broken);

        assertThat(stability.breaks()).isEqualTo(3);
        assertThat(stability.at(1).orElseThrow().terms()).isEqualTo(9 + 8 + 8 + 9);
        assertThat(stability.at(1).orElseThrow().adev()).isCloseTo(Math.sqrt(0.5), SIX_DIGITS);
        assertThat(stability.at(5).orElseThrow().hdev()).isNull();
        assertThat(stability.at(6)).isEmpty();
    }

    @Test
    void aWindowCountsOnceHoweverOftenAndLateItComes() {
        List<Reading> repeated = new ArrayList<>(thousand);
        repeated.addAll(thousand.subList(200, 700));
        Collections.shuffle(repeated, new Random(2));

        assertThat(of(repeated).octaves()).isEqualTo(of(thousand).octaves()).hasSize(9);
        assertThat(of(repeated).replacedReadings()).isZero();
        repeated.add(reading(5, 99.0));
        assertThat(of(repeated).replacedReadings()).isOne();
    }

    @Test
    void microhertzSurviveAMegahertzOfOffsetBesideTenGigahertz() {
        ReadingSeries series = new ReadingSeries();
        for (int second = 0; second < 100_000; second++) {
            series.add(reading(second, 1e6 + (second % 2) * 0x1p-20));
        }

        assertThat(Stability.of(series).at(1).orElseThrow().adev())
                .isCloseTo(0x1p-20 * Math.sqrt(0.5) / 1.0001e10, SIX_DIGITS);
    }

    @Test
    void tooFewReadingsGiveNoRowAndPerfectOnesZeros() {
        assertThat(of(List.of()).octaves()).isEmpty();
        assertThat(of(readings(1, 2)).octaves()).isEmpty();
        assertThat(of(readings(1, 1, 1)).octaves()).containsExactly(new Deviations(1, 2, 0, 0, 0, 0.0, 0.0, 0.0));
    }

    /** In fractions of 1 Hz. */
    private static Stability of(List<Reading> readings) {
        ReadingSeries series = new ReadingSeries();
        readings.forEach(series::add);
        return Stability.of(series, 1.0);
    }

    private static double[] simulate(PowerLawNoise noise, int count, Random random) {
        double[] offsetsHz = new double[count];
        double before = random.nextGaussian();
        for (int i = 0; i < count; i++) {
            double next = random.nextGaussian();
            offsetsHz[i] = switch (noise) {
                case WHITE_PHASE -> next - before;
                case WHITE_FREQUENCY -> next;
                default -> next + (i == 0 ? 0 : offsetsHz[i - 1]);
            };
            before = next;
        }
        return offsetsHz;
    }

    private static double trueAdev(PowerLawNoise noise, double m) {
        return Math.sqrt(
                switch (noise) {
                    case WHITE_PHASE -> 3 / (m * m);
                    case WHITE_FREQUENCY -> 1 / m;
                    default -> (2 * m * m + 1) / (6 * m);
                });
    }
}
