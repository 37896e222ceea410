package io.freqtrack.cli;

import static io.freqtrack.testing.Prerequisites.recording;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.cli.EstimateCsv.Row;
import io.freqtrack.config.JobFile;
import io.freqtrack.local.LocalJob;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Off-air recordings through {@code ingest} and one job, whose rules are those of the job files that ship. */
class RecordingsThroughTheJobIT {
    private static final String DCF77 = "20171127T104156Z_77500_%s_iq.wav";

    private static final String FT8 = "191111_110115.wav";

    /** The middles of the three strongest stations in it, in Hz. */
    private static final List<Integer> STATIONS = List.of(1257, 345, 2081);

    @TempDir
    static Path folder;

    private static String jobFile;
    private static TestTopics.Output output;

    @BeforeAll
    static void runTheJob() throws IOException {
        Path fsk = recording("fsk.complex");
        TestTopics topics = TestBroker.shared().newTopics();
        String rules = "channels:\n  - {match: urh, window: 1h}\n" + stationsRule() + rulesOf("time-signal")
                + rulesOf("mains") + rulesOf("fsk-bursts");
        jobFile = topics.jobFile(folder, rules).toString();

        ingest(fsk, "urh", "--sample-rate", "1");
        ingest(recording(DCF77.formatted("DF0KL")), "dcf77-DF0KL");
        ingest(recording(DCF77.formatted("HB9RYZ")), "dcf77-HB9RYZ");
        ingest(recording("001_ref.wav"), "mains-1", "--start-time", "1970-01-01T00:00:00Z");
        ingest(recording("dmr_call_48k.sigmf-meta"), "fsk-dmr");
        ingest(recording(FT8), "ft8");
        long ingestedMillis = System.currentTimeMillis();
        try (LocalJob job = LocalJob.start(JobFile.load(Path.of(jobFile)), folder.resolve("state"), line -> {})) {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> job.caughtUpMillis().orElse(0) > ingestedMillis);
            job.stop();
        }
        output = topics.readAfterStop();
    }

    @Test
    void nothingIsADeadLetter() {
        assertThat(output.deadLetters()).isEmpty();
    }

    @Test
    void tailGivesTheBitsAndTheVeryNumbersOfEstimate() throws IOException {
        Cli.Result tail = Cli.run(
                "tail",
                "tracks",
                "--job",
                jobFile,
                "--channel",
                "urh",
                "--from-beginning",
                "--exit-when-idle",
                "100ms");
        List<Row> rows =
                EstimateCsv.of(recording("fsk.complex"), "--sample-rate 1").rows();

        ObjectMapper json = new ObjectMapper();
        List<Double> offsets = new ArrayList<>();
        for (String line : tail.out().lines().toList()) {
            JsonNode track = json.readTree(line);
            assertThat(track.get("firstSample").asDouble())
                    .isCloseTo(rows.get(offsets.size()).sample(), within(1e-9));
            track.get("offsetsHz").forEach(offset -> offsets.add(offset.asDouble()));
        }

        assertThat(offsets).isEqualTo(rows.stream().map(Row::offsetHz).toList());
        assertThat(OffAirRecordingsTest.fskBits(rows.get(0).sample(), offsets))
                .isEqualTo(OffAirRecordingsTest.FSK_BITS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"DF0KL", "HB9RYZ"})
    void dcf77HasTheWindowsOfEstimateAndAnRmseUnder20Millihertz(String station) {
        List<Window> windows = windowsOf("dcf77-" + station);
        String flags = "--decimate 120 --length 100 --every 10 --window 10s --nominal-hz 77500";
        Stream<String> rows = EstimateCsv.run(recording(DCF77.formatted(station)), flags)
                .out()
                .lines()
                .skip(1);

        double squares = windows.stream()
                .mapToDouble(window -> window.count() * Math.pow(window.rmseHz(), 2))
                .sum();
        long count = windows.stream().mapToLong(Window::count).sum();
        assertThat(count).isGreaterThan(200);
        assertThat(Math.sqrt(squares / count)).isLessThanOrEqualTo(0.02);
        assertThat(windows.stream().map(Window::rmseHz))
                .containsExactlyElementsOf(
                        rows.map(row -> Double.valueOf(row.split(",", -1)[8])).toList());
    }

    @Test
    void mainsWindowsFollowTheGridToTheEndOfTheRecording() {
        List<Window> windows = windowsOf("mains-1");

        assertThat(windows).hasSize(49);
        assertThat(windows.get(3).startMillis()).isEqualTo(30_000);
        assertThat(windows.get(3).meanHz()).isCloseTo(50.038, within(0.002));
        assertThat(windows.get(22).biasHz()).isCloseTo(-0.027, within(0.002));
    }

    @Test
    void threeStationsOfOneChannelHaveTheVeryNumbersOfThreeCallsOfEstimate() {
        List<String[]> byJobFile = EstimateCsv.run(recording(FT8), "--channel ft8 --job " + jobFile)
                .out()
                .lines()
                .map(line -> line.split(","))
                .toList();

        assertThat(byJobFile.get(0))
                .containsExactly(
                        "signal", "estimator", "sample", "seconds", "offset_hz", "frequency_hz", "settled", "time");
        for (int hz : STATIONS) {
            List<Double> alone = EstimateCsv.of(
                            recording(FT8),
                            "--tune " + hz + " --decimate 100 --smoother kay --length 120ms --every 40ms")
                    .rows()
                    .stream()
                    .map(Row::offsetHz)
                    .toList();
            assertThat(alone).hasSizeGreaterThan(300);
            assertThat(output.tracks().stream()
                            .filter(track -> track.channel().equals("ft8/at-" + hz))
                            .flatMapToDouble(track -> Arrays.stream(track.offsetsHz()))
                            .boxed()
                            .toList())
                    .isEqualTo(alone);
            assertThat(byJobFile.stream()
                            .filter(row -> row[0].equals("at-" + hz))
                            .map(row -> Double.valueOf(row[4]))
                            .toList())
                    .isEqualTo(alone);
        }
    }

    @Test
    void eachDmrBurstBeginsATrack() {
        assertThat(output.tracks().stream()
                        .filter(track -> track.channel().equals("fsk-dmr"))
                        .map(Track::startsAfter))
                .filteredOn(cause -> cause != null)
                .hasSize(26);
    }

    /** The last of them is final only if {@code ingest} marked the end: the job keeps its state when it stops. */
    private static List<Window> windowsOf(String channel) {
        return output.windows().stream()
                .filter(window -> window.channel().equals(channel) && !window.partial())
                .toList();
    }

    private static String stationsRule() {
        return STATIONS.stream()
                .map(hz -> "{name: at-" + hz + ", tune: " + hz + "}")
                .collect(Collectors.joining(
                        ", ",
                        "  - {match: ft8, decimate: 100, estimators: [{smoother: kay, length: 120ms, every: 40ms}], signals: [",
                        "]}\n"));
    }

    private static String rulesOf(String job) throws IOException {
        String text = Files.readString(Path.of("jobs", job + ".yaml"));
        return text.substring(text.indexOf("\nchannels:") + "\nchannels:".length());
    }

    private static void ingest(Path file, String channel, String... flags) {
        List<String> args = new ArrayList<>(List.of("ingest", file.toString(), "--channel", channel, "--job", jobFile));
        args.addAll(List.of(flags));
        Cli.Result result = Cli.run(args.toArray(String[]::new));
        assertThat(result.exitCode()).as(result.err()).isZero();
    }
}
