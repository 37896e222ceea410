package io.freqtrack.recording;

import io.freqtrack.recording.layout.Encoding;
import io.freqtrack.recording.layout.SampleLayout;
import io.freqtrack.recording.layout.Span;
import io.freqtrack.recording.source.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads one channel's samples from span after span, in the datatype of the blocks, into one array that it reuses. */
final class FrameReader {
    /** A pipe's samples are passed on once this much has come, so that a slow receiver is prompt too. */
    private static final double PIPE_SECONDS = 0.02;

    private final Source source;
    private final Span.Sequence sequence;
    private final Encoding encoding;
    private final int frameBytes;
    private final int channelOffset;
    private final int enoughBytes;
    private final Consumer<String> notes;
    private final byte[] stored;
    /** The same array as {@link #stored} where the file's bytes need no change. */
    private final byte[] samples;

    private Span.@Nullable Cursor spans;
    private long position;
    private long bytesLeft;
    private long strayBytes;

    FrameReader(SampleLayout layout, int channel, int maxFrames, double sampleRateHz, Consumer<String> notes) {
        source = layout.source();
        this.notes = notes;
        sequence = layout.spans();
        encoding = layout.encoding().value();
        frameBytes = layout.frameBytes();
        channelOffset = channel * encoding.storedBytes();
        stored = new byte[maxFrames * frameBytes];
        enoughBytes = source.isPipe()
                ? frameBytes * (int) Math.min(maxFrames, Math.ceil(PIPE_SECONDS * sampleRateHz))
                : stored.length;
        samples = layout.channels() == 1 && encoding.conversion() == null
                ? stored
                : new byte[maxFrames * encoding.format().bytesPerSample()];
    }

    /** Moves to the next span; null after the last. */
    @Nullable
    Span nextSpan() throws IOException {
        spans = spans != null ? spans : sequence.open();
        Span span = spans.next();
        if (span != null) {
            position = span.offset();
            bytesLeft = span.length();
        } else if (strayBytes > 0) {
            notes.accept("it ends in the middle of a sample, so its last " + strayBytes + " bytes are left out;"
                    + " if it was not cut short, its format is wrong (--format)");
        }
        return span;
    }

    /** Reads the span's next samples into {@link #samples()}, and returns how many: 0 at its end. */
    int read() throws IOException {
        int filled = 0;
        while (bytesLeft > 0 && (filled < enoughBytes || filled % frameBytes != 0)) {
            int room = filled < enoughBytes ? stored.length - filled : frameBytes - filled % frameBytes;
            int count = source.read(position, stored, filled, (int) Math.min(room, bytesLeft));
            if (count < 0) {
                bytesLeft = 0;
            } else {
                position += count;
                bytesLeft -= count;
                filled += count;
            }
        }
        strayBytes += filled % frameBytes;
        int frames = filled / frameBytes;
        if (samples != stored) {
            encoding.extract(
                    ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN), channelOffset, frameBytes, frames, samples);
        }
        return frames;
    }

    byte[] samples() {
        return samples;
    }

    /** Passes over up to this many of the span's samples without reading them, and returns how many. */
    long skip(long frames) {
        long skipped = Math.min(frames, Math.min(bytesLeft, Source.ENDLESS / 2 - position) / frameBytes);
        position += skipped * frameBytes;
        bytesLeft -= skipped * frameBytes;
        return skipped;
    }
}
