package io.freqtrack.cli.format;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.freqtrack.FailureException;
import io.freqtrack.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The file of {@code --out}. Its failures are unchecked, so that they pass through a PrintStream and end the command. */
final class OutputFile extends OutputStream {
    private final Path path;
    private final FileChannel channel;

    OutputFile(Path path) {
        this.path = path;
        try {
            channel = FileChannel.open(path, WRITE, CREATE, TRUNCATE_EXISTING);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void write(ByteBuffer bytes, long position) {
        try {
            for (long at = position; bytes.hasRemaining(); ) {
                at += channel.write(bytes, at);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            for (ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length); rest.hasRemaining(); ) {
                channel.write(rest);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private FailureException failure(IOException cause) {
        return new FailureException("cannot write " + path + ": " + Text.rootMessage(cause), cause);
    }
}
