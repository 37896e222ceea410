package io.freqtrack.recording.wav;

import io.freqtrack.recording.layout.Encoding;
import io.freqtrack.recording.source.BadRecordingException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A WAV file's {@code fmt } chunk.
 *
 * <pre>
 * 0 u16 tag | 2 u16 channels | 4 u32 rate | 8 u32 bytes a second | 12 u16 bytes a frame | 14 u16 bits | 24 u32 true tag
 * </pre>
 */
record WavFormat(
        int tag, int channels, long sampleRateHz, long bytesPerSecond, int frameBytes, int bits, boolean bigEndian) {
    static final int LEAST_BYTES = 16;
    static final int EXTENSIBLE_BYTES = 28;

    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;

    static WavFormat parse(ByteBuffer body) {
        int tag = Short.toUnsignedInt(body.getShort(0));
        return new WavFormat(
                tag == EXTENSIBLE && body.limit() >= EXTENSIBLE_BYTES ? body.getInt(24) : tag,
                Short.toUnsignedInt(body.getShort(2)),
                Integer.toUnsignedLong(body.getInt(4)),
                Integer.toUnsignedLong(body.getInt(8)),
                Short.toUnsignedInt(body.getShort(12)),
                Short.toUnsignedInt(body.getShort(14)),
                body.order() == ByteOrder.BIG_ENDIAN);
    }

    /** Valid bits are at the top of their container, so the container's width alone sets the scale. */
    Encoding encoding(boolean real) throws BadRecordingException {
        if (tag != PCM && tag != FLOAT) {
            throw new BadRecordingException("its WAV header has the format tag 0x" + Integer.toHexString(tag)
                    + ", which is neither PCM nor float; give --format if the header is wrong, or else pipe it through"
                    + " ffmpeg: " + BadRecordingException.FFMPEG_PIPE);
        }
        int width = width();
        if (!framesAddUp()) {
            throw new BadRecordingException("its WAV header contradicts itself: " + channels + " channels of " + bits
                    + " bits do not make frames of " + frameBytes + " bytes; give --format, such as ci16_le");
        }
        if (tag == PCM && width == 1) {
            return Encoding.pcm8(real);
        }
        if (tag == PCM && width == 3) {
            return Encoding.pcm24(real, bigEndian);
        }
        if (tag == PCM ? width != 2 && width != 4 : bits != 32 && bits != 64) {
            throw new BadRecordingException("its WAV header says " + bits + "-bit " + (tag == PCM ? "PCM" : "float")
                    + ", where PCM has 8 to 32 bits and float 32 or 64; give --format, such as ci16_le");
        }
        return Encoding.of((real ? "r" : "c") + (tag == PCM ? "i" : "f") + 8 * width + (bigEndian ? "_be" : "_le"));
    }

    boolean framesAddUp() {
        return frameBytes > 0 && frameBytes == channels * width();
    }

    /** The header states the rate twice. Either statement of a frame's size may bear it out. */
    void checkRate() throws BadRecordingException {
        if (bytesPerSecond != ((sampleRateHz * frameBytes) & 0xFFFF_FFFFL)
                && bytesPerSecond != sampleRateHz * channels * width()) {
            throw new BadRecordingException(
                    "its WAV header contradicts itself: " + sampleRateHz + " frames a second of " + frameBytes
                            + " bytes are not " + bytesPerSecond + " bytes a second; give --sample-rate");
        }
    }

    private int width() {
        return (bits + 7) / 8;
    }
}
