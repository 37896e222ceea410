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
import picocli.CommandLine.Model.OptionSpec;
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
        String advice = "";
        if (mistake instanceof UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            if (unmatched.isUnknownOption()) {
                advice = didYouMean(flagsLike(word, unmatched));
            } else if (command.getParent() != null) {
                message = "One argument too many: " + Text.quoted(word);
            } else {
                message = "Unknown command: " + Text.quoted(word);
                advice = word.contains(".")
                        ? "For a recording, try 'freqtrack estimate FILE --auto'. "
                        : didYouMean(unmatched.getSuggestions().stream()
                                .filter(name -> name.regionMatches(true, 0, word, 0, 1))
                                .toList());
            }
        }
        String help = "'" + command.getCommandSpec().qualifiedName() + " --help'.";
        return say(console, message.replaceFirst("\\.$", "") + ". " + advice + "See " + help, ExitCode.USAGE);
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

    /** picocli compares only beginnings, and so would not offer --sample-rate for --rate. */
    private static List<String> flagsLike(String flag, UnmatchedArgumentException unmatched) {
        String ending = flag.replaceFirst("^-+", "-").replaceFirst("=.*", "");
        List<String> endingSo = unmatched.getCommandLine().getCommandSpec().options().stream()
                .map(OptionSpec::longestName)
                .filter(name -> name.endsWith(ending))
                .toList();
        return endingSo.isEmpty() ? unmatched.getSuggestions() : endingSo;
    }

    private static String didYouMean(List<String> names) {
        return names.isEmpty() ? "" : "Did you mean " + String.join(" or ", names) + "? ";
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
