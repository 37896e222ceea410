package io.freqtrack.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.awaitility.core.ConditionTimeoutException;

/** A process that a test started. Its output is kept under {@code target/test-logs}. Closing it kills it. */
public final class ChildProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Path LOGS = Path.of("target", "test-logs").toAbsolutePath();

    private final Process process;
    private final Path out;
    private final Path err;

    private ChildProcess(ProcessBuilder command) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(LOGS), "child-");
        out = folder.resolve("out");
        err = folder.resolve("err");
        command.environment().put("XDG_STATE_HOME", folder.toString());
        process =
                command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        // A test run that is cut short leaves no server behind.
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    public static ChildProcess start(ProcessBuilder command) {
        try {
            return new ChildProcess(command);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A JVM with the tests' class path, set to start quickly. The options given can undo that. */
    public static ChildProcess java(
            List<String> jvmOptions, Map<String, String> environment, String mainClass, String... args) {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.add("-XX:TieredStopAtLevel=1");
        words.addAll(jvmOptions);
        words.addAll(List.of("-cp", classPath(), mainClass));
        words.addAll(List.of(args));
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment().putAll(environment);
        return start(command);
    }

    public Process process() {
        return process;
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    public void awaitOut(String text) {
        awaitText(this::out, text);
    }

    public void awaitErr(String text) {
        awaitText(this::err, text);
    }

    /** Returns the exit code. */
    public int awaitExit() {
        awaitUntil(() -> !process.isAlive(), "the process to end");
        return process.exitValue();
    }

    /** Sends SIGTERM, and returns the exit code. */
    public int terminate() {
        process.destroy();
        return awaitExit();
    }

    /** As {@code kill -9}. */
    public void kill() {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        awaitExit();
    }

    @Override
    public void close() {
        kill();
    }

    private void awaitText(Supplier<String> stream, String text) {
        awaitUntil(() -> !process.isAlive() || stream.get().contains(text), "'" + text + "'");
        if (!stream.get().contains(text)) {
            throw new AssertionError("Exit " + process.exitValue() + " came before '" + text + "':\n" + err());
        }
    }

    private void awaitUntil(BooleanSupplier condition, String what) {
        try {
            await().atMost(PATIENCE)
                    .dontCatchUncaughtExceptions()
                    .pollInterval(Duration.ofMillis(20))
                    .until(condition::getAsBoolean);
        } catch (ConditionTimeoutException e) {
            throw new AssertionError("Waited in vain for " + what + ":\n" + err(), e);
        }
    }

    private static String classPath() {
        String path = System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
        return path.endsWith(File.pathSeparator) ? path.substring(0, path.length() - 1) : path;
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
