package io.freqtrack.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortestDecimalTest {
    private final ShortestDecimal decimal = new ShortestDecimal();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0",
                "-0.0",
                "1.0",
                "-13.5",
                "0.1",
                "0.30000000000000004",
                "868826000.0",
                "10489751001.001",
                "0.00000001",
                "9.9e-9",
                "9007199254740992.0",
                "1.0e16",
                "2.0e23",
                "1.0e-100",
                "5.0e-324",
                "2.2250738585072014e-308",
                "-1.7976931348623157e308",
                "NaN",
                "-Infinity"
            })
    void spells(String text) {
        assertThat(write(Double.parseDouble(text))).isEqualTo(text);
    }

    @Test
    void agreesWithJacksonAtEveryExponent() {
        SplittableRandom random = new SplittableRandom(1);
        for (int exponent = -1022; exponent <= 1023; exponent++) {
            double power = Math.scalb(1.0, exponent);
            check(power);
            check(Math.nextUp(power));
            check(Math.nextDown(power));
            for (int i = 0; i < 10; i++) {
                check(power * random.nextDouble(1, 2));
            }
        }
    }

    @Test
    void agreesWithJacksonOnShortDecimalsAndTheirNeighbours() {
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 20_000; i++) {
            double value = BigDecimal.valueOf(random.nextLong() >> random.nextInt(62), random.nextInt(-10, 30))
                    .doubleValue();
            check(value);
            check(value == 0 ? 1 : Math.nextUp(value));
        }
    }

    private void check(double value) {
        String text = write(value);
        assertThat(Double.parseDouble(text)).isEqualTo(value);
        assertThat(new BigDecimal(text)).isEqualByComparingTo(NumberOutput.toString(value, true));
    }

    private String write(double value) {
        byte[] bytes = new byte[ShortestDecimal.ROOM_BYTES];
        return new String(bytes, 0, decimal.write(value, bytes, 0), StandardCharsets.US_ASCII);
    }
}
