package io.freqtrack.cli.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CsvWriterTest {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final CsvWriter csv = new CsvWriter(new PrintStream(bytes, false, UTF_8), "header");

    @Test
    void aUsersTextStaysOneFieldOfText() {
        for (String name : new String[] {"größe", "a,\"b\"", "=1+1", " @x", "two\nlines", ""}) {
            csv.name(name);
        }
        csv.endRow();

        assertThat(rows()).containsExactly("größe,\"a,\"\"b\"\"\",'=1+1,' @x,two\\nlines,");
    }

    @Test
    void aTimeHasNineDecimalsOnEitherSideOfTheEpoch() {
        csv.time(1_700_000_000_000_000_000L)
                .time(1_700_000_000_250_000_007L)
                .time(-1)
                .endRow();

        assertThat(rows())
                .containsExactly(
                        "2023-11-14T22:13:20.000000000Z,2023-11-14T22:13:20.250000007Z,1969-12-31T23:59:59.999999999Z");
    }

    @Test
    void longNamesFitWhereverTheBufferEnds() {
        String name = "n".repeat(7001);
        for (int row = 0; row < 100; row++) {
            csv.name(name).number(0.5).endRow();
        }

        assertThat(rows()).hasSize(100).containsOnly(name + ",0.5");
    }

    private Stream<String> rows() {
        csv.flush();
        return bytes.toString(UTF_8).lines().skip(1);
    }
}
