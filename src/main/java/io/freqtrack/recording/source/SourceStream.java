package io.freqtrack.recording.source;

import java.io.IOException;
import java.io.InputStream;

/** Reads a source in order, for the libraries that take a stream. */
public final class SourceStream extends InputStream {
    private final Source source;
    private long position;
    private boolean ended;

    SourceStream(Source source, long position) {
        this.source = source;
        this.position = position;
    }

    long position() {
        return position;
    }

    /** Whether a read has met the end, which tells a file that is cut short from one that is damaged. */
    boolean ended() {
        return ended;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = length == 0 ? 0 : source.read(position, into, offset, length);
        position += Math.max(count, 0);
        ended |= count < 0;
        return count;
    }
}
