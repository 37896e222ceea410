package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With more than one core, a long file is read and its rows are written on other threads. */
class EstimateOnManyCoresTest {
    private final byte[] samples =
            new Synthetic(48_000, 20).tone(0.5, 1000).noise(0.05).bytes("cf32_le");

    @TempDir
    Path folder;

    @Test
    void theOutputIsTheSame() throws IOException {
        assertTheSameOnOneCoreAndFour(Files.write(folder.resolve("long.cf32"), samples));
    }

    @Test
    void aFileThatBreaksOffGivesTheSameRowsAndTheSameWarning() throws IOException {
        Path file = folder.resolve("long.cf32.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(samples);
        }
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) (0.9 * (double) Files.size(file))));

        assertThat(assertTheSameOnOneCoreAndFour(file)).contains("warning");
    }

    /** Returns the messages. */
    private static String assertTheSameOnOneCoreAndFour(Path file) {
        try (ChildProcess one = estimate(file, 1);
                ChildProcess four = estimate(file, 4)) {
            assertThat(List.of(one.awaitExit(), four.awaitExit())).as(four::err).containsOnly(0);
            assertThat(one.out().lines().count()).isGreaterThan(100_000);
            assertThat(Arrays.mismatch(four.out().toCharArray(), one.out().toCharArray()))
                    .isEqualTo(-1);
            assertThat(four.err()).isEqualTo(one.err());
            return four.err();
        }
    }

    private static ChildProcess estimate(Path file, int cores) {
        return Cli.start(
                List.of("-XX:ActiveProcessorCount=" + cores),
                Map.of(),
                "estimate",
                file.toString(),
                "--sample-rate=48k",
                "--every=7");
    }
}
