package io.freqtrack.channel;

import static io.freqtrack.channel.Reception.KAY_31;
import static io.freqtrack.channel.Reception.RATE_HZ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Waveform;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What tuning and decimating gain in noise, and whether the windows' error bars know it. */
class WeakSignalTest {
    /** 400 independent estimates give the RMSE within 4%. */
    @ParameterizedTest
    @CsvSource({"0, 32", "-10, 256", "-20, 2048"})
    void aToneIsNearTheCramerRaoBound(double snrDb, int decimate) {
        int span = 32 * decimate;
        // A whole number of cycles to a span, a little off the tuning.
        double hz = RATE_HZ / 8 + RATE_HZ / span;
        Reception reception = new Reception(Reception.tuned(RATE_HZ / 8, decimate), KAY_31);

        for (int i = 0; i < 400; i++) {
            reception.take(new Waveform(span).tone(1, hz / RATE_HZ).noise(snrDb, i));
        }

        double boundRadians = Math.sqrt(6 / (Math.pow(10, snrDb / 10) * span * ((double) span * span - 1)));
        double ratio = reception.rmseHz(n -> hz) / (boundRadians / (2 * Math.PI) * RATE_HZ);
        assertThat(ratio).isBetween(0.95, 1.05);
    }

    /** While a filter fills, a strong neighbour gets through it, and must not throw the unwrapping for later. */
    @Test
    void theFirstSettledEstimatesAreAsGoodAsTheRest() {
        for (int seed = 0; seed < 100; seed++) {
            Waveform input = new Waveform(64 * 32)
                    .tone(1, 0)
                    .tone(30, 0.03 + seed * 0.004)
                    .noise(10, seed);

            Reception reception = new Reception(Reception.tuned(0, 32), KAY_31).take(input);

            assertThat(reception.worstErrorHz(n -> 0)).isLessThan(1);
        }
    }

    static List<Arguments> frontEnds() {
        return List.of(
                Arguments.of(Reception.tuned(5000, 16), false, 5),
                Arguments.of(Reception.tuned(4500, 16), false, 5),
                Arguments.of(Reception.auto(16), false, 5),
                Arguments.of(Reception.tuned(0, 1), true, 20),
                Arguments.of(Reception.tuned(0, 2), true, 20),
                Arguments.of(Reception.tuned(5000, 16), true, 10),
                Arguments.of(Reception.auto(16), true, 10));
    }

    @ParameterizedTest
    @MethodSource("frontEnds")
    void theExpectedErrorIsTheMeasuredOne(FrontEndSpec frontEnd, boolean real, double snrDb) {
        Reception reception = new Reception(frontEnd, EstimatorSpec.DEFAULT);
        Waveform input = new Waveform(250_000).tone(1, 5000 / RATE_HZ).noise(snrDb, 1);

        (real ? reception.real() : reception).take(input);

        double expectedHz = reception.out.windows.stream()
                .mapToDouble(window -> Objects.requireNonNull(window.expectedRmseHz()))
                .average()
                .orElseThrow();
        assertThat(reception.rmseHz(n -> 5000) / expectedHz).isCloseTo(1, within(0.1));
    }
}
