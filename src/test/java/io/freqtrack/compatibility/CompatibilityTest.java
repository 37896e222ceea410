package io.freqtrack.compatibility;

import static io.freqtrack.compatibility.Term.offers;
import static io.freqtrack.compatibility.Term.requires;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.cli.CommandTree;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Fails when a change would break a user of a release; additions pass. Each release has a record of its own, which is
 * never edited. To record what a new one adds:
 *
 * <pre>mvn test -Dtest=CompatibilityTest -Dfreqtrack.record=VERSION</pre>
 */
class CompatibilityTest {
    private static final Path RECORDS = Path.of("src/test/resources");

    @Test
    void whatWasReleasedStillHolds() throws IOException {
        List<Term> current = current();
        List<Term> released = new ArrayList<>();
        try (DirectoryStream<Path> records = Files.newDirectoryStream(RECORDS, "released-api*.txt")) {
            for (Path record : records) {
                Files.readAllLines(record).forEach(line -> released.add(Term.parse(line)));
            }
        }

        assertThat(released)
                .map(term -> term.owner().split(" ", 2)[0])
                .contains("java", "command", "record", "job-file");
        assertThat(Term.breaks(released, current)).isEmpty();

        String version = System.getProperty("freqtrack.record");
        if (version != null) {
            List<String> added = current.stream()
                    .filter(term -> !released.contains(term))
                    .map(Term::line)
                    .distinct()
                    .sorted()
                    .toList();
            Files.write(RECORDS.resolve("released-api-" + version + ".txt"), added, StandardOpenOption.CREATE_NEW);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "avro/IqBlock.avsc, 7da6a50802508459b25844aedd3de3de",
        "avro/FrequencyTrack.avsc, ea75d09c6862f46ec17961dfb4324676",
        "avro/ErrorWindow.avsc, 7e57b2710468b2329d52a1adeb66c6f6",
        "avro/DeadLetter.avsc, dd62d70db530beb219b80ac33fdb339e",
        "src/test/resources/released-api.txt, 53c15b6eb68f890d3d517f317e812448",
        "src/test/resources/savepoints/format-1/_metadata, 53be65ee64372375be4f32d9095391fa",
        "avro/Reading.avsc, f7a7815bbd82580f2238748ef6174b3d",
        "avro/Spectrum.avsc, 1f4b5ce24e2b8733454e074ae67b00c1",
        "src/test/resources/released-api-0.2.0.txt, e3993c99f1d6a26747f31b926fd4c261",
        "src/test/resources/savepoints/format-2/_metadata, 52c3fea05466c7840b984c22b3d614a0"
    })
    void aReleasedFileIsByteForByteTheSame(Path file, String sha256) throws Exception {
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));

        assertThat(HexFormat.of().formatHex(digest)).startsWith(sha256);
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
