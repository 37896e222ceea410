package io.freqtrack.recording;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.recording.layout.SampleTime;
import io.freqtrack.recording.layout.Span;
import io.freqtrack.recording.source.BadRecordingException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a recording into the blocks that its receiver would have sent. The first sample has index 0, lost samples are
 * a jump in the index, and a retune is another centre. All blocks share one array, which the next call overwrites.
 */
public final class BlockReader {
    /** What all the blocks have in common. */
    record Stream(String channel, long id, double sampleRateHz, SampleFormat format) {}

    private final String label;
    private final FrameReader frames;
    private final Stream stream;
    private double centerHz;
    private SampleTime clock;
    private long nextSample;
    private @Nullable Block latest;

    BlockReader(String label, FrameReader frames, Stream stream, double centerHz, SampleTime start) {
        this.label = label;
        this.frames = frames;
        this.stream = stream;
        this.centerHz = centerHz;
        clock = start;
    }

    /** Null at the end of the recording. */
    public @Nullable Block next() {
        try {
            int count = frames.read();
            for (; count == 0; count = frames.read()) {
                Span span = frames.nextSpan();
                if (span == null) {
                    if (nextSample == 0) {
                        throw BadRecordingException.noSamples();
                    }
                    return null;
                }
                enter(span);
            }
            latest = block(nextSample, clock.nanosAt(nextSample, stream.sampleRateHz), centerHz, count);
            nextSample += count;
            return latest;
        } catch (IOException e) {
            throw Recording.refusal(label, e);
        }
    }

    /**
     * Moves forward to a sample, or to the first after it where that one was lost. It costs no time where the recording
     * {@linkplain Recording#canSeek() can seek}.
     */
    public void skipTo(long sample) {
        try {
            while (nextSample < sample) {
                long skipped = frames.skip(sample - nextSample);
                nextSample += skipped;
                if (skipped == 0) {
                    Span span = frames.nextSpan();
                    if (span == null) {
                        return;
                    }
                    enter(span);
                }
            }
        } catch (IOException e) {
            throw Recording.refusal(label, e);
        }
    }

    /** A block without samples that ends the stream after those read so far; null where there were none. */
    public @Nullable Block last() {
        if (latest == null) {
            return null;
        }
        long nanos = latest.timestampNanos() + Math.round(latest.sampleCount() * 1e9 / stream.sampleRateHz);
        return block(latest.endSample(), nanos, latest.centerFrequencyHz(), 0);
    }

    private void enter(Span span) {
        nextSample += span.lostBefore();
        if (span.centerHz() != null) {
            centerHz = span.centerHz();
        }
        if (span.time() != null) {
            clock = new SampleTime(nextSample, span.time());
        }
    }

    private Block block(long firstSample, long nanos, double blockCenterHz, int count) {
        return new Block(
                stream.channel,
                stream.id,
                firstSample,
                nanos,
                stream.sampleRateHz,
                blockCenterHz,
                stream.format,
                frames.samples(),
                0,
                count * stream.format.bytesPerSample(),
                null,
                count == 0,
                Origin.NONE);
    }
}
