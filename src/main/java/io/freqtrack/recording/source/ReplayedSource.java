package io.freqtrack.recording.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stream that can be opened again, such as a compressed file's. Nothing is unpacked to disk: going back means
 * starting over, except into the first and the latest bytes, which are kept because headers are read more than once.
 */
final class ReplayedSource implements Source {
    private static final int KEPT_BYTES = 1 << 16;

    @FunctionalInterface
    interface Opener {
        InputStream open() throws IOException;
    }

    private final Opener opener;
    private final byte[] window = new byte[8 * KEPT_BYTES];
    private byte[] head = new byte[0];
    private @Nullable InputStream in;
    private long windowStart;
    private int windowLength;
    private long size;

    /** @param size {@link #ENDLESS} where it is not known */
    ReplayedSource(Opener opener, long size) {
        this.opener = opener;
        this.size = size;
    }

    @Override
    public Access access() {
        return Access.REPLAY;
    }

    @Override
    public long knownSize() {
        return size;
    }

    @Override
    public long size() throws IOException {
        while (size == ENDLESS) {
            advance();
        }
        return size;
    }

    @Override
    public int read(long position, byte[] into, int offset, int length) throws IOException {
        if (position < head.length) {
            return copy(head, (int) position, head.length, into, offset, length);
        }
        if (position < windowStart) {
            close();
        }
        while (position < size && position >= windowStart + windowLength) {
            advance();
        }
        return position >= size ? -1 : copy(window, (int) (position - windowStart), windowLength, into, offset, length);
    }

    @Override
    public void close() throws IOException {
        InputStream open = in;
        in = null;
        windowStart = 0;
        windowLength = 0;
        if (open != null) {
            open.close();
        }
    }

    private void advance() throws IOException {
        if (in == null) {
            in = opener.open();
        }
        if (windowLength == window.length) {
            head = windowStart == 0 ? Arrays.copyOf(window, KEPT_BYTES) : head;
            System.arraycopy(window, windowLength - KEPT_BYTES, window, 0, KEPT_BYTES);
            windowStart += windowLength - KEPT_BYTES;
            windowLength = KEPT_BYTES;
        }
        int count = in.read(window, windowLength, window.length - windowLength);
        windowLength += Math.max(count, 0);
        // A decoder compares its checksum only when it is asked for more than there is.
        if (count < 0 || (windowStart + windowLength == size && in.read() < 0)) {
            size = windowStart + windowLength;
        }
    }

    private static int copy(byte[] kept, int from, int end, byte[] into, int offset, int length) {
        int count = Math.min(length, end - from);
        System.arraycopy(kept, from, into, offset, count);
        return count;
    }
}
