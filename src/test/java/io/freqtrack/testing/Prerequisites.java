package io.freqtrack.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a test needs beyond a JDK and Maven. Where it is missing the test is skipped, but in CI it fails. */
public final class Prerequisites {
    private Prerequisites() {}

    public static void require(boolean present, String what) {
        if (present) {
            return;
        }
        String message = "This test needs " + what;
        if (System.getenv("CI") != null) {
            fail(message);
        }
        abort(message);
    }

    /** A program on the PATH. */
    public static Path executable(String name) {
        Optional<Path> found = onPath(name).findFirst();
        require(found.isPresent(), name + " on the PATH");
        return found.orElseThrow();
    }

    /** A Python that can import the modules. The system's comes first, since packages install into it. */
    public static Path python(String... modules) {
        String script = "import sys, importlib.util as u; sys.exit(not all(map(u.find_spec, sys.argv[1:])))";
        Optional<Path> found = Stream.concat(Stream.of(Path.of("/usr/bin/python3")), onPath("python3"))
                .filter(python -> Files.isExecutable(python) && succeeds(python, script, modules))
                .findFirst();
        require(found.isPresent(), "python3 with the modules " + List.of(modules));
        return found.orElseThrow();
    }

    /** An off-air recording. They are not the project's to ship, so they lie beside it. */
    public static Path recording(String name) {
        String folder = System.getenv().getOrDefault("FREQTRACK_RECORDINGS", "../shared/recordings");
        return file(Path.of(folder, name));
    }

    public static Path file(Path path) {
        require(Files.exists(path), "the file " + path);
        return path.toAbsolutePath();
    }

    private static Stream<Path> onPath(String name) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .map(folder -> Path.of(folder, name))
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path));
    }

    private static boolean succeeds(Path python, String script, String... arguments) {
        ProcessBuilder command = new ProcessBuilder(python.toString(), "-c", script);
        command.command().addAll(List.of(arguments));
        try (ChildProcess child = ChildProcess.start(command)) {
            return child.awaitExit() == 0;
        }
    }
}
