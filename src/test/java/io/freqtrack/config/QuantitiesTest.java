package io.freqtrack.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
    @ParameterizedTest
    @CsvSource({
        "2.4M, 2400000",
        "1.1k, 1100",
        "48K, 48000",
        "433.92 MHz, 433920000",
        "10.000000000001G, 10000000000.001",
        "1e6, 1000000",
        "+.5, 0.5",
        "−12.5k, -12500",
        "010, 10",
        "1_000, 1000"
    })
    void readsNumbersExactly(String text, double value) {
        assertThat(Quantities.number(text)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "k", "2.4m", "2,4M", "1 000", "NaN", "Infinity", "1e999", "1e999999999", "0x10", "1d"})
    void refusesWhatIsNoFiniteNumber(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Quantities.number(text))
                .withMessageStartingWith("'" + text + "' is ");
    }

    @Test
    void wholeNumbersAreNeverRounded() {
        assertThat(Quantities.integer("9007199254740993")).isEqualTo(9_007_199_254_740_993L);
        assertThat(Quantities.smallInteger("2.5k")).isEqualTo(2500);
        assertThatIllegalArgumentException().isThrownBy(() -> Quantities.integer("2.5"));
        assertThatIllegalArgumentException().isThrownBy(() -> Quantities.integer("1e19"));
        assertThatIllegalArgumentException().isThrownBy(() -> Quantities.smallInteger("4294967321"));
    }

    @ParameterizedTest
    @CsvSource({
        "500ms, PT0.5S, 500ms",
        "1.5 s, PT1.5S, 1500ms",
        "10m, PT10M, 10min",
        "2H, PT2H, 2h",
        "7 days, P7D, 7d",
        "250us, PT0.00025S, 250us",
        "0, PT0S, 0s"
    })
    void readsAndWritesDurations(String text, Duration duration, String shortest) {
        assertThat(Quantities.duration(text)).isEqualTo(duration);
        assertThat(Quantities.format(duration)).isEqualTo(shortest);
    }

    @ParameterizedTest
    @ValueSource(strings = {"5", "-1s", "1M", "1y", "0.5ns", "1e9d", "s"})
    void refusesWhatIsNoDuration(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Quantities.duration(text))
                .withMessageStartingWith("'" + text + "' is ");
    }
}
