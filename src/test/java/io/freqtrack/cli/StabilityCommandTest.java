package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StabilityCommandTest {
    @TempDir
    private static Path folder;

    private static String[] recording;

    @BeforeAll
    static void writeRecording() throws IOException {
        recording = NistRecording.write(folder);
    }

    @Test
    void givesNistsDeviationsFromSamplesAndStatesTheBandwidth() {
        Cli.Result result = stability("--nominal-hz=1", "--taus=1s,10s,100s");

        NistRecording.assertPublished(result);
        assertThat(result.err()).contains("1000 readings of 1 s", "measurement bandwidth 100 Hz", "fractions of 1 Hz");
    }

    @Test
    void takesOctavesOfTheWindowAndFractionsOfTheMeanAndDrawsThem() {
        Path plot = folder.resolve("adev.svg");

        Cli.Result result = stability("--window=10s", "--plot=" + plot);

        assertThat(result.out().lines().skip(1))
                .map(line -> line.substring(0, line.indexOf(',')))
                .containsExactly("10.0", "20.0", "40.0", "80.0", "160.0", "320.0");
        assertThat(result.err()).contains("fractions of 1.48977", "the mean frequency");
        assertThat(plot).isNotEmptyFile();
    }

    @Test
    void aJobFilesSignalIsPickedByNameAndCountsOnceWhateverItsEstimators() throws IOException {
        Path job = Files.writeString(folder.resolve("job.yaml"), """
                channels:
                  - signals:
                      - {name: other, tune: 30, decimate: 4}
                      - {name: nist, nominalHz: 1, estimators: [{length: 25}, {length: 400}]}
                """);

        NistRecording.assertPublished(stability("--job=" + job, "--signal=nist", "--taus=1s,10s,100s"));
        assertThat(stability("--job=" + job).err()).contains("pick it with --signal from 'other', 'nist'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --window=400s           | too few readings: stability takes at least 3 windows in a row
            --taus=1500ms           | whole multiples of the window, which is 1 s
            --taus=1h               | allows up to 500 s
            --nominal-hz=0          | fractions of 0 Hz
            --bootstrap-servers=a:1 | is for readings on Kafka
            """)
    void whatGivesNoTableIsRefusedWithItsCure(String flag, String message) {
        Cli.Result result = stability(flag);

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains(message);
    }

    @Test
    void withoutAFileItTakesAChannelAndNoFlagThatItWouldIgnore() {
        assertThat(Cli.run("stability").err()).contains("give a recording as FILE, or --channel");
        assertThat(Cli.run("stability", "--channel=a", "--decimate=4").err()).contains("--decimate is for a recording");
    }

    private static Cli.Result stability(String... flags) {
        return NistRecording.run("stability", recording, flags);
    }
}
