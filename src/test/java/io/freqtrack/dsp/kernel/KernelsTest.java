package io.freqtrack.dsp.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.freqtrack.testing.ChildProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private static final Path JAVA_HOME = Path.of(System.getProperty("java.home"));

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void theVectorKernelsGiveTheBitsOfThePlainOnes(int bits) {
        assertSame(
                JAVA_HOME,
                Kernels.FLAG,
                "-XX:TieredStopAtLevel=1",
                "-Dfreqtrack.vectorBits=" + bits,
                Twins.class.getName());
    }

    @Test
    void theyComeIntoUseByThemselvesAndGiveTheSameBitsOnceCompiled() throws IOException {
        Path processor = Path.of("/proc/cpuinfo");
        assumeTrue(
                Files.exists(processor) && Files.readString(processor).contains("avx2"), "needs a processor with AVX2");

        assertSame(JAVA_HOME, Kernels.FLAG, Twins.class.getName(), "compiled");
    }

    @Test
    void laterJavasBesideThisOneRunThemToo() throws IOException {
        List<Path> later;
        try (Stream<Path> homes = Files.list(JAVA_HOME.getParent())) {
            later = homes.filter(KernelsTest::isLaterJava).toList();
        }
        assumeTrue(!later.isEmpty(), "no later Java lies beside " + JAVA_HOME);

        later.forEach(home -> assertSame(home, Kernels.FLAG, "-Dfreqtrack.vectorBits=256", Twins.class.getName()));
    }

    @Test
    void withoutTheFlagThereAreNone() {
        try (ChildProcess run = start(JAVA_HOME, "-Dfreqtrack.vectorBits=256", Twins.class.getName())) {
            assertThat(run.awaitExit()).isEqualTo(1);
            assertThat(run.err()).contains("NoSuchElementException");
        }
    }

    private static boolean isLaterJava(Path home) {
        try (Stream<String> lines = Files.lines(home.resolve("release"))) {
            return lines.filter(line -> line.matches("JAVA_VERSION=\"\\d\\d.*"))
                    .anyMatch(
                            line -> Integer.parseInt(line.replaceAll("\\D", "").substring(0, 2))
                                    > Runtime.version().feature());
        } catch (IOException noJava) {
            return false;
        }
    }

    private static void assertSame(Path javaHome, String... args) {
        try (ChildProcess run = start(javaHome, args)) {
            assertThat(run.awaitExit()).as(run::err).isZero();
            assertThat(run.out()).isEqualToIgnoringNewLines("the same");
            assertThat(run.err()).doesNotContain("incubator");
        }
    }

    private static ChildProcess start(Path javaHome, String... args) {
        ProcessBuilder command = new ProcessBuilder(
                javaHome.resolve("bin/java").toString(), "-cp", System.getProperty("java.class.path"));
        command.command().addAll(List.of(args));
        return ChildProcess.start(command);
    }
}
