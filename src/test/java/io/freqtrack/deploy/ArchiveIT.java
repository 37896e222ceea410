package io.freqtrack.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, unpacked under a path with a space and started through a link. */
class ArchiveIT {
    @TempDir
    static Path folder;

    private static Path home;
    private static Path link;

    @BeforeAll
    static void unpack() throws IOException {
        Prerequisites.executable("bash");
        Path programs = Files.createDirectory(folder.resolve("my programs"));
        Packages.unpackArchive(programs);
        home = Packages.only(programs, "*");
        link = Files.createSymbolicLink(folder.resolve("freqtrack"), home.resolve("bin/freqtrack"));
    }

    @Test
    void holdsWhatUsersNeedAndNoTestLibrary() {
        assertThat(List.of("LICENSE", "avro/IqBlock.avsc", "jobs/job.schema.json", "jobs/sql/tables.sql"))
                .allSatisfy(file -> assertThat(home.resolve(file)).isNotEmptyFile());
        assertThat(home.resolve("lib/freqtrack-job.jar")).hasSameBinaryContentAs(Packages.jobJar());
        assertThat(home.resolve("completion/freqtrack.bash")).content().contains("--smoother");
        assertThat(home.resolve("lib/dependencies")).isDirectoryNotContaining("glob:**/{junit,flink-test}*");
    }

    @Test
    void knowsItsVersion() {
        assertThat(freqtrack("--version").out().strip().replace(' ', '-'))
                .isEqualTo(home.getFileName().toString());
    }

    @Test
    void runsTheDemo() {
        assertThat(freqtrack("demo", "--seconds", "1").out()).contains("Error against the true frequency");
    }

    @Test
    void estimateLoadsItsClassesFromAnArchiveThatItMadeWithoutAWord() throws IOException {
        Files.write(folder.resolve("tone.cu8"), "a sample".repeat(100).getBytes(StandardCharsets.US_ASCII));
        assumeFalse(folder.toString().contains(" "), "Java 17 archives no class from a path with a space");
        Path programs = Files.createDirectory(folder.resolve("programs"));
        Packages.unpackArchive(programs);

        ChildProcess estimate = run(
                Packages.only(programs, "*").resolve("bin/freqtrack"), "estimate", "tone.cu8", "--sample-rate", "48k");

        assertThat(estimate.out()).startsWith("sample,seconds,");
        assertThat(estimate.err()).doesNotContain("[warning]", "WARNING");
        assertThat(folder.resolve("cache/freqtrack")).isDirectoryContaining("glob:**.jsa");
        assertThat(folder.resolve("classes.log"))
                .content()
                .contains("io.freqtrack.cli.Main source: shared objects file");
    }

    private static ChildProcess freqtrack(String... args) {
        return run(link, args);
    }

    private static ChildProcess run(Path launcher, String... args) {
        ProcessBuilder command = new ProcessBuilder(launcher.toString()).directory(folder.toFile());
        command.command().addAll(List.of(args));
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment()
                .put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=. -Xlog:class+load:classes.log");
        command.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        return Packages.run(command);
    }
}
