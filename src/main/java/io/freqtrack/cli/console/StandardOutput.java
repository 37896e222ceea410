package io.freqtrack.cli.console;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The process's standard output, in UTF-8 whatever the locale. */
public final class StandardOutput extends PrintStream {
    private static final int FILE_TYPE_MASK = 0xf000;
    private static final int FIFO = 0x1000;
    private static final int SOCKET = 0xc000;

    public StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    }

    /** A PrintStream hides why a write failed, but on a pipe it can only be that the reader has gone. */
    boolean isPipe() {
        try {
            int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE_MASK;
            return type == FIFO || type == SOCKET;
        } catch (IOException | UnsupportedOperationException notUnix) {
            return false;
        }
    }
}
