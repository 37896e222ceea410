package io.freqtrack.recording.codec;

import de.jarnbjo.vorbis.VorbisStream;
import io.freqtrack.recording.source.BadRecordingException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An Ogg Vorbis file's samples in 16 bits, as J-Ogg decodes them, up to the first page that is not whole. */
public final class VorbisPcm extends PcmStream {
    /** J-Ogg needs a comment header, but stumbles over many. This one has no vendor and no comments. */
    private static final byte[] NO_COMMENTS = "\3vorbis\0\0\0\0\0\0\0\0\1".getBytes(StandardCharsets.ISO_8859_1);

    private final OggPackets packets;
    private final VorbisStream decoder = new VorbisStream();
    private final Consumer<String> notes;
    private long position;

    public VorbisPcm(InputStream encoded, Consumer<String> notes) throws IOException {
        this.notes = notes;
        packets = new OggPackets(new BufferedInputStream(encoded));
        for (int header = 0; header < 3; header++) {
            byte[] packet = packets.next();
            if (packet == null) {
                throw new BadRecordingException("its Vorbis header is cut short or damaged; copy or record it again");
            }
            decode(header == 1 ? NO_COMMENTS : packet);
        }
        // J-Ogg takes the residues of all channels for those of one coupled pair, and would give wrong samples.
        if (channels() > 2 || (channels() == 2 && !isCoupled())) {
            throw BadRecordingException.needsFfmpeg("Ogg Vorbis with " + channels() + " channels that are no coupled pair");
        }
    }

    @Override
    public int channels() {
        return decoder.getIdentificationHeader().getChannels();
    }

    @Override
    public double sampleRateHz() {
        return decoder.getIdentificationHeader().getSampleRate();
    }

    @Override
    public String componentType() {
        return "i16_be";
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
        byte[] pcm = packet.length == 0 ? null : decode(packet);
        if (pcm == null) {
            return ByteBuffer.allocate(0);
        }
        int frameBytes = channels() * Short.BYTES;
        long length = pcm.length / frameBytes;
        // The encoder pads the last block.
        if (packets.finalGranule() >= 0) {
            length = Math.max(0, Math.min(length, packets.finalGranule() - position));
        }
        position += length;
        return ByteBuffer.wrap(pcm, 0, (int) length * frameBytes);
    }

    /** The library parses this but does not publish it. */
    private boolean isCoupled() {
        try {
            for (Object mapping : (Object[]) call(call(decoder, "getSetupHeader"), "getMappings")) {
                if ((int) call(mapping, "getCouplingSteps") == 0) {
                    return false;
                }
            }
            return true;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this is not the version of J-Ogg that was built against", e);
        }
    }

    private static Object call(Object target, String getter) throws ReflectiveOperationException {
        Method method = target.getClass().getDeclaredMethod(getter);
        method.setAccessible(true);
        return method.invoke(target);
    }

    private byte @Nullable [] decode(byte[] packet) throws BadRecordingException {
        try {
            return decoder.processPacket(packet);
        } catch (IOException | RuntimeException e) {
            throw BadRecordingException.needsFfmpeg("Ogg Vorbis of a rare kind");
        }
    }

    private void end() throws BadRecordingException {
        if (position == 0) {
            throw new BadRecordingException("not one of its pages of Vorbis data is whole; copy or record it again");
        }
        if (packets.ending() == OggPackets.Ending.CUT_SHORT) {
            notes.accept("its Vorbis data is cut short; reading the " + position + " samples that are whole");
        } else if (packets.ending() != OggPackets.Ending.WHOLE) {
            String what = packets.ending() == OggPackets.Ending.CHAINED ? "is followed by another stream" : "is damaged";
            notes.accept("its Vorbis data " + what + " at sample " + position + ", so reading ends there; for the rest: "
                    + BadRecordingException.FFMPEG_PIPE);
        }
    }
}
