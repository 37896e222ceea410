package io.freqtrack.cli.console;

import io.freqtrack.FailureException;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ends a command into one line for the user and an exit code. Stack traces go to the log alone. */
public final class Failures {
    private static final int MAX_MESSAGE_CHARS = 2000;

    private Failures() {}

    /** A mistake that picocli found in the arguments. */
    public static int reportMistake(ParameterException mistake, Console console) {
        CommandLine command = mistake.getCommandLine();
        String message = String.valueOf(mistake.getMessage()).replaceFirst("^Error: ", "");
        String advice = "See";
        if (mistake instanceof UnmatchedArgumentException unmatched) {
            if (command.getParent() == null && !unmatched.isUnknownOption()) {
                message = "Unknown command: "
                        + Text.quoted(unmatched.getUnmatched().get(0));
            }
            List<String> suggestions = unmatched.getSuggestions();
            if (!suggestions.isEmpty()) {
                advice = "Did you mean " + String.join(" or ", suggestions) + "? See";
            }
        }
        String help = "'" + command.getCommandSpec().qualifiedName() + " --help'.";
        return say(console, message.replaceFirst("\\.$", "") + ". " + advice + " " + help, ExitCode.USAGE);
    }

    public static int report(Throwable thrown, Console console) {
        Throwable failure = unwrapped(thrown);
        String mistake = mistake(failure);
        if (mistake != null) {
            return say(console, mistake, ExitCode.USAGE);
        }
        if (failure instanceof FailureException) {
            return say(console, String.valueOf(failure.getMessage()), ExitCode.SOFTWARE);
        }
        if (failure instanceof OutOfMemoryError) {
            return say(console, "out of memory; give Java more, as with JAVA_OPTS=-Xmx4g", ExitCode.SOFTWARE);
        }
        LoggerFactory.getLogger(Failures.class).error("The command failed", failure);
        return say(console, Text.rootMessage(failure) + " (details are in " + Logs.location() + ")", ExitCode.SOFTWARE);
    }

    private static Throwable unwrapped(Throwable thrown) {
        boolean wraps = thrown instanceof UncheckedIOException
                || thrown instanceof ExecutionException
                || thrown instanceof CompletionException;
        return wraps && thrown.getCause() != null ? unwrapped(thrown.getCause()) : thrown;
    }

    private static @Nullable String mistake(Throwable failure) {
        if (failure instanceof UsageException) {
            return failure.getMessage();
        } else if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file or directory";
        } else if (failure instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        } else if (failure instanceof NotDirectoryException file) {
            return file.getFile() + " is not a directory";
        } else if (failure instanceof FileAlreadyExistsException taken) {
            return taken.getFile() + " is in the way; remove it, or choose another path";
        }
        return null;
    }

    private static int say(Console console, String message, int exitCode) {
        console.message("freqtrack: " + Text.shortened(message, MAX_MESSAGE_CHARS));
        return exitCode;
    }
}
