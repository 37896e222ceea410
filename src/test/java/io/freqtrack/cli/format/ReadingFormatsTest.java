package io.freqtrack.cli.format;

import static io.freqtrack.stability.TestReadings.reading;
import static io.freqtrack.stability.TestReadings.readings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.wire.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingFormatsTest {
    @Test
    void csvHasEveryNumberOfAReading() {
        assertThat(Exported.of(List.of(Samples.READING), "--as", "csv").text()).isEqualTo("""
                channel,estimator,window_start,window_end,stream_id,center_hz,nominal_hz,bandwidth_hz,coverage,\
                blind_rmse_hz,counter_hz,counter_offset_hz,fit_hz,fit_offset_hz,fit_error_hz,drift_hz_per_s,\
                drift_error_hz_per_s,level_db,cn0_db_hz
                größe-1/beacon,erl-unwrapped-25,2023-11-14T22:13:20Z,2023-11-14T22:13:21Z,-7,10000000000.0,,320.0,0.75,\
                0.3,10000000000.001,0.001,10000000000.002,0.002,0.004,-1.5,0.03,-20.5,45.25
                """);
    }

    /** 14 November 2023 is MJD 60262, and 22:13:20.5 is 0.925931713 of a day. */
    @Test
    void strfHasAPointForEachSignalAndWindowWhateverTheEstimators() {
        List<Reading> readings = List.of(
                reading("a", "kay", 0, 0, 0.25),
                reading("a", "kay", 0, 1, null),
                reading("a", "erl", 0, 0, 0.25),
                reading("b", "kay", 0, 0, -1.5));

        Exported strf = Exported.of(readings, "--as", "strf", "--site", "417");

        assertThat(strf.text()).isEqualTo("""
                60262.925931713 10000000000.250000 45.500 0417
                60262.925931713 9999999998.500000 45.500 0417
                """);
        assertThat(strf.warnings()).singleElement().asString().startsWith("1 of 3 windows are left out");
    }

    @Test
    void phaseIsTheTimeErrorAtEachEdgeWithNaNInAGap() {
        List<Reading> readings = List.of(reading(0, 0.0), reading(1, 10.0), reading(4, 30.0));

        Exported phase = Exported.of(readings, "--as", "phase");

        assertThat(phase.text()).contains("# Reference: 10000000000.0 Hz", "# Tau: 1.0 s");
        double[] seconds = phase.text()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(seconds).containsExactly(new double[] {0, 0, 1e-9, Double.NaN, Double.NaN, 8e-9}, within(1e-22));
        assertThat(seconds[0]).as("what Stable32 would take for a gap").isNotZero();
        assertThat(phase.warnings()).singleElement().asString().contains("1 gap");
    }

    @Test
    void aClockThatStepsByYearsCostsOneLine() {
        Exported phase = Exported.of(List.of(reading(0, 0.0), reading(1_000_000_000, 0.0)), "--as", "phase");

        assertThat(phase.text()).containsOnlyOnce("NaN");
        assertThat(phase.warnings()).singleElement().asString().contains("too long to keep their length");
    }

    @Test
    void whatTheFileCannotShowIsWarnedOf() {
        assertThat(Exported.of(List.of(), "--as", "tdm").warnings())
                .singleElement()
                .asString()
                .startsWith("nothing was written");
        assertThat(Exported.of(List.of(reading(-1_700_000_000, 0.0)), "--as", "strf")
                        .warnings())
                .singleElement()
                .asString()
                .contains("--start-time");
        assertThat(Exported.of(List.of(reading(1, 0.0), reading(0, 0.0)), "--as", "strf")
                        .warnings())
                .singleElement()
                .asString()
                .contains("repeat earlier times");
        assertThat(Exported.of(readings(1, 2), "--as", "strf").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --as npy                        | add --out
            --site 1                        | --site is for --as strf
            --as strf --site 10000          | from 0 to 9999
            --as strf --receiver A          | --receiver is for --as tdm
            --as tdm --transmitter größe    | printable ASCII
            --as tdm --originator A[km]     | without square brackets
            --out no/such/directory.csv     | there is no directory
            """)
    void flagsThatDoNotGoTogetherAreRefused(String flags, String message) {
        assertThatThrownBy(() -> Exported.options(flags.split(" ")))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anInputIsNeverOverwritten(@TempDir Path folder) throws IOException {
        Path input = Files.writeString(folder.resolve("pass.wav"), "samples");
        FormatOptions options = Exported.options("--out", folder + "/./pass.wav");

        assertThatThrownBy(() -> options.check(List.of(input))).hasMessageContaining("would overwrite the input");
    }

    @Test
    void norIsTheOtherFileOfASigmfPair(@TempDir Path folder) throws IOException {
        Path samples = Files.writeString(folder.resolve("pass.sigmf-data"), "samples");

        assertThatThrownBy(() -> Exported.options("--out", samples.toString()))
                .hasMessageContaining("would overwrite the input");
    }
}
