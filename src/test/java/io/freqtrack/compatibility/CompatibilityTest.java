package io.freqtrack.compatibility;

import static io.freqtrack.compatibility.Term.offers;
import static io.freqtrack.compatibility.Term.requires;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.cli.CommandTree;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Fails when a change would break a user of a release; additions pass. To record what a new release adds:
 *
 * <pre>mvn test -Dtest=CompatibilityTest -Dfreqtrack.record=true</pre>
 *
 * Then check that the diff of the record only gains lines.
 */
class CompatibilityTest {
    private static final Path RELEASED = Path.of("src/test/resources/released-api.txt");

    @Test
    void whatWasReleasedStillHolds() throws IOException {
        List<Term> current = current();
        if (Boolean.getBoolean("freqtrack.record")) {
            Files.write(
                    RELEASED,
                    current.stream().map(Term::line).distinct().sorted().toList());
        }
        List<Term> released =
                Files.readAllLines(RELEASED).stream().map(Term::parse).toList();

        assertThat(released)
                .map(term -> term.owner().split(" ", 2)[0])
                .contains("java", "command", "record", "job-file");
        assertThat(Term.breaks(released, current)).isEmpty();
    }

    @Test
    void theSupportedJavaApiNamesNoInternalType() {
        List<Class<?>> types = JavaTerms.supportedTypes();
        List<String> names = types.stream().map(Class::getName).toList();
        Pattern ownType = Pattern.compile("io\\.freqtrack\\.[\\w.$]*\\w");

        assertThat(types.stream().flatMap(type -> JavaTerms.of(type).stream()))
                .filteredOn(term -> !ownType.matcher(term.what())
                        .results()
                        .map(MatchResult::group)
                        .allMatch(names::contains))
                .isEmpty();
    }

    @Test
    void additionsPassWhileRemovalsAndNewRequirementsBreak() {
        List<Term> released = List.of(offers("old", "a"), offers("old", "b"), requires("old", "b"));

        assertThat(Term.breaks(
                        released,
                        List.of(offers("old", "a"), offers("old", "b"), offers("old", "c"), requires("new", "d"))))
                .isEmpty();
        assertThat(Term.breaks(released, List.of(offers("old", "b"), requires("old", "b"), requires("old", "c"))))
                .containsExactly("gone: old | offers | a", "new: old | requires | c");
    }

    private static List<Term> current() throws IOException {
        List<Term> terms = new ArrayList<>();
        JavaTerms.supportedTypes().forEach(type -> terms.addAll(JavaTerms.of(type)));
        terms.addAll(InterfaceTerms.ofCommand(CommandTree.whole()));
        terms.addAll(InterfaceTerms.ofJobFile(Path.of("jobs/job.schema.json")));
        try (DirectoryStream<Path> schemas = Files.newDirectoryStream(Path.of("avro"), "*.avsc")) {
            for (Path schema : schemas) {
                terms.addAll(InterfaceTerms.ofRecord(schema));
            }
        }
        return terms;
    }
}
