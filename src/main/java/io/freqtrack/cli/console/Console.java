package io.freqtrack.cli.console;

import io.freqtrack.FailureException;
import io.freqtrack.Text;
import java.io.InputStream;
import java.io.PrintStream;

/** The standard streams of one command. */
public final class Console {
    private final InputStream in;
    private final PrintStream out;
    private final PrintStream err;

    public Console(InputStream in, PrintStream out, PrintStream err) {
        this.in = in;
        this.out = out;
        this.err = err;
    }

    public InputStream in() {
        return in;
    }

    /** For data. */
    public PrintStream out() {
        return out;
    }

    /** Flushes, and tells whether the reader has gone, as {@code head} does. Any other failure to write is thrown. */
    public boolean outClosed() {
        if (!out.checkError()) {
            return false;
        }
        if (out instanceof StandardOutput standard && !standard.isPipe()) {
            throw new FailureException("cannot write to standard output; is the disk full?");
        }
        return true;
    }

    /** For progress and messages. */
    public PrintStream err() {
        return err;
    }

    /** Tells the user one line, which may hold text from anywhere. */
    public void message(String line) {
        err.println(Text.printable(line));
    }
}
