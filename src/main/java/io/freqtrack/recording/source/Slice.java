package io.freqtrack.recording.source;

import java.io.IOException;

/** A part of a source, such as a tar archive's member. */
record Slice(Source whole, long start, long length) implements Source {
    @Override
    public Access access() {
        return whole.access();
    }

    @Override
    public long knownSize() {
        return within(whole.knownSize());
    }

    @Override
    public long size() throws IOException {
        return within(whole.size());
    }

    @Override
    public int read(long position, byte[] into, int offset, int count) throws IOException {
        return position >= length
                ? -1
                : whole.read(start + position, into, offset, (int) Math.min(count, length - position));
    }

    @Override
    public void close() {}

    private long within(long wholeSize) {
        return wholeSize == ENDLESS ? ENDLESS : Math.max(0, Math.min(length, wholeSize - start));
    }
}
