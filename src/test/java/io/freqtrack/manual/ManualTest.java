package io.freqtrack.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.cli.CommandTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.OptionSpec;

/** What the manual points at is there: pages, headings, flags and tests. */
class ManualTest {
    private static final String LINK = "]\\((?!https?:)([^)\\s]+)\\)";

    static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>(files("docs").stream()
                .filter(file -> file.toString().endsWith(".md"))
                .toList());
        pages.addAll(List.of(Path.of("README.md"), Path.of("CHANGELOG.md"), Path.of("CONTRIBUTING.md")));
        return pages;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsLinksLeadToFilesAndHeadings(Path page) throws IOException {
        for (String link : all(LINK, prose(page))) {
            Path file = target(page, link);
            assertThat(file).as("%s in %s", link, page).exists();
            if (link.contains("#")) {
                assertThat(anchors(file)).as("%s in %s", link, page).contains(link.substring(link.indexOf('#') + 1));
            }
        }
    }

    @Test
    void everyPageAndPictureIsLinked() throws IOException {
        List<Path> linked = new ArrayList<>();
        for (Path page : pages()) {
            all(LINK, prose(page)).stream()
                    .map(link -> target(page, link))
                    .filter(file -> !file.equals(page))
                    .forEach(linked::add);
        }

        assertThat(files("docs")).isSubsetOf(linked);
    }

    @Test
    void theTestsThatItNamesExist() throws IOException {
        List<String> tests = files("src/test/java").stream()
                .map(file -> file.getFileName().toString().replace(".java", ""))
                .toList();

        for (Path page : pages()) {
            assertThat(all("\\b([A-Z]\\w*[a-z](?:Test|IT|Benchmark))\\b", Files.readString(page)))
                    .as(page.toString())
                    .filteredOn(name -> !tests.contains(name))
                    .isEmpty();
        }
    }

    @Test
    void theTableOfFlagsHasJustThoseOfEachCommand() throws IOException {
        Map<String, Set<String>> listed = new TreeMap<>();
        for (String row : all("(?m)^\\| (`.*` \\| `--.*?) \\|", Files.readString(Path.of("docs/commands.md")))) {
            for (String command : all("`([a-z]+)`", row)) {
                listed.computeIfAbsent(command, unused -> new TreeSet<>(Set.of("--help")))
                        .addAll(all("`(--.*?)`", row));
            }
        }

        CommandTree.whole()
                .subcommands()
                .forEach((name, command) -> assertThat(listed.getOrDefault(name, Set.of("--help")))
                        .as(name)
                        .containsExactlyInAnyOrderElementsOf(command.getCommandSpec().options().stream()
                                .map(OptionSpec::longestName)
                                .toList()));
    }

    private static Path target(Path page, String link) {
        return link.startsWith("#")
                ? page
                : page.resolveSibling(link.replaceFirst("#.*", "")).normalize();
    }

    /** As GitHub makes them of the headings. */
    private static List<String> anchors(Path page) throws IOException {
        return all("(?m)^#+ (.*)", prose(page)).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String prose(Path page) throws IOException {
        return Files.readString(page).replaceAll("(?s)```.*?```", "");
    }

    /** The first group of each match. */
    private static List<String> all(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static List<Path> files(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
