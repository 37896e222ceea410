package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.stability.TestReadings;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code estimate --as}, from samples to each format. */
class EstimateFormatsTest {
    /** Holds every field of each array against the same column of the CSV beside it. */
    private static final String COMPARISON = """
            import csv, sys, numpy as np
            for name in sys.argv[1:]:
                array = np.load(name + '.npy')
                header, *rows = csv.reader(open(name + '.csv'))
                assert list(array.dtype.names) == header and len(array) == len(rows) > 0
                for field, column in zip(header, zip(*rows)):
                    kind = array[field].dtype.kind
                    read = {'f': lambda t: float(t or 'nan'), 'i': int, 'b': 'true'.__eq__, 'U': str,
                            'M': lambda t: np.datetime64(t[:-1])}[kind]
                    np.testing.assert_array_equal(array[field], [read(text) for text in column], field)
            """;

    @TempDir
    private static Path folder;

    private static String[] recording;
    private static String job;

    @BeforeAll
    static void writeInput() throws IOException {
        recording = NistRecording.write(folder);
        job = "--job=" + Files.writeString(folder.resolve("job.yaml"), """
                channels: [{signals: [{name: nist}, {name: narrow, decimate: 4}], estimators: [{every: 1s}]}]
                """);
    }

    @Test
    void anArrayHasTheRowsOfTheCsv() {
        String python = Prerequisites.python("numpy").toString();
        ProcessBuilder command = new ProcessBuilder(python, "-c", COMPARISON).directory(folder.toFile());
        for (List<String> flags : List.of(List.of("--every=10"), List.of(job), List.of(job, "--window=10s"))) {
            String name = "table-" + command.command().size();
            for (String format : List.of("csv", "npy")) {
                Stream<String> output = Stream.of("--as=" + format, "--out=" + folder.resolve(name + "." + format));
                Cli.Result result =
                        estimate(Stream.concat(flags.stream(), output).toArray(String[]::new));
                assertThat(result.exitCode()).as(result::err).isZero();
                assertThat(result.out()).isEmpty();
            }
            command.command().add(name);
        }

        try (ChildProcess comparison = ChildProcess.start(command)) {
            assertThat(comparison.awaitExit()).as(comparison::err).isZero();
        }
    }

    @Test
    void thePhaseIsTheSumOfTheFractionalFrequencies() {
        double[] fractions = TestReadings.nistThousand();
        double[] expected = new double[fractions.length + 1];
        for (int i = 0; i < fractions.length; i++) {
            expected[i + 1] = expected[i] + fractions[i];
        }

        String phase = estimate("--as=phase", "--nominal-hz=1").out();

        assertThat(phase.lines()
                        .filter(line -> !line.startsWith("#"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(expected, within(1e-7));
    }

    @Test
    void aTdmTakesOneSignalOfSeveral() {
        Cli.Result both = estimate(job, "--as=tdm");
        Cli.Result one = estimate(job, "--as=tdm", "--signal=nist");

        assertThat(both.out()).isEmpty();
        assertThat(both.err()).contains("here are 'nist' and 'narrow'; pick one with --signal");
        assertThat(one.out())
                .contains("PARTICIPANT_2 = nist\n", "RECEIVE_FREQ_1 = 2024-05-01T12:16:39.5000 ")
                .endsWith("DATA_STOP\n");
    }

    @Test
    void theRecordingIsNeverOverwritten() {
        assertThat(estimate("--out=" + recording[0]).err()).contains("would overwrite the input");
    }

    private static Cli.Result estimate(String... flags) {
        return NistRecording.run("estimate", recording, flags);
    }
}
