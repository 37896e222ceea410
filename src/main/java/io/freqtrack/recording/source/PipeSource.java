package io.freqtrack.recording.source;

import java.io.IOException;
import java.io.InputStream;

/** A pipe. Its first bytes are kept, so that a header can be read twice; past them, reads can only go forward. */
public final class PipeSource implements Source {
    private static final int HEAD_BYTES = 1 << 16;

    private final InputStream in;
    private final byte[] head = new byte[HEAD_BYTES];
    private long consumed;

    public PipeSource(InputStream in) {
        this.in = in;
    }

    @Override
    public Access access() {
        return Access.ONCE;
    }

    @Override
    public long knownSize() {
        return ENDLESS;
    }

    @Override
    public int read(long position, byte[] into, int offset, int length) throws IOException {
        if (position < HEAD_BYTES) {
            return readHead((int) position, into, offset, length);
        }
        while (consumed < position) {
            boolean toHead = consumed < HEAD_BYTES;
            int skipped = toHead
                    ? readHead(HEAD_BYTES - 1, into, offset, 1)
                    : consume(into, offset, (int) Math.min(length, position - consumed));
            if (skipped < 0) {
                return -1;
            }
        }
        if (position < consumed) {
            throw new BadRecordingException("a header of over 64 KiB cannot be read from a pipe; give the file's path");
        }
        return consume(into, offset, length);
    }

    public long consumed() {
        return consumed;
    }

    private int readHead(int position, byte[] into, int offset, int length) throws IOException {
        while (consumed <= position) {
            if (consume(head, (int) consumed, HEAD_BYTES - (int) consumed) < 0) {
                return -1;
            }
        }
        int count = Math.min(length, (int) Math.min(consumed, HEAD_BYTES) - position);
        System.arraycopy(head, position, into, offset, count);
        return count;
    }

    private int consume(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        consumed += Math.max(count, 0);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
