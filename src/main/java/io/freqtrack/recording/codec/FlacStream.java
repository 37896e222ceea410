package io.freqtrack.recording.codec;

import io.freqtrack.recording.source.BadRecordingException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A FLAC file's samples, at the top of 16 or 32 bits. Damaged frames become zeros, so later samples keep their time. */
public final class FlacStream extends PcmStream {
    private static final int INFO_BYTES = 34;
    private static final int SILENCE_SAMPLES = 4096;
    /** A frame number that is further ahead has not come from a loss, and would take hours to fill. */
    private static final long LONGEST_LOSS_SAMPLES = 1L << 30;
    /** The ID3v1 tag that some programs append. */
    private static final int TAG_BYTES = 128;

    private final BitInput in;
    private final Consumer<String> notes;
    private final FlacFrames frames;
    private final int sampleRateHz;
    private final int channels;
    private final int bits;
    private final long statedSamples;

    private ByteBuffer out = ByteBuffer.allocate(0);
    private long position;
    private long nextNumber;
    private long zerosDue;
    private boolean frameDue;
    private long lostSamples;
    private int losses;

    public FlacStream(InputStream encoded, Consumer<String> notes) throws IOException {
        this.notes = notes;
        in = new BitInput(encoded);
        try {
            in.unsigned(32);
            boolean last = in.unsigned(1) == 1;
            if (in.unsigned(31) != INFO_BYTES) {
                throw damagedHeader();
            }
            skip(10);
            sampleRateHz = in.smallUnsigned(20);
            channels = in.smallUnsigned(3) + 1;
            bits = in.smallUnsigned(5) + 1;
            statedSamples = in.unsigned(36);
            skip(16);
            while (!last) {
                last = in.unsigned(8) >= 0x80;
                skip(in.smallUnsigned(24));
            }
        } catch (EOFException e) {
            throw damagedHeader();
        }
        frames = new FlacFrames(in, channels, bits);
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public double sampleRateHz() {
        return sampleRateHz;
    }

    @Override
    public String componentType() {
        return "i" + width() + "_le";
    }

    @Override
    public long statedSamples() {
        return statedSamples;
    }

    @Override
    protected @Nullable ByteBuffer nextChunk() throws IOException {
        if (!frameDue && !findFrame()) {
            return null;
        }
        boolean silent = zerosDue > 0;
        int length = silent ? (int) Math.min(zerosDue, SILENCE_SAMPLES) : frames.length();
        zerosDue -= silent ? length : 0;
        frameDue = silent;
        position += length;
        int bytes = length * channels * width() / Byte.SIZE;
        out = out.capacity() < bytes ? ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN) : out.clear();
        for (int i = 0; i < length; i++) {
            for (int channel = 0; channel < channels; channel++) {
                long sample = silent ? 0 : frames.sample(channel, i) << (width() - bits);
                if (width() == Short.SIZE) {
                    out.putShort((short) sample);
                } else {
                    out.putInt((int) sample);
                }
            }
        }
        return out.flip();
    }

    private boolean findFrame() throws IOException {
        int lengthBefore = frames.length();
        long skippedBytes = 0;
        for (; in.mark(); skippedBytes++) {
            if (frames.decode()) {
                place(lengthBefore, skippedBytes > 0);
                return true;
            }
            in.slip();
        }
        end(skippedBytes);
        return false;
    }

    /** Finds from the frame's number how much is missing before it. */
    private void place(int lengthBefore, boolean skipped) {
        long number = frames.number();
        // Early encoders numbered the samples without saying so.
        boolean bySamples = frames.numbersSamples() || (position > 0 && number == position);
        long missing =
                bySamples ? number - position : (number - nextNumber) * (position > 0 ? lengthBefore : frames.length());
        nextNumber = number + 1;
        if (missing > 0 && missing <= LONGEST_LOSS_SAMPLES && (position > 0 || skipped)) {
            zerosDue = missing;
            lostSamples += missing;
            if (losses++ == 0) {
                notes.accept("its FLAC data is damaged at sample " + position + "; the " + missing
                        + " samples lost there count as silence");
            }
        } else if (missing != 0 && position > 0 && !bySamples) {
            notes.accept("its FLAC frames are out of order, as in files that were joined; all are read in a row");
        }
    }

    private void end(long skippedBytes) throws BadRecordingException {
        if (position == 0) {
            throw new BadRecordingException("not one of its FLAC frames is whole; copy or record it again");
        }
        if (losses > 1) {
            notes.accept(lostSamples + " samples are lost in all, in " + losses + " places");
        }
        if (position < statedSamples || (statedSamples == 0 && skippedBytes > 0 && skippedBytes != TAG_BYTES)) {
            notes.accept("its FLAC data is cut short; reading the " + position + " samples that are whole");
        }
    }

    private int width() {
        return bits <= Short.SIZE ? Short.SIZE : Integer.SIZE;
    }

    private void skip(int bytes) throws IOException {
        for (int i = 0; i < bytes; i++) {
            in.mark();
            in.unsigned(8);
        }
    }

    private static BadRecordingException damagedHeader() {
        return new BadRecordingException("its FLAC header is cut short or damaged; copy or record it again");
    }
}
