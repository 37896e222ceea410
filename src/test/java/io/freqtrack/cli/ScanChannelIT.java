package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.testing.Cli;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanChannelIT {
    private final TestTopics topics = TestBroker.shared().newTopics();

    @TempDir
    Path folder;

    @Test
    void itScansTheLatestSecondsOfOneChannel() {
        String job = " --job " + topics.jobFile(folder, "channels: [{match: \"*\"}]");
        String wanted = new Synthetic(8000, 8)
                .signal(seconds -> 0.2, seconds -> seconds < 3 ? 500 : 1500)
                .noise(0.02)
                .in(folder, "ci16_le");
        String other = new Synthetic(8000, 2).tone(0.2, -3000).noise(0.02).in(folder, "ci16_le");
        assertThat(Cli.run(("ingest " + wanted + " --channel roof" + job).split(" "))
                        .exitCode())
                .isZero();
        assertThat(Cli.run(("ingest " + other + " --channel shed" + job).split(" "))
                        .exitCode())
                .isZero();

        Cli.Result result = Cli.run(("scan --channel roof --seconds 3 --rule" + job).split(" "));

        assertThat(result.out())
                .as(result.err())
                .contains("match: \"roof\"", "carrier at 1500 Hz")
                .containsOnlyOnce("name:");
    }
}
