package io.freqtrack.recording.format;

import io.freqtrack.recording.layout.FileName;
import io.freqtrack.recording.source.BadRecordingException;
import io.freqtrack.recording.source.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Refuses the containers that are not read, by name and with a cure. Taken for raw samples, they give wrong tracks. */
final class ForeignFormats {
    /** @param cure null for audio, which ffmpeg reads */
    private record Kind(
            String name, int offset, String magic, @Nullable String cure) {}

    private static final String UNPACK = "unpack it, and give the recording in it";
    private static final String EXPORT = "write its samples to a raw file such as .cf32, and give that";

    private static final List<Kind> KINDS = List.of(
            new Kind("AIFF", 0, "FORM", null),
            new Kind("Wave64", 0, "riff.\u0091\u00cf\u0011", null),
            new Kind("Sun AU", 0, ".snd", null),
            new Kind("Core Audio", 0, "caff", null),
            new Kind("Ogg with a codec other than Vorbis, such as Opus", 0, "OggS", null),
            new Kind("MP4", 4, "ftyp", null),
            new Kind("Matroska or WebM", 0, "\u001aE\u00df\u00a3", null),
            new Kind("WavPack", 0, "wvpk", null),
            new Kind("Windows Media", 0, "0&\u00b2u\u008ef\u00cf\u0011", null),
            new Kind("a RIFF file other than WAV, such as AVI", 0, "RIFF", null),
            new Kind("a 7z archive", 0, "7z\u00bc\u00af'\u001c", UNPACK),
            new Kind("a RAR archive", 0, "Rar!\u001a\u0007", UNPACK),
            new Kind("an LZ4 file", 0, "\u0004\"M\u0018", UNPACK),
            new Kind("SatDump's ZIQ", 0, "ZIQ_", EXPORT),
            new Kind("SatDump's ZIQ2", 0, "ZIQ2", EXPORT),
            new Kind("a NumPy array", 0, "\u0093NUMPY", EXPORT + ": numpy.load(FILE).astype('<c8').tofile('x.cf32')"),
            new Kind("an HDF5 file", 0, "\u0089HDF\r\n", EXPORT),
            new Kind("a MATLAB file", 0, "MATLAB ", EXPORT));

    /** Their decoders pass over junk at the start, so a file may lack the magic. */
    private static final Set<String> CODED_EXTENSIONS =
            Set.of("mp3", "mp2", "aac", "m4a", "ogg", "oga", "opus", "flac");

    private static final int[] MPEG_RATES_HZ = {44_100, 48_000, 32_000};
    private static final int[] MPEG_1_KBITS = {32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320};
    private static final int[] MPEG_2_KBITS = {8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};
    /** One frame's header is too short to tell from samples. */
    private static final int FRAMES_IN_A_ROW = 4;

    private ForeignFormats() {}

    static void refuse(Source source, FileName name) throws IOException {
        for (Kind kind : KINDS) {
            if (source.has(kind.offset, kind.magic)) {
                throw kind.cure == null
                        ? BadRecordingException.needsFfmpeg(kind.name)
                        : new BadRecordingException("it is " + kind.name + ", which is not read; " + kind.cure);
            }
        }
        if (isMpegAudio(source)) {
            throw BadRecordingException.needsFfmpeg("MP3 or AAC");
        }
        if (CODED_EXTENSIONS.contains(name.extension())) {
            throw BadRecordingException.needsFfmpeg("." + name.extension() + " without that format's first bytes");
        }
    }

    private static boolean isMpegAudio(Source source) throws IOException {
        long position = 0;
        for (int frame = 0; frame < FRAMES_IN_A_ROW; frame++) {
            int length = source.has(position, "\u00ff") ? frameBytes(source.peek(position, Long.BYTES)) : 0;
            if (length <= Long.BYTES) {
                return false;
            }
            position += length;
        }
        return true;
    }

    /** The length of the MP3 or ADTS frame that has this header; 0 where it is none. */
    private static int frameBytes(ByteBuffer bytes) {
        long header = bytes.limit() < Long.BYTES
                ? 0
                : bytes.order(ByteOrder.BIG_ENDIAN).getLong();
        if ((header >>> 48 & 0xFFF6) == 0xFFF0) {
            // Slowly changing samples near zero can look like this, but not in frames of a usual length.
            int length = (int) (header >>> 21 & 0x1FFF);
            return (header >>> 42 & 0xF) < 12 && length < 2048 ? length : 0;
        }
        int version = (int) (header >>> 51 & 3);
        int bitRate = (int) (header >>> 44 & 0xF);
        int rate = (int) (header >>> 42 & 3);
        if ((header >>> 48 & 0xFFE6) != 0xFFE2 || version == 1 || bitRate == 0 || bitRate == 15 || rate == 3) {
            return 0;
        }
        int padding = (int) (header >>> 41 & 1);
        return padding
                + (version == 3
                        ? 144_000 * MPEG_1_KBITS[bitRate - 1] / MPEG_RATES_HZ[rate]
                        : 72_000 * MPEG_2_KBITS[bitRate - 1] / (MPEG_RATES_HZ[rate] / (version == 2 ? 2 : 4)));
    }
}
