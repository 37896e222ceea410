package io.freqtrack.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Prerequisites;
import java.io.IOException;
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

    private static ChildProcess freqtrack(String... args) {
        ProcessBuilder command = new ProcessBuilder(link.toString()).directory(folder.toFile());
        command.command().addAll(List.of(args));
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=.");
        return Packages.run(command);
    }
}
