package io.freqtrack.cli;

import static io.freqtrack.recording.Samples.RATE_HZ;
import static io.freqtrack.recording.Samples.TONE_HZ;
import static io.freqtrack.recording.Samples.sigmf;
import static io.freqtrack.recording.Samples.tone;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.cli.EstimateCsv.Row;
import io.freqtrack.recording.WavBuilder;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateCommandTest {
    private static final int COUNT = 4800;
    private static final byte[] TONE = tone("cf32_le", 1, COUNT);

    @TempDir
    Path folder;

    @Test
    void rowsBeginWithTheSecondSampleAndStandWhereTheyDescribe() throws IOException {
        EstimateCsv csv = EstimateCsv.of(write("tone_48k.cf32", TONE), "--smoother rec --length 25");

        assertThat(csv.rows()).hasSize(COUNT - 1).allMatch(row -> row.seconds() == row.sample() / RATE_HZ);
        assertThat(csv.rows().get(0).sample()).isEqualTo(1 - 12.5);
        assertThat(csv.rows().get(0).settled()).isFalse();
        assertTone(csv, TONE_HZ, 1e-3);
        assertThat(csv.err()).contains("cf32_le, from the extension", "48000 Hz, from the name", "unknown, so 0 Hz");
    }

    @Test
    void warnsOfANominalFrequencyOutsideTheBand() throws IOException {
        Path file = write("tone_48k.cf32", TONE);

        assertThat(EstimateCsv.run(file, "--window 1s --nominal-hz 144.001M").err())
                .contains("--nominal-hz 144001000 is outside the usable band", "--center");
        assertThat(EstimateCsv.run(file, "--window 1s --nominal-hz 144.001M --center 144M")
                        .err())
                .doesNotContain("outside");
    }

    @Test
    void aSignalEndsAPipeInGoodOrder() throws IOException {
        try (ChildProcess estimate =
                Cli.start("estimate", "-", "--format", "cf32_le", "--sample-rate", "48k", "--window", "1h")) {
            estimate.process().getOutputStream().write(TONE);
            estimate.process().getOutputStream().flush();
            estimate.awaitErr("48000 Hz");

            // Unlike Process.destroy, this leaves the pipe open.
            estimate.process().toHandle().destroy();

            assertThat(estimate.awaitExit()).isZero();
            assertThat(estimate.out().lines()).hasSize(2);
        }
    }

    @Test
    void helpAsACommandGivesTheHelp() {
        assertThat(Cli.run("help", "estimate")).isEqualTo(Cli.run("estimate", "--help"));
    }

    @Test
    void aPipeGivesWhatTheFileGives() throws IOException {
        Cli.Result piped = Cli.run(TONE, "estimate", "-", "--format", "cf32_le", "--sample-rate", "48k");

        assertThat(piped.out())
                .isEqualTo(EstimateCsv.run(write("tone_48k.cf32", TONE), "").out());
    }

    @Test
    void faintUnsignedBytesMatchTheSameValuesAsFloats() throws IOException {
        byte[] bytes = tone("cu8", 4.0 / 128, COUNT);
        ByteBuffer floats = ByteBuffer.allocate(4 * bytes.length).order(ByteOrder.LITTLE_ENDIAN);
        for (byte code : bytes) {
            floats.putFloat((Byte.toUnsignedInt(code) - 127.5f) / 128);
        }

        EstimateCsv csv = EstimateCsv.of(write("tone_48k.cu8", bytes), "--smoother rec --length 48");

        assertTone(csv, TONE_HZ, 1e-6);
        assertThat(csv.rows())
                .isEqualTo(EstimateCsv.of(write("tone_48k.cf32", floats.array()), "--smoother rec --length 48")
                        .rows());
    }

    @ParameterizedTest
    @CsvSource({"868.825M, 868826000", "10489750001, 10489751001"})
    void aLargeCentreLosesNoHertz(String center, double frequencyHz) throws IOException {
        byte[] bytes = tone("cf64_le", 1, COUNT);

        assertThat(EstimateCsv.of(write("tone_48k.cf64", bytes), "--center " + center)
                        .settledHz())
                .containsOnly(frequencyHz);
        assertThat(EstimateCsv.of(write("tone_" + center + "Hz_48k.cf64", bytes), "")
                        .settledHz())
                .containsOnly(frequencyHz);
    }

    @Test
    void aMonoWavGivesItsPositiveFrequencyAndStatesTheUsableBand() throws IOException {
        byte[] wav = new WavBuilder()
                .fmt(WavBuilder.PCM, 1, RATE_HZ, 16)
                .data(tone("ri16_le", 0.9, COUNT))
                .build();

        EstimateCsv csv = EstimateCsv.of(write("tone_1000Hz.wav", wav), "");

        assertTone(csv, TONE_HZ, 0.1);
        assertThat(csv.err()).containsPattern("band +\\d{3}(\\.\\d+)? to 23\\d{3}(\\.\\d+)? Hz");
    }

    @ParameterizedTest
    @ValueSource(strings = {"complex", "angle", "unwrapped", "weighted"})
    void amplitudeDoesNotMatter(String domain) throws IOException {
        String flags = "--domain " + domain;
        List<Row> unit = EstimateCsv.of(write("a_48k.cf32", TONE), flags).rows();
        for (double amplitude : new double[] {1e-25, 1e25}) {
            List<Row> rows = EstimateCsv.of(write("a_48k.cf32", tone("cf32_le", amplitude, COUNT)), flags)
                    .rows();

            assertThat(rows).hasSameSizeAs(unit);
            for (int i = 0; i < rows.size(); i++) {
                // A float's rounding turns a sample by up to 6e-8 rad, which is 5e-4 Hz at this rate.
                assertThat(rows.get(i).offsetHz()).isCloseTo(unit.get(i).offsetHz(), within(2e-3));
            }
        }
    }

    @Test
    void lostSamplesAndRetunesLeaveNoFalseEstimate() throws IOException {
        ByteArrayOutputStream stored = new ByteArrayOutputStream();
        stored.write(TONE, 0, 8 * 1000);
        stored.write(TONE, 8 * 1012, TONE.length - 8 * 1012);
        write("a.sigmf-data", stored.toByteArray());
        Path file = write(
                "a.sigmf-meta",
                sigmf(
                        "'datatype': 'cf32_le', 'sample_rate': 48000",
                        "{'sample_start': 0, 'frequency': 1e6}",
                        "{'sample_start': 1000, 'global_index': 1012, 'frequency': 1e6}",
                        "{'sample_start': 3000, 'global_index': 3012, 'frequency': 2e6}"));

        EstimateCsv csv = EstimateCsv.of(file, "--smoother rec");

        assertThat(csv.bursts())
                .extracting(
                        burst -> burst.get(0).sample() + 11.5,
                        burst -> Math.round(burst.get(0).frequencyHz()))
                .extracting(Object::toString)
                .containsExactly("(0.0, 1001000L)", "(1012.0, 1001000L)", "(3012.0, 2001000L)");
        assertThat(csv.rows()).allMatch(row -> Math.abs(row.offsetHz() - TONE_HZ) < 0.01);
        assertThat(csv.err()).contains("12 samples were lost or not finite, in 1 gap");
    }

    @Test
    void warnsOfAFileThatIsCutShortOrSilent() throws IOException {
        EstimateCsv cut = EstimateCsv.of(write("a_48k.cf32", Arrays.copyOf(TONE, TONE.length - 3)), "");
        EstimateCsv silent = EstimateCsv.of(write("a_48k.cf32", new byte[8000]), "");

        assertThat(cut.rows()).hasSize(COUNT - 2);
        assertThat(cut.err()).contains("warning", "middle of a sample");
        assertThat(silent.rows()).isEmpty();
        assertThat(silent.err()).contains("no signal");
    }

    @Test
    void windowsSummariseTheSettledTrack() throws IOException {
        Path file = write("a_48k.cf32", TONE);
        long settled = EstimateCsv.of(file, "").settledHz().size();

        List<String> lines = EstimateCsv.run(
                        file, "--window 50ms --nominal-hz 998 --start-time 2025-03-01T11:15:00+01:00")
                .out()
                .lines()
                .toList();

        assertThat(lines).hasSize(3);
        assertThat(lines.get(0))
                .startsWith("window_start,window_end,seconds,count,mean_hz,std_dev_hz,min_hz,max_hz,rmse_hz");
        assertThat(lines.get(2)).startsWith("2025-03-01T10:15:00.050Z,2025-03-01T10:15:00.100Z,0.05,");
        assertThat(lines.stream()
                        .skip(1)
                        .mapToLong(line -> Long.parseLong(line.split(",", -1)[3]))
                        .sum())
                .isEqualTo(settled);
        assertThat(Double.parseDouble(lines.get(2).split(",", -1)[8])).isCloseTo(2, within(1e-3));
    }

    @Test
    void aSlowRecordingMayHaveMoreWindowsThanOneBlockCanClose() throws IOException {
        Cli.Result result = EstimateCsv.run(write("a_1sps.cs8", tone("ci8", 0.9, 20_000)), "--window 1s");

        assertThat(result.exitCode()).isZero();
        assertThat(result.out().lines().count()).isGreaterThan(19_800);
    }

    @Test
    void drawsTheTrackBesideTheCsv() throws IOException {
        Path picture = folder.resolve("track.png");

        EstimateCsv csv = EstimateCsv.of(write("a_48k.cf32", TONE), "--plot " + picture);

        assertThat(csv.rows()).hasSize(COUNT - 1);
        assertThat(ImageIO.read(picture.toFile()).getWidth()).isGreaterThan(500);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --tune 30k                | --tune must be from -24000 to 24000
            --tune -30k               | --tune must be from -24000 to 24000
            --tune here               | --tune must be auto or a number
            --decimate 0              | --decimate must be from 1 to 65536
            --squelch-db 2000         | --squelch-db must be from
            --format rf32_le --swap-iq | --swap-iq needs I and Q
            --format float            | --format must be a SigMF datatype
            --sample-rate 0           | --sample-rate
            --center 1e17             | --center
            --start-time yesterday    | --start-time must be now, or a time
            --file-channel 1          | --file-channel must be 0
            --recording b             | leave --recording out
            --length 2                | --length of erl must be from 3
            --nominal-hz 50           | add --window
            --window 0s               | --window
            --plot track.gif          | .png or .svg
            --out track.png           | estimate draws with --plot
            --out track.npy           | add --as npy
            --length 0.5              | a duration needs its unit
            --channel 1               | with --file-channel
            --rate 48k                | Did you mean --sample-rate?
            second.wav                | One argument too many: 'second.wav'
            """)
    void aBadFlagExits2WithOneMessageAndNoRows(String flags, String message) throws IOException {
        Cli.Result result = EstimateCsv.run(write("a_48k.cf32", TONE), flags);

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err().lines()).singleElement().asString().contains(message);
    }

    @Test
    void stopsQuietlyWhenItsReaderHasGone() {
        InputStream endless = new InputStream() {
            private int at;

            @Override
            public int read() {
                at = (at + 1) % TONE.length;
                return Byte.toUnsignedInt(TONE[at]);
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                Arrays.fill(into, offset, offset + length, (byte) read());
                return length;
            }
        };
        PrintStream closed = new PrintStream(OutputStream.nullOutputStream());
        closed.close();
        ByteArrayOutputStream err = new ByteArrayOutputStream();

        int exitCode = Main.run(
                new String[] {"estimate", "-", "--format", "cu8", "--sample-rate", "48k"},
                endless,
                closed,
                new PrintStream(err, true, UTF_8));

        assertThat(exitCode).isZero();
        assertThat(err.toString(UTF_8).lines()).last().asString().startsWith("  start");
    }

    @Test
    void readsAFileLargerThanItsHeapWithoutLoadingTheHeavyLibraries() throws IOException {
        Path file = folder.resolve("long_48k.cf32");
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int i = 0; i < 2000; i++) {
                out.write(TONE);
            }
        }
        Path classes = folder.resolve("classes.txt");
        List<String> jvm = List.of("-Xmx48m", "-Xlog:class+load:file=" + classes);

        try (ChildProcess child = Cli.start(jvm, Map.of(), "estimate", file.toString(), "--every", "4800")) {
            EstimateCsv csv = EstimateCsv.of(new Cli.Result(child.awaitExit(), child.out(), child.err()));

            assertThat(csv.rows()).hasSize(2000);
        }
        assertThat(Files.readString(classes))
                .contains(" " + SampleFormat.class.getName())
                .doesNotContainPattern(" (org\\.apache|org\\.slf4j|com\\.fasterxml|java\\.awt)\\.");
    }

    private static void assertTone(EstimateCsv csv, double hz, double toleranceHz) {
        DoubleSummaryStatistics settled =
                csv.settledHz().stream().mapToDouble(value -> value).summaryStatistics();
        assertThat(settled.getCount()).isGreaterThan(COUNT * 3 / 4);
        assertThat(settled.getMin()).isCloseTo(hz, within(toleranceHz));
        assertThat(settled.getMax()).isCloseTo(hz, within(toleranceHz));
    }

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }
}
