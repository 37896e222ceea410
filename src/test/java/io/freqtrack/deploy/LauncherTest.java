package io.freqtrack.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the launcher decides. Scripts that record their calls stand in for Java and Maven here; {@link FreshCloneIT}
 * and {@link ArchiveIT} run it with the real ones.
 */
class LauncherTest {
    private static final List<String> SHELL_TOOLS =
            List.of("bash", "cat", "cksum", "dirname", "find", "mkdir", "mktemp", "mv", "readlink", "rm", "sort", "tr");

    @TempDir
    Path folder;

    private Path checkout;
    private Path tools;
    private Path launcher;
    private final Map<String, String> environment = new HashMap<>();

    @BeforeEach
    void layOutACheckoutAndItsTools() throws IOException {
        checkout = folder.resolve("my checkout");
        for (String file : List.of("pom.xml", ".mvn/jvm.config", "avro/A.avsc", "src/main/A.java", "src/main/B.java")) {
            write(checkout.resolve(file), file);
        }
        launcher = Files.copy(Path.of("freqtrack"), checkout.resolve("freqtrack"), StandardCopyOption.COPY_ATTRIBUTES);

        tools = Files.createDirectory(folder.resolve("tools"));
        for (String tool : SHELL_TOOLS) {
            offer(tool);
        }
        script(folder.resolve("jdk/bin/java"), "printf '%s\\n' $$ \"$PWD\" \"$@\"; exit 7");
        script(folder.resolve("jdk/bin/javac"), "");
        write(folder.resolve("jdk/release"), "JAVA_VERSION=\"17.0.15\"\n");
        Files.createSymbolicLink(tools.resolve("java"), folder.resolve("jdk/bin/java"));
        script(tools.resolve("mvn"), """
                echo "Maven's chatter"
                echo >>../builds
                while [[ -e ../hold ]]; do :; done
                [[ ! -e src/main/Broken.java ]] || exit 1
                work=${*: -1}
                cd "${work#-Dlauncher=}"
                : >freqtrack.jar
                : >"$CACHED_JAR"
                printf %s "$CACHED_JAR" >classpath
                """);
        environment.put("PATH", tools.toString());
        environment.put("CACHED_JAR", folder.resolve("a library.jar").toString());
    }

    @Test
    void becomesJavaThroughLinksWithTheCallersFolderAndArguments() throws IOException {
        Files.createSymbolicLink(folder.resolve("near link"), Path.of("my checkout", "freqtrack"));
        launcher = Files.createSymbolicLink(tools.resolve("far link"), folder.resolve("near link"));
        environment.put("JAVA_OPTS", "-Xmx4g  -Dglob=*");

        ChildProcess run = start("estimate", "a b.cf32", "", "*");

        assertThat(run.awaitExit()).isEqualTo(7);
        assertThat(run.out().lines())
                .startsWith(
                        Long.toString(run.process().pid()), folder.toRealPath().toString())
                .containsSequence("-Xmx4g", "-Dglob=*", "-cp")
                .endsWith("io.freqtrack.cli.Main", "estimate", "a b.cf32", "", "*");
        assertThat(run.out()).contains("a library.jar").doesNotContain("chatter");
    }

    @Test
    void buildsOnlyWhenWhatItBuildsFromHasChanged() throws IOException {
        assertThat(buildsAfterARun()).isEqualTo(1);

        Files.setLastModifiedTime(checkout.resolve("src/main/A.java"), FileTime.fromMillis(Long.MAX_VALUE >> 21));
        write(checkout.resolve("src/test/ATest.java"), "a test");
        assertThat(buildsAfterARun()).isEqualTo(1);

        write(checkout.resolve("avro/A.avsc"), "changed");
        assertThat(buildsAfterARun()).isEqualTo(2);

        Files.delete(checkout.resolve("src/main/B.java"));
        assertThat(buildsAfterARun()).isEqualTo(3);

        Files.delete(folder.resolve("a library.jar"));
        assertThat(buildsAfterARun()).isEqualTo(4);
    }

    @Test
    void twoAtOnceShareOneBuild() throws IOException {
        offer("flock");
        Path hold = Files.createFile(folder.resolve("hold"));

        try (ChildProcess first = start("design")) {
            await().atMost(Duration.ofMinutes(1)).until(() -> Files.exists(folder.resolve("builds")));
            ChildProcess second = start("design");
            second.awaitErr("Waiting for another build");
            Files.delete(hold);

            assertThat(List.of(first.awaitExit(), second.awaitExit())).containsOnly(7);
        }
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void aFailedBuildIsShownAndNoOlderOneRuns() throws IOException {
        buildsAfterARun();
        write(checkout.resolve("src/main/Broken.java"), "");

        assertThat(refusal()).contains("Maven's chatter", "The build failed");
    }

    @Test
    void onceBuiltItNeedsNeitherMavenNorACompiler() throws IOException {
        buildsAfterARun();
        Files.delete(tools.resolve("mvn"));
        Files.delete(folder.resolve("jdk/bin/javac"));

        assertThat(buildsAfterARun()).isEqualTo(1);
    }

    @Test
    void javaHomeWinsOverThePath() throws IOException {
        script(folder.resolve("other jdk/bin/java"), "exit 8");
        environment.put("JAVA_HOME", folder.resolve("other jdk").toString());

        assertThat(start().awaitExit()).isEqualTo(8);
    }

    @Test
    void namesWhatIsMissing() throws IOException {
        Files.delete(tools.resolve("mvn"));
        assertThat(refusal()).contains("needs Maven");

        Files.delete(folder.resolve("jdk/bin/javac"));
        assertThat(refusal()).contains("needs a JDK");

        write(folder.resolve("jdk/release"), "JAVA_VERSION=\"1.8.0_402\"\n");
        assertThat(refusal()).contains("is Java 1.8.0_402", "17 or later");

        Files.delete(tools.resolve("java"));
        assertThat(refusal()).contains("Java was not found");

        environment.put("JAVA_HOME", "/no/jdk");
        assertThat(refusal()).contains("JAVA_HOME is '/no/jdk'");
    }

    private String refusal() {
        ChildProcess run = start("demo");
        assertThat(run.awaitExit()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        return run.err();
    }

    private int buildsAfterARun() throws IOException {
        ChildProcess run = start("design");
        assertThat(run.awaitExit()).as(run::err).isEqualTo(7);
        return builds();
    }

    private int builds() throws IOException {
        return Files.readAllLines(folder.resolve("builds")).size();
    }

    private ChildProcess start(String... args) {
        ProcessBuilder command = new ProcessBuilder(launcher.toString()).directory(folder.toFile());
        command.command().addAll(List.of(args));
        command.environment().clear();
        command.environment().putAll(environment);
        return ChildProcess.start(command);
    }

    /** Puts a real tool on the launcher's PATH. */
    private void offer(String tool) throws IOException {
        script(tools.resolve(tool), "exec '" + Prerequisites.executable(tool) + "' \"$@\"");
    }

    private static void script(Path file, String body) throws IOException {
        write(file, "#!" + Prerequisites.executable("bash") + "\n" + body + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
