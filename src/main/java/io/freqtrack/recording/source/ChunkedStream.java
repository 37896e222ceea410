package io.freqtrack.recording.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The output of a decoder that works a chunk at a time. */
public abstract class ChunkedStream extends InputStream {
    private @Nullable ByteBuffer chunk = ByteBuffer.allocate(0);

    /** The next bytes, which may be none; null at the end, after which it is not called again. */
    protected abstract @Nullable ByteBuffer nextChunk() throws IOException;

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public final int read(byte[] into, int offset, int length) throws IOException {
        while (chunk != null && !chunk.hasRemaining()) {
            chunk = nextChunk();
        }
        if (chunk == null) {
            return -1;
        }
        int count = Math.min(length, chunk.remaining());
        chunk.get(into, offset, count);
        return count;
    }
}
