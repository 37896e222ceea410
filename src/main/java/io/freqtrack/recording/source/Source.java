package io.freqtrack.recording.source;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Bytes by position: those of a file, a pipe, an archive's member or a decoder. */
public interface Source extends Closeable {
    /** A size that is not known, and the length of a span that lasts until its source ends. */
    long ENDLESS = Long.MAX_VALUE;

    /** What it takes to read somewhere else than right after the last read. */
    enum Access {
        /** Nothing. */
        SEEK,
        /** Decoding all that comes before. */
        REPLAY,
        /** It cannot go back, but for its first 64 KiB. */
        ONCE
    }

    Access access();

    /** The size where that costs nothing, else {@link #ENDLESS}. */
    long knownSize();

    /** Reads at least one byte and at most {@code length}, and returns how many; -1 at the end. */
    int read(long position, byte[] into, int offset, int length) throws IOException;

    /** The size, even if all has to be decoded for it; {@link #ENDLESS} for a pipe. */
    default long size() throws IOException {
        return knownSize();
    }

    default boolean isPipe() {
        return access() == Access.ONCE;
    }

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

    /** Whether these bytes, a character each, lie at a position. It waits for none past the first that differs. */
    default boolean has(long position, String magic) throws IOException {
        byte[] one = new byte[1];
        for (int i = 0; i < magic.length(); i++) {
            if (read(position + i, one, 0, 1) < 0 || one[0] != (byte) magic.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** The bytes from a position on. Closing the stream leaves the source open. */
    default SourceStream stream(long position) {
        return new SourceStream(this, position);
    }

    /** A part, which may reach past the end. Closing it leaves the source open. */
    default Source slice(long offset, long length) {
        return new Slice(this, offset, length);
    }

    /** What a decoder makes of the bytes. Closing it leaves the source open. */
    default Source decoded(Decoder decoder) throws IOException {
        return isPipe()
                ? new PipeSource(decoder.open(stream(0)))
                : new ReplayedSource(() -> decoder.open(stream(0)), ENDLESS);
    }

    /** Turns one stream of bytes into another. */
    @FunctionalInterface
    interface Decoder {
        InputStream open(SourceStream encoded) throws IOException;
    }
}
