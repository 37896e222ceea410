package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.freqtrack.scan.Survey;
import io.freqtrack.testing.Cli;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScanCommandTest {
    @TempDir
    Path folder;

    private static Cli.Result run(String line) {
        Cli.Result result = Cli.run(line.split(" +"));
        assertThat(result.exitCode()).as(result.err()).isZero();
        return result;
    }

    private static List<JsonNode> signals(Cli.Result result) throws IOException {
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(result.out())
                .readAll();
    }

    private static Synthetic twoSignals(double seconds) {
        return new Synthetic(8000, seconds)
                .signal(time -> 0.2, time -> -2000 + 3 * time)
                .signal(time -> time > 1 && time < 4 ? 0.1 : 0, Synthetic.symbols(50, 1000, 1425))
                .noise(0.02);
    }

    @Test
    void itMeasuresEachSignal() throws IOException {
        List<JsonNode> signals =
                signals(run("scan --json --center 7M " + twoSignals(6).in(folder, "cf32_le")));

        assertThat(signals).extracting(signal -> signal.get("kind").asText()).containsExactly("carrier", "fsk");
        assertThat(signals.get(0).get("frequencyHz").asDouble()).isCloseTo(7e6 - 1991, within(0.5));
        assertThat(signals.get(0).get("driftHzPerSecond").asDouble()).isCloseTo(3, within(0.1));
        assertThat(signals.get(0).get("cn0DbHz").asDouble()).isCloseTo(59, within(2.0));
        assertThat(signals.get(1).get("frequencyHz").asDouble()).isCloseTo(7e6 + 1212, within(30.0));
        assertThat(signals.get(1).get("bandwidthHz").asDouble()).isBetween(425.0, 750.0);
        assertThat(signals.get(1).get("startSeconds").asDouble()).isCloseTo(1, within(0.05));
        assertThat(signals.get(1).get("endSeconds").asDouble()).isCloseTo(4, within(0.05));
    }

    @Test
    void autoGivesTheNumbersOfTheRuleAndOfTheFlags() throws IOException {
        String input = twoSignals(6).in(folder, "cf32_le");
        Path job = Files.writeString(
                folder.resolve("job.yaml"), run("scan --rule " + input).out());
        Cli.Result auto = run("estimate --auto " + input);

        assertThat(auto.out())
                .startsWith("signal,estimator,")
                .isEqualTo(run("estimate --job " + job + " " + input).out());
        assertThat(auto.err()).doesNotContain("warning");
        for (JsonNode signal : signals(run("scan --json " + input))) {
            List<String> flags = new ArrayList<>();
            signal.get("flags").forEach(flag -> flags.add(flag.asText()));
            assertThat(auto.err()).contains(String.join(" ", flags));
            assertThat(auto.out()
                            .lines()
                            .filter(row -> row.startsWith(signal.get("name").asText() + ","))
                            .map(row -> row.replaceAll("^[^,]*,[^,]*,|,[^,]*$", "")))
                    .hasSizeGreaterThan(20)
                    .containsExactlyElementsOf(run("estimate " + input + " " + String.join(" ", flags))
                            .out()
                            .lines()
                            .skip(1)
                            .toList());
        }
    }

    @Test
    void flagsThatAreGivenWin() {
        Cli.Result result = run("estimate --auto --signal fsk2 --smoother erl --length 7 "
                + twoSignals(6).in(folder, "cf32_le"));

        assertThat(result.out().lines().skip(1)).isNotEmpty().allMatch(row -> row.startsWith("fsk2,erl-unwrapped-7,"));
    }

    @Test
    void aPipeLosesNoneOfTheSecondsThatAreScanned() {
        Cli.Result result = Cli.run(
                twoSignals(16).bytes("cf32_le"),
                "estimate - --format cf32_le --sample-rate 8k --auto --signal carrier1".split(" "));
        List<String[]> rows = result.out()
                .lines()
                .skip(1)
                .map(row -> row.split(","))
                .filter(row -> row[6].equals("true"))
                .toList();

        assertThat(result.err()).contains("only 10 s were looked at");
        assertThat(Double.parseDouble(rows.get(0)[3])).isLessThan(1.5);
        assertThat(Double.parseDouble(rows.get(rows.size() - 1)[3])).isGreaterThan(14.5);
        assertThat(rows)
                .allSatisfy(row -> assertThat(Double.parseDouble(row[4]))
                        .isCloseTo(-2000 + 3 * Double.parseDouble(row[3]), within(0.1)));
    }

    @Test
    void theBandLimitsTheList() throws IOException {
        assertThat(signals(run("scan --json --band 0:3k " + twoSignals(6).in(folder, "cf32_le"))))
                .extracting(signal -> signal.get("name").asText())
                .containsExactly("fsk1");
    }

    @ParameterizedTest
    @CsvSource({"2, 0.1", "2, 0", "0.001, 0.1"})
    void noSignalIsNoLine(double seconds, double noise) {
        String input = new Synthetic(8000, seconds).noise(noise).in(folder, "cf32_le");

        assertThat(run("scan --json " + input).out()).isEmpty();
        assertThat(run("estimate --auto " + input)).satisfies(result -> {
            assertThat(result.out().lines()).singleElement().asString().startsWith("signal,estimator,");
            assertThat(result.err()).contains("no signal");
        });
    }

    @Test
    void aLaggingQuadratureIsNamedAndCured() throws IOException {
        Synthetic card = new Synthetic(48_000, 1).tone(0.3, 15_000).noise(0.01);
        System.arraycopy(card.im, 0, card.im, 1, card.im.length - 1);
        Cli.Result result = run("scan --json " + card.in(folder, "ci16_le"));

        assertThat(result.err()).contains("a mirror image rivals the signal", "Q lags I by 1 sample", "--iq-skew 1");
        assertThat(signals(result)).singleElement().satisfies(signal -> {
            assertThat(signal.get("frequencyHz").asDouble()).isCloseTo(15_000, within(1.0));
            assertThat(signal.get("flags").toString()).contains("\"--iq-skew\",\"1\"");
        });
    }

    @Test
    void itTellsClippingAndASpikeAtTheCentre() {
        assertThat(run("scan "
                                + new Synthetic(8000, 2)
                                        .tone(1.5, 1013)
                                        .noise(0.01)
                                        .in(folder, "cu8"))
                        .err())
                .contains("are clipped");
        assertThat(run("scan "
                                + new Synthetic(8000, 2)
                                        .tone(0.99, 1013)
                                        .noise(0.001)
                                        .in(folder, "ci16_le"))
                        .err())
                .doesNotContain("note:");
        assertThat(run("scan " + new Synthetic(8000, 2).tone(0.1, 0).noise(0.01).in(folder, "cu8"))
                        .err())
                .contains("DC spike");
    }

    @Test
    void aLongFileIsSeenInPiecesThatIncludeItsLoudestBurst() throws IOException {
        Path file = folder.resolve("long.cs8");
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.setLength(2L * 5 * Survey.MOST_SAMPLES);
            out.seek(2L * 21_000_000);
            out.write(
                    new Synthetic(1_000_000, 0.1).tone(0.3, 123_000).noise(0.03).bytes("ci8"));
        }
        Cli.Result result = run("scan --json --sample-rate 1M " + file);

        assertThat(result.err()).contains("of 41.9 s were looked at");
        assertThat(signals(result)).singleElement().satisfies(signal -> {
            assertThat(signal.get("frequencyHz").asDouble()).isCloseTo(123_000, within(10.0));
            assertThat(signal.get("startSeconds").asDouble()).isCloseTo(21, within(0.01));
        });
    }

    @Test
    void itDrawsTheWaterfall() throws IOException {
        String input = twoSignals(6).in(folder, "cf32_le");
        Cli.Result result = run("scan --plot " + folder.resolve("band.png") + " " + input);
        run("scan --plot " + folder.resolve("band.svg") + " " + input);

        assertThat(result.out()).contains("frequency Hz", "carrier1", "--decimate");
        assertThat(ImageIO.read(folder.resolve("band.png").toFile()).getWidth()).isEqualTo(1000);
        assertThat(folder.resolve("band.svg")).content().contains("<image", "carrier1", "fsk2");
    }

    @ParameterizedTest
    @CsvSource({
        "scan, either a FILE or --channel",
        "scan a.wav --channel a, either a FILE or --channel",
        "scan a.wav --json --rule, give one of them",
        "scan a.wav --most 0, --most",
        "estimate a.wav --auto --find, neither --job nor --find"
    })
    void mistakesAreRefused(String line, String message) {
        Cli.Result result = Cli.run(line.split(" "));

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }
}
