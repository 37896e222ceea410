package io.freqtrack.manual;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The guides' commands give the output that the guides show. With {@code -Dguides.rewrite=true}, it writes the present
 * output and pictures into them instead.
 */
@Timeout(300)
class GuidesIT {
    private static final boolean REWRITES = Boolean.getBoolean("guides.rewrite");
    private static final Pattern FRACTION = Pattern.compile("\\d+\\.\\d+([eE]-?\\d+)?");

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("docs/guides"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsCommandsGiveWhatItShows(Path page, @TempDir Path folder) throws IOException {
        Guide guide = Guide.read(page);
        assertThat(guide.steps()).anyMatch(step -> step.command().startsWith("freqtrack run "));
        for (Map.Entry<String, String> file : guide.files().entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }

        List<String> outputs = new ArrayList<>();
        try (Terminal terminal = new Terminal(folder)) {
            for (Guide.Step step : guide.steps()) {
                String output = terminal.run(step.command());
                outputs.add(output);
                assertThat(output).as(step.command()).doesNotContain("warning");
                if (!REWRITES && !step.shown().isEmpty()) {
                    assertThat(withLastDigitsOf(step.shown(), output))
                            .as(
                                    "the output of '%s'; if it is right, run this test with -Dguides.rewrite=true",
                                    step.command())
                            .isEqualTo(step.shown());
                }
            }
        }

        assertThat(guide.pictures()).isNotEmpty();
        for (Path picture : guide.pictures()) {
            Path drawn = folder.resolve(picture.getFileName());
            assertThat(drawn).isNotEmptyFile();
            if (REWRITES) {
                Files.copy(drawn, picture, REPLACE_EXISTING);
            }
        }
        if (REWRITES) {
            guide.rewrite(outputs);
        }
    }

    /**
     * The output, with each fraction written as shown if it is within a millionth of that and within 0.001. Better
     * arithmetic may move the last digits, and leaves a guide as true as it was.
     */
    private static String withLastDigitsOf(String shown, String output) {
        Iterator<String> fractions =
                FRACTION.matcher(shown).results().map(MatchResult::group).iterator();
        return FRACTION.matcher(output).replaceAll(match -> {
            String expected = fractions.hasNext() ? fractions.next() : match.group();
            double value = Double.parseDouble(expected);
            boolean near = Math.abs(Double.parseDouble(match.group()) - value) <= Math.min(1e-6 * value, 1e-3);
            return near ? expected : match.group();
        });
    }
}
