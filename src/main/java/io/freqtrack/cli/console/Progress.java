package io.freqtrack.cli.console;

import io.freqtrack.Text;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Shows how far long work has come: one line that is redrawn on a terminal, else a line now and then. */
public final class Progress implements AutoCloseable {
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long LINE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final PrintStream err;
    private final String label;
    private final long total;
    private final String unit;
    private final boolean terminal;
    private final LongSupplier nanoClock;
    private final long startNanos;
    private long dueNanos = QUIET_NANOS;
    private long done;
    private int drawnChars;

    /** The total is 0 where it is not known. */
    public Progress(PrintStream err, String label, long total, String unit) {
        this(err, label, total, unit, standardErrorIsTerminal(), System::nanoTime);
    }

    Progress(PrintStream err, String label, long total, String unit, boolean terminal, LongSupplier nanoClock) {
        this.err = err;
        this.label = Text.printable(Text.shortened(label, 24));
        this.total = total;
        this.unit = unit;
        this.terminal = terminal;
        this.nanoClock = nanoClock;
        startNanos = nanoClock.getAsLong();
    }

    public synchronized void advance(long amount) {
        done += amount;
        long elapsedNanos = nanoClock.getAsLong() - startNanos;
        if (elapsedNanos < dueNanos) {
            return;
        }
        dueNanos = elapsedNanos + (terminal ? REDRAW_NANOS : LINE_NANOS);
        String line = describe(elapsedNanos / 1e9);
        if (terminal) {
            draw(line);
        } else {
            err.println(line);
        }
    }

    /** Takes the line off the terminal. */
    @Override
    public synchronized void close() {
        if (drawnChars > 0) {
            draw("");
        }
    }

    private String describe(double seconds) {
        String line = label + ": " + scaled((double) done) + " " + unit + ", " + scaled(done / seconds) + "/s";
        if (total <= 0 || done <= 0 || done > total) {
            return line;
        }
        long left = Math.round(seconds * (total - done) / done);
        return line
                + String.format(
                        Locale.ROOT, ", %d%%, %d:%02d left", (int) (100.0 * done / total), left / 60, left % 60);
    }

    private void draw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, drawnChars - line.length())) + "\r");
        err.flush();
        drawnChars = line.length();
    }

    private static String scaled(double value) {
        if (value < 1000) {
            return Long.toString(Math.round(value));
        }
        int thousands = Math.min(4, (int) Math.log10(value) / 3);
        return String.format(Locale.ROOT, "%.1f%c", value / Math.pow(1000, thousands), " kMGT".charAt(thousands));
    }

    /** Java's own test fails where the output goes to a file, which is just when progress is wanted. */
    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17.
    private static boolean standardErrorIsTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }
}
