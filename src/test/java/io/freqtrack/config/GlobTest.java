package io.freqtrack.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
    @ParameterizedTest
    @CsvSource({
        "dcf77-*, dcf77-, true",
        "dcf77-*, DCF77-a, false",
        "a.c, abc, false",
        "*, site/a, true",
        "?, 📡, true",
        "rx[0-3x], rx2, true",
        "rx[0-3x], rxx, true",
        "rx[0-3x], rx4, false",
        "rx[!0-3], rx4, true",
        "rx[a-], rx-, true",
        "a\\*, a*, true",
        "a\\*, ab, false"
    })
    void matchesAsAShellDoes(String pattern, String name, boolean matches) {
        assertThat(new Glob(pattern).matches(name)).isEqualTo(matches);
    }

    @Test
    void agreesWithARegularExpression() {
        Random random = new Random(3);
        for (int i = 0; i < 20_000; i++) {
            String pattern = word(random, "ab*?");
            String name = word(random, "ab");
            assertThat(new Glob(pattern).matches(name))
                    .as("%s on %s", pattern, name)
                    .isEqualTo(name.matches(pattern.replace("?", ".").replace("*", ".*")));
        }
    }

    /** With backtracking this would never end. */
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void manyStarsDoNotBlowUp() {
        assertThat(new Glob("*a".repeat(500) + "b").matches("a".repeat(1024))).isFalse();
    }

    private static String word(Random random, String letters) {
        return random.ints(1 + random.nextInt(7), 0, letters.length())
                .mapToObj(i -> letters.substring(i, i + 1))
                .collect(Collectors.joining());
    }
}
