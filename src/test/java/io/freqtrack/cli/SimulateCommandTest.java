package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "--signal tone --offset-hz -300, -300, -300",
        "--signal tone --offset-hz -300 --format ci16_le, -300, -300",
        "--signal sweep --offset-hz 100 --deviation-hz 50 --period 500ms, 50, 150",
        "--signal fsk --deviation-hz 200 --baud 20, 600, 1000",
        "--signal doppler --offset-hz 0 --deviation-hz 100 --period 2s, -97, 97",
        "--signal run3, 3200, 3200"
    })
    void estimateReadsTheFileBackWithNoFlags(String flags, double lowestHz, double highestHz) {
        simulate("a.sigmf-meta", flags + " --sample-rate 8k --center 433.92M --seconds 2 --snr-db 80");

        List<Double> hertz = estimate("a.sigmf-meta").stream()
                .filter(row -> row[4].equals("true"))
                .map(row -> Double.parseDouble(row[3]) - 433.92e6)
                .sorted()
                .toList();

        assertThat(hertz).hasSizeGreaterThan(15_800);
        assertThat(hertz.get(0)).isCloseTo(lowestHz, within(1.0));
        assertThat(hertz.get(hertz.size() - 1)).isCloseTo(highestHz, within(1.0));
    }

    @Test
    void thePapersSweepsAreKeptApartInAFileToo() {
        simulate("a.sigmf-data", "--signal run5 --sample-rate 1k --seconds 3");

        List<String[]> settled = estimate("a.sigmf-data").stream()
                .filter(row -> row[4].equals("true"))
                .toList();

        assertThat(settled).hasSizeGreaterThan(2600).allSatisfy(row -> {
            double sinceStart = Double.parseDouble(row[0]) % 1001;
            assertThat(Double.parseDouble(row[2])).isCloseTo(-400 + 800 * sinceStart / 999, within(1e-3));
        });
    }

    @Test
    void eachChannelHasItsOwnFileAndNoiseAndTheSeedRepeatsThem() throws IOException {
        Cli.Result result = simulate("a.sigmf-meta", "--channels 3 --seconds 0.1");
        byte[] first = Files.readAllBytes(directory.resolve("a-1.sigmf-data"));

        assertThat(result.out().lines()).hasSize(3).last().asString().endsWith("a-3.sigmf-meta");
        assertThat(first).hasSize(4800 * 8).isNotEqualTo(Files.readAllBytes(directory.resolve("a-2.sigmf-data")));
        simulate("a.sigmf-meta", "--channels 3 --seconds 0.1");
        assertThat(directory.resolve("a-1.sigmf-data")).hasBinaryContent(first);
    }

    @Test
    void theMainsAreRealAudioThatEstimateFollowsAsTheTruthSays() throws IOException {
        Path truth = directory.resolve("truth.csv");
        simulate(
                "a.sigmf-meta",
                "--signal mains --sample-rate 1k --deviation-hz 0.5 --seconds 0.5min --cn0-db-hz 70"
                        + " --start-time 2025-03-01T10:15:00Z --truth " + truth);
        List<String> rows = Files.readAllLines(truth);
        String[] atTenSeconds = rows.get(101).split(",", -1);

        assertThat(directory.resolve("a.sigmf-meta")).content().contains("ri16_le", "2025-03-01T10:15:00Z");
        assertThat(rows).hasSize(1 + 300);
        assertThat(atTenSeconds).containsExactly("1", "", "10", atTenSeconds[3], "70", "2025-03-01T10:15:10Z");
        assertThat(estimate("a.sigmf-meta", "--tune", "50", "--decimate", "50", "--length", "9"))
                .filteredOn(row -> Math.abs(Double.parseDouble(row[1]) - 10) < 0.05)
                .isNotEmpty()
                .allSatisfy(row -> assertThat(Double.parseDouble(row[3]))
                        .isCloseTo(Double.parseDouble(atTenSeconds[3]), within(0.005)));
    }

    @Test
    void theTruthReplacesNoOtherFile() throws IOException {
        Path truth = Files.writeString(directory.resolve("notes.csv"), "precious");
        assertThat(Cli.run(arguments("a.sigmf-meta", "--truth " + truth)).err()).contains("choose another --truth");
        assertThat(truth).hasContent("precious");
    }

    /** The digests are of what release 0.1.0 wrote. Integer formats hide the last bit of a machine's sine. */
    @ParameterizedTest
    @CsvSource({
        "--signal fsk --burst 100ms --format cu8, e08d2bf467498cc32edbf1d97f4f738c4cd5392f5c14fd74519885b4c3bfd8a9",
        "--signal doppler --format ci16_le --period 1s, 090265f1809f90da807b051af81ab1a947c986360e5b90f419e2875da7662df4"
    })
    void releasedFlagsGiveTheReleasedSamples(String flags, String sha256) {
        simulate("a.sigmf-meta", flags + " --seconds 1");
        assertThat(directory.resolve("a.sigmf-data")).hasDigest("SHA-256", sha256);
    }

    @Test
    void aRecordingThatIsNoSimulationIsKept() throws IOException {
        Files.writeString(directory.resolve("a-2.sigmf-data"), "precious");

        Cli.Result result = Cli.run(arguments("a.sigmf-meta", "--channels 2"));

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("a-2.sigmf-data is there and is no simulation");
        assertThat(directory.toFile().list()).containsExactly("a-2.sigmf-data");
        assertThat(directory.resolve("a-2.sigmf-data")).hasContent("precious");
    }

    @Test
    void inRealTimeItIsNeverAheadOfTheClockAndStopsInGoodOrder() throws Exception {
        Path data = directory.resolve("a.sigmf-data");
        long startNanos = System.nanoTime();
        try (ChildProcess simulate = Cli.start(arguments("a.sigmf-meta", "--realtime --sample-rate 1k"))) {
            await().atMost(Duration.ofMinutes(1)).until(() -> data.toFile().length() >= 500 * 8);
            long samples = Files.size(data) / 8;
            assertThat(samples).isLessThanOrEqualTo((System.nanoTime() - startNanos) / 1_000_000);
            assertThat(simulate.terminate()).isZero();
            assertThat(simulate.err()).contains("Simulated " + Files.size(data) / 8 + " samples");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    a.cf32 | --seed 1 | must end in .sigmf-meta or .sigmf-data
                    no/a.sigmf-meta | --seed 1 | no such file or directory
                    a.sigmf-meta | --signal bpsk | come by --modulation
                    a.sigmf-meta | --format cs16 | got 'cs16'; that is ci16_le here
                    a.sigmf-meta | --format FC32 | got 'FC32'; that is cf32_le here
                    a.sigmf-meta | --signal run8 | --signal must be tone, sweep
                    a.sigmf-meta | --baud 50 | --baud applies only to fsk, bpsk, qpsk, not to tone
                    a.sigmf-meta | --signal run1 --offset-hz 5 | --offset-hz applies only to
                    a.sigmf-meta | --offset-hz 30k | from -24000 to 24000, got 30000
                    a.sigmf-meta | --signal fsk --baud 50k | at most the sample rate
                    a.sigmf-meta | --pause 1s | --pause needs --burst
                    a.sigmf-meta | --channels 0 | --channels must be from 1
                    a.sigmf-meta | --sample-rate 0 | --sample-rate must be from
                    a.sigmf-meta | --seconds 0 | --seconds
                    a.sigmf-meta | --seconds 2x | is not a duration with its unit
                    a.sigmf-meta | --format ri16_le --offset-hz -5 | from 0 to 24000, got -5
                    a.sigmf-meta | --format ri16_le --signal fsk --offset-hz 1k | to stay in their band
                    a.sigmf-meta | --signal crowded --snr-db 3 | has its own level
                    a.sigmf-meta | --signal crowded --sample-rate 500 | raise --sample-rate
                    a.sigmf-meta | --snr-db 3 --cn0-db-hz 40 | leave one out
                    a.sigmf-meta | --modulation am | must be bpsk, qpsk or morse
                    a.sigmf-meta | --modulation bpsk --wpm 5 | --wpm applies only to morse
                    a.sigmf-meta | --start-time 2025-03-01 | with its zone
                    a.sigmf-meta | --block-samples 1M | from 1 to 125000
                    a.sigmf-meta | --job job.yaml | leave out --job
                    """)
    void aMistakeGetsOneLineAndNoFile(String out, String flags, String message) {
        Cli.Result result = Cli.run(arguments(out, flags));
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains(message).hasLineCount(1);
        assertThat(directory).isEmptyDirectory();
    }

    private String[] arguments(String out, String flags) {
        List<String> arguments = new ArrayList<>(
                List.of("simulate", "--out", directory.resolve(out).toString()));
        arguments.addAll(List.of(flags.split(" ", -1)));
        return arguments.toArray(String[]::new);
    }

    private Cli.Result simulate(String out, String flags) {
        return succeeded(Cli.run(arguments(out, flags)));
    }

    private List<String[]> estimate(String file, String... flags) {
        List<String> arguments =
                new ArrayList<>(List.of("estimate", directory.resolve(file).toString()));
        arguments.addAll(List.of(flags));
        return succeeded(Cli.run(arguments.toArray(String[]::new)))
                .out()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static Cli.Result succeeded(Cli.Result result) {
        assertThat(result.exitCode()).as(result.err()).isZero();
        return result;
    }
}
