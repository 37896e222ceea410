package io.freqtrack.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void shortWorkIsSilent() {
        assertThat(shown(1, 0, true)).isEmpty();
    }

    @Test
    void aLogGetsALineEveryTenSeconds() {
        assertThat(shown(13, 100_000_000, false).lines())
                .containsExactly(
                        "a\\n: 2.0M samples, 1.0M/s, 2%, 1:38 left", "a\\n: 12.0M samples, 1.0M/s, 12%, 1:28 left");
    }

    @Test
    void aTerminalsLineIsRedrawnAndThenErased() {
        String line = "a\\n: 2.0M samples, 1.0M/s";

        assertThat(shown(2, 0, true)).isEqualTo("\r" + line + "\r\r" + " ".repeat(line.length()) + "\r");
    }

    /** Works off a million samples a second. */
    private static String shown(int seconds, long total, boolean terminal) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        AtomicLong nanos = new AtomicLong();
        try (Progress progress =
                new Progress(new PrintStream(err, true, UTF_8), "a\n", total, "samples", terminal, nanos::get)) {
            for (int i = 0; i < seconds; i++) {
                nanos.addAndGet(1_000_000_000);
                progress.advance(1_000_000);
            }
        }
        return err.toString(UTF_8);
    }
}
