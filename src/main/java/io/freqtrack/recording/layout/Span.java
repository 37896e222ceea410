package io.freqtrack.recording.layout;

import java.io.IOException;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Samples that lie together in a file: all of a raw file, a WAV data chunk or a SigMF capture.
 *
 * @param offset where they begin, in bytes
 * @param length in bytes
 * @param lostBefore how many samples the receiver lost since the span before
 * @param centerHz its own centre, where it has one
 * @param time its first sample's own time, where it has one
 */
public record Span(
        long offset,
        long length,
        long lostBefore,
        @Nullable Double centerHz,
        @Nullable Instant time) {

    public Span(long offset, long length) {
        this(offset, length, 0, null, null);
    }

    /** A file's spans in order. They are found as they are needed, since a KiwiSDR writes 23 a second. */
    @FunctionalInterface
    public interface Cursor {
        /** Null after the last. */
        @Nullable
        Span next() throws IOException;
    }

    /** A file's spans, to be gone through any number of times. */
    @FunctionalInterface
    public interface Sequence {
        Cursor open() throws IOException;
    }

    public static Sequence all(List<Span> spans) {
        return () -> {
            Iterator<Span> iterator = spans.iterator();
            return () -> iterator.hasNext() ? iterator.next() : null;
        };
    }
}
