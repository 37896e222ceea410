package io.freqtrack.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Prerequisites;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A newcomer's first command, on what is committed. */
@Tag("soak")
class FreshCloneIT {
    @Test
    void buildsOnceAndRunsTheDemo(@TempDir Path folder) {
        String git = Prerequisites.executable("git").toString();
        Path project = Prerequisites.file(Path.of(".git")).getParent();
        Packages.run(
                new ProcessBuilder(git, "clone", project.toUri().toString(), "a clone").directory(folder.toFile()));
        String launcher = folder.resolve("a clone/freqtrack").toString();

        ChildProcess first = Packages.run(new ProcessBuilder(launcher, "demo", "--seconds", "1"));
        ChildProcess second = Packages.run(new ProcessBuilder(launcher, "--version"));

        assertThat(first.err()).startsWith("Building freqtrack");
        assertThat(first.out()).contains("Error against the true frequency");
        assertThat(second.out()).matches("freqtrack \\d\\S+\n");
        assertThat(second.err()).isEmpty();
    }
}
