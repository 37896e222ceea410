package io.freqtrack.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.cli.Main;
import io.freqtrack.config.JobFile;
import io.freqtrack.local.LocalJob;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Prerequisites;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Runs a guide's commands in a folder. Those of freqtrack run in this JVM, and the others in bash. The broker is the
 * tests' own, and the topics are new, so that nothing listens on Kafka's usual port. After {@code ingest} it waits
 * for the job, as a user does by typing.
 */
final class Terminal implements AutoCloseable {
    private static final Pattern FILE_NAME = Pattern.compile("\\w+\\.[a-z][a-z-]+");
    /** A slow machine prints these. */
    private static final Pattern PROGRESS = Pattern.compile("(?m)^.* samples, .*/s.*\n");

    private final Path folder;
    private final Path python = Prerequisites.python("numpy");
    private TestTopics topics;
    private LocalJob job;

    Terminal(Path folder) {
        this.folder = folder;
    }

    /** Returns what the user would see. The command must succeed. */
    String run(String command) throws IOException {
        if (!command.startsWith("freqtrack ")) {
            return inBash(command);
        }
        String[] callAndFile = command.split(" > ", 2);
        List<String> args = new ArrayList<>(List.of(callAndFile[0].strip().split(" +")));
        args.remove(0);
        args.replaceAll(
                arg -> FILE_NAME.matcher(arg).matches() ? folder.resolve(arg).toString() : arg);
        switch (args.get(0)) {
            case "broker" -> {
                assertThat(args).hasSize(1);
                topics = TestBroker.shared().newTopics();
                return "";
            }
            case "run" -> {
                assertThat(args).hasSize(2);
                job = LocalJob.start(
                        JobFile.load(Path.of(args.get(1))).withKafka(topics.settings()), null, System.err::println);
                return "";
            }
            default -> {
                // All output is committed by now, so there is no use in waiting for more.
                if (args.contains("--exit-when-idle")) {
                    args.set(args.indexOf("--exit-when-idle") + 1, "100ms");
                }
                if (topics != null) {
                    args.add("--job=" + topics.jobFile(folder, "channels: [{}]"));
                }
                String seen = inThisJvm(args, callAndFile.length > 1 ? folder.resolve(callAndFile[1]) : null);
                if (args.get(0).equals("ingest")) {
                    topics.awaitCaughtUp();
                }
                return seen;
            }
        }
    }

    @Override
    public void close() {
        if (job != null) {
            job.close();
        }
    }

    private String inThisJvm(List<String> args, Path redirection) throws IOException {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        int exitCode;
        try (PrintStream out =
                new PrintStream(redirection == null ? screen : Files.newOutputStream(redirection), true, UTF_8)) {
            exitCode = Main.run(
                    args.toArray(String[]::new),
                    InputStream.nullInputStream(),
                    out,
                    new PrintStream(screen, true, UTF_8));
        }
        String seen = screen.toString(UTF_8).replace(folder + "/", "");
        assertThat(exitCode).as("%s said %s", args, seen).isZero();
        return PROGRESS.matcher(seen).replaceAll("");
    }

    private String inBash(String command) {
        ProcessBuilder bash = new ProcessBuilder(
                        Prerequisites.executable("bash").toString(), "-c", command)
                .directory(folder.toFile());
        bash.environment().merge("PATH", python.getParent().toString(), (path, first) -> first + ":" + path);
        try (ChildProcess child = ChildProcess.start(bash)) {
            assertThat(child.awaitExit()).as("%s said %s", command, child.err()).isZero();
            return child.err() + child.out();
        }
    }
}
