package io.freqtrack.recording;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The bytes of a file or a pipe, by position. */
interface Source extends Closeable {
    /** The size of a pipe, and the length of a span that lasts until its pipe ends. */
    long ENDLESS = Long.MAX_VALUE;

    long size();

    /** Reads at least one byte and at most {@code length}, and returns how many; -1 at the end. */
    int read(long position, byte[] into, int offset, int length) throws IOException;

    /** A header's bytes, little-endian: fewer than asked for where the source ends. */
    default ByteBuffer peek(long position, int length) throws IOException {
        byte[] bytes = new byte[length];
        int filled = 0;
        while (filled < length) {
            int count = read(position + filled, bytes, filled, length - filled);
            if (count < 0) {
                break;
            }
            filled += count;
        }
        return ByteBuffer.wrap(bytes, 0, filled).order(ByteOrder.LITTLE_ENDIAN);
    }

    default boolean isPipe() {
        return size() == ENDLESS;
    }
}
