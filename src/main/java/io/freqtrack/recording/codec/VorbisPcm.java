package io.freqtrack.recording.codec;

import io.freqtrack.recording.source.BadRecordingException;
import io.freqtrack.recording.vorbis.VorbisDecoder;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An Ogg Vorbis file's samples as floats, up to the first page that is not whole. */
public final class VorbisPcm extends PcmStream {
    private final OggPackets packets;
    private final VorbisDecoder decoder;
    private final Consumer<String> notes;
    private long position;

    public VorbisPcm(InputStream encoded, Consumer<String> notes) throws IOException {
        this.notes = notes;
        packets = new OggPackets(new BufferedInputStream(encoded));
        byte[] identification = packets.next();
        packets.next();
        byte[] setup = packets.next();
        if (identification == null || setup == null) {
            throw new BadRecordingException("its Vorbis header is cut short or damaged; copy or record it again");
        }
        try {
            decoder = new VorbisDecoder(identification, setup);
        } catch (IOException | RuntimeException e) {
            throw rareKind();
        }
    }

    @Override
    public int channels() {
        return decoder.channels();
    }

    @Override
    public double sampleRateHz() {
        return (double) decoder.sampleRateHz();
    }

    @Override
    public String componentType() {
        return "f32_le";
    }

    @Override
    public long statedSamples() {
        return 0;
    }

    @Override
    protected @Nullable ByteBuffer nextChunk() throws IOException {
        byte[] packet = packets.next();
        if (packet == null) {
            end();
            return null;
        }
        double[][] samples;
        try {
            samples = decoder.decode(packet);
        } catch (RuntimeException e) {
            throw rareKind();
        }
        // The encoder pads the last block.
        long left = packets.finalGranule() < 0 ? Long.MAX_VALUE : Math.max(0, packets.finalGranule() - position);
        int length = (int) Math.min(samples[0].length, left);
        position += length;
        ByteBuffer out = ByteBuffer.allocate(length * channels() * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int n = 0; n < length; n++) {
            for (double[] channel : samples) {
                out.putFloat((float) channel[n]);
            }
        }
        return out.flip();
    }

    /** The pages' checksums were right, so the encoder meant what it wrote. */
    private static BadRecordingException rareKind() {
        return BadRecordingException.needsFfmpeg("Ogg Vorbis of a rare kind");
    }

    private void end() throws BadRecordingException {
        if (position == 0) {
            throw new BadRecordingException("not one of its pages of Vorbis data is whole; copy or record it again");
        }
        if (packets.ending() == OggPackets.Ending.CUT_SHORT) {
            notes.accept("its Vorbis data is cut short; reading the " + position + " samples that are whole");
        } else if (packets.ending() != OggPackets.Ending.WHOLE) {
            String what =
                    packets.ending() == OggPackets.Ending.CHAINED ? "is followed by another stream" : "is damaged";
            notes.accept("its Vorbis data " + what + " at sample " + position
                    + ", so reading ends there; for the rest: " + BadRecordingException.FFMPEG_PIPE);
        }
    }
}
