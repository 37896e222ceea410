package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperCommandTest {
    @TempDir
    Path directory;

    @Test
    void itReproducesThePaper() throws IOException {
        Path out = directory.resolve("new/report");
        Cli.Result result = Cli.run("paper", "--out", out.toString());

        assertThat(result.exitCode()).as(result.err()).isZero();
        assertThat(result.out()).startsWith("172 of 172");
        List<String> rows = Files.readAllLines(out.resolve("tables.csv"));
        assertThat(rows)
                .hasSize(173)
                .startsWith("table,run,smoother,domain,quantity,value,relative_tolerance,absolute_tolerance,measured");
        for (String row : rows.subList(1, rows.size())) {
            double[] n = Pattern.compile(",")
                    .splitAsStream(row)
                    .skip(5)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(n[3]).as(row).isCloseTo(n[0], within(n[1] * Math.abs(n[0]) + n[2]));
        }

        String html = Files.readString(out.resolve("report.html"));
        assertThat(all("id=\"figure-(\\w+)\"", html)).containsAll(upTo(19)).contains("A", "B", "C");
        assertThat(all("id=\"table-(\\w+)\"", html)).containsAll(upTo(10)).contains("A");
        assertThat(all("<td class=(within|miss)", html)).hasSize(172).containsOnly("within");
        assertThat(all("(?:src|href)=\"(.)", html)).as("nothing from elsewhere").containsOnly("#", "d");
        List<String> pictures = all("src=\"data:image/png;base64,([^\"]+)", html);
        assertThat(pictures).hasSize(22).doesNotHaveDuplicates();
        assertThat(ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(pictures.get(0)))))
                .isNotNull();
    }

    @Test
    void theNumberOfCoresChangesNoByte() throws Exception {
        for (String cores : List.of("1", "5")) {
            try (ChildProcess paper = Cli.start(
                    List.of("-XX:ActiveProcessorCount=" + cores, "-XX:TieredStopAtLevel=1"),
                    Map.of(),
                    arguments(cores, 7, 80))) {
                paper.awaitExit();
            }
        }
        assertThat(directory.resolve("1/tables.csv")).hasSameBinaryContentAs(directory.resolve("5/tables.csv"));
        assertThat(directory.resolve("1/report.html")).hasSameBinaryContentAs(directory.resolve("5/report.html"));
    }

    @Test
    void aMissIsNamedAndExitsWithOne() {
        Cli.Result result = Cli.run(arguments("few", 1, 1));

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err()).containsPattern("Table \\d+, \\w+ \\w+, RMSE: measured .*, the paper has");
        assertThat(directory.resolve("few/report.html")).content().contains("<td class=miss");
    }

    @Test
    void aMistakeIsRefusedBeforeTheTrials() throws IOException {
        Files.writeString(directory.resolve("file"), "kept");
        assertThat(Cli.run(arguments("file", 1, 1_000_000)))
                .matches(result -> result.exitCode() == 2 && result.err().contains("cannot make the directory"));
        assertThat(Cli.run(arguments("none", 1, 0)))
                .matches(result -> result.exitCode() == 2 && result.err().contains("--trials must be from 1"));
    }

    @Test
    void aRuntimeThatCannotDrawSaysWhatToInstall() throws Exception {
        List<String> withoutAwt = List.of("--limit-modules", "java.base,java.logging,java.management,java.xml");
        try (ChildProcess paper = Cli.start(withoutAwt, Map.of(), arguments("none", 1, 1))) {
            assertThat(paper.awaitExit()).as(paper.err()).isEqualTo(2);
            assertThat(paper.err()).contains("cannot draw", "fontconfig").hasLineCount(1);
        }
    }

    private String[] arguments(String out, long seed, int trials) {
        return new String[] {"paper", "--out", directory.resolve(out).toString(), "--seed=" + seed, "--trials=" + trials
        };
    }

    private static List<String> all(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map((MatchResult match) -> match.group(1))
                .toList();
    }

    private static List<String> upTo(int last) {
        return IntStream.rangeClosed(1, last).mapToObj(Integer::toString).toList();
    }
}
