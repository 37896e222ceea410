package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.config.JobFile;
import io.freqtrack.local.LocalJob;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(240)
class StabilityCommandIT {
    private final TestTopics topics = TestBroker.shared().newTopics();

    @Test
    void nistsPointsGiveItsDeviationsThroughTheJob(@TempDir Path folder) throws IOException {
        Path jobFile = topics.jobFile(folder, """
                channels:
                  - readings: true
                    signals: [{name: nist, estimators: [{every: 100}, {length: 400, every: 100}]}]
                """);
        String[] ofTheLab = {"--job=" + jobFile, "--channel=lab"};
        String[] recording = NistRecording.write(folder);
        assertThat(NistRecording.run("stability", ofTheLab).err()).contains("there is no topic", "readings: true");

        assertThat(NistRecording.run("ingest", recording, ofTheLab).exitCode()).isZero();
        LocalJob job = LocalJob.start(JobFile.load(jobFile), null, System.err::println);
        try (job) {
            topics.await(sofar -> sofar.readings().stream()
                            .filter(reading -> reading.counterHz() != null)
                            .count()
                    == 2000);
        }

        NistRecording.assertPublished(
                NistRecording.run("stability", ofTheLab, "--signal=nist", "--nominal-hz=1", "--taus=1s,10s,100s"));
        Cli.Result unpicked = NistRecording.run("stability", ofTheLab);
        assertThat(unpicked.exitCode()).isEqualTo(2);
        assertThat(unpicked.err()).contains("pick one of its signals with --signal: 'nist'");
    }
}
