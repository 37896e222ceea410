package io.freqtrack.cli.console;

import io.freqtrack.UsageException;
import java.io.File;
import java.nio.file.Files;

/**
 * Keeps the logs of Kafka and Flink off the terminal: warnings go to a file in the user's state directory, or the full
 * log to where {@code FREQTRACK_LOG} says. It only sets properties, so a command that logs nothing loads no log4j.
 */
public final class Logs {
    private static final String CONFIGURATION = "log4j2.configurationFile";
    private static final String FILE = "freqtrack.log.file";

    private Logs() {}

    public static void configure(String command) {
        if (System.getProperty(CONFIGURATION) != null) {
            return;
        }
        String wanted = System.getenv().getOrDefault("FREQTRACK_LOG", "");
        boolean toTerminal = wanted.equals("-");
        File file = wanted.isEmpty() || toTerminal ? new File(directory(), command + ".log") : new File(wanted);
        if (!wanted.isEmpty() && !toTerminal && (file.isDirectory() || !canWrite(file))) {
            throw new UsageException(
                    "cannot write the log to " + wanted + "; set FREQTRACK_LOG to another file, or to -");
        }
        // Starting afresh renames the file, which must not happen to the likes of /dev/stderr.
        boolean special = Files.isSymbolicLink(file.toPath()) || (file.exists() && !file.isFile());
        System.setProperty("freqtrack.log.size", special ? "1000000GB" : "10MB");
        // The file is not at log4j's default place, where it would also configure programs that use the dsp API.
        System.setProperty(CONFIGURATION, "classpath:io/freqtrack/cli/log4j2.properties");
        System.setProperty(FILE, file.getAbsolutePath());
        System.setProperty("freqtrack.log.level", wanted.isEmpty() ? "warn" : "info");
        System.setProperty("freqtrack.log.appender", toTerminal ? "stderr" : "file");
    }

    /** Where the log is, to follow the word "in". */
    public static String location() {
        boolean toFile = "file".equals(System.getProperty("freqtrack.log.appender"));
        return toFile ? System.getProperty(FILE) : "the log";
    }

    private static File directory() {
        String stateHome = System.getenv().getOrDefault("XDG_STATE_HOME", "");
        File base =
                stateHome.isEmpty() ? new File(System.getProperty("user.home"), ".local/state") : new File(stateHome);
        File own = new File(base, "freqtrack");
        // A container's user often has no home.
        return canWrite(new File(own, "log"))
                ? own
                : new File(
                        System.getProperty("java.io.tmpdir"),
                        "freqtrack-" + ProcessHandle.current().pid());
    }

    private static boolean canWrite(File file) {
        if (file.exists()) {
            return file.canWrite();
        }
        File existing = file.getAbsoluteFile();
        while (existing != null && !existing.exists()) {
            existing = existing.getParentFile();
        }
        return existing != null && existing.isDirectory() && existing.canWrite();
    }
}
