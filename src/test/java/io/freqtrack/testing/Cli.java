package io.freqtrack.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;

/** Runs {@code freqtrack} commands, in this JVM or in one of their own. */
public final class Cli {
    private Cli() {}

    /** What a command left behind. */
    public record Result(int exitCode, String out, String err) {}

    public static Result run(String... args) {
        return run(new byte[0], args);
    }

    public static Result run(byte[] stdin, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = Main.run(
                args,
                new ByteArrayInputStream(stdin),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8));
        return new Result(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }

    public static ChildProcess start(String... args) {
        return start(List.of(), Map.of(), args);
    }

    public static ChildProcess start(List<String> jvmOptions, Map<String, String> environment, String... args) {
        return ChildProcess.java(jvmOptions, environment, Main.class.getName(), args);
    }
}
