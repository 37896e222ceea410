package io.freqtrack.cli;

import java.io.File;

/**
 * Keeps the logs of Kafka and Flink off the terminal: warnings go to a file in the user's state directory, or the full
 * log to where {@code FREQTRACK_LOG} says. It only sets properties, so a command that logs nothing loads no log4j.
 */
final class Logs {
    private static final String CONFIGURATION = "log4j2.configurationFile";
    private static final String FILE = "freqtrack.log.file";

    private Logs() {}

    static void configure(String command) {
        if (System.getProperty(CONFIGURATION) != null) {
            return;
        }
        String wanted = System.getenv().getOrDefault("FREQTRACK_LOG", "");
        boolean toTerminal = wanted.equals("-");
        File file = wanted.isEmpty() || toTerminal ? new File(directory(), command + ".log") : new File(wanted);
        // The file is not at log4j's default place, where it would also configure programs that use the dsp API.
        System.setProperty(CONFIGURATION, "classpath:io/freqtrack/cli/log4j2.properties");
        System.setProperty(FILE, file.getAbsolutePath());
        System.setProperty("freqtrack.log.level", wanted.isEmpty() ? "warn" : "info");
        System.setProperty("freqtrack.log.appender", toTerminal ? "stderr" : "file");
    }

    /** Where the log is, to follow the word "in". */
    static String location() {
        boolean toFile = "file".equals(System.getProperty("freqtrack.log.appender"));
        return toFile ? System.getProperty(FILE) : "the log";
    }

    private static File directory() {
        String stateHome = System.getenv().getOrDefault("XDG_STATE_HOME", "");
        File base = stateHome.isEmpty() ? new File(System.getProperty("user.home"), ".local/state") : new File(stateHome);
        File own = new File(base, "freqtrack");
        // A container's user often has no home.
        return canCreate(own)
                ? own
                : new File(System.getProperty("java.io.tmpdir"), "freqtrack-" + ProcessHandle.current().pid());
    }

    private static boolean canCreate(File directory) {
        File existing = directory;
        while (existing != null && !existing.exists()) {
            existing = existing.getParentFile();
        }
        return existing != null && existing.isDirectory() && existing.canWrite();
    }
}
