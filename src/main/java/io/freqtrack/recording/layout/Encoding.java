package io.freqtrack.recording.layout;

import io.freqtrack.channel.data.SampleFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * How a file stores one sample, and the SigMF datatype in which blocks carry it. Where SigMF has no datatype for what
 * is stored, the narrowest one that holds it takes its place.
 *
 * @param storedBytes the size of a sample in the file
 * @param conversion null where the bytes stay as they are
 */
public record Encoding(
        String name,
        int storedBytes,
        SampleFormat format,
        @Nullable Conversion conversion) {

    /** Appends one stored sample to a little-endian buffer, in the datatype of the blocks. */
    @FunctionalInterface
    public interface Conversion {
        void convert(ByteBuffer stored, int at, ByteBuffer out);
    }

    public static Encoding of(SampleFormat format) {
        return new Encoding(format.toString(), format.bytesPerSample(), format, null);
    }

    public static Encoding of(String datatype) {
        return of(SampleFormat.parse(datatype));
    }

    /** WAV's bytes have their zero at 128. SigMF's {@code u8} has it at 127.5, so they become signed instead. */
    public static Encoding pcm8(boolean real) {
        return byComponent("8-bit PCM", real, 1, "i8", (stored, at, out) -> out.put((byte) (stored.get(at) ^ 0x80)));
    }

    public static Encoding pcm24(boolean real, boolean bigEndian) {
        int low = bigEndian ? 2 : 0;
        return byComponent(
                "24-bit PCM",
                real,
                3,
                "i32_le",
                (stored, at, out) -> out.put((byte) 0)
                        .put(stored.get(at + low))
                        .put(stored.get(at + 1))
                        .put(stored.get(at + 2 - low)));
    }

    /** SDRangel's 32-bit words with full scale at 2^23. Floats hold them exactly, and do not clip what overshoots. */
    public static Encoding sdriq24() {
        return byComponent(
                "24-bit words", false, 4, "f32_le", (stored, at, out) -> out.putFloat(stored.getInt(at) * 0x1p-23f));
    }

    /** One byte, with I in its upper half. */
    public static Encoding cs4() {
        return new Encoding(
                "cs4",
                1,
                SampleFormat.parse("ci8"),
                (stored, at, out) -> out.put((byte) (stored.get(at) & 0xF0)).put((byte) (stored.get(at) << 4)));
    }

    /** A 24-bit little-endian word, with I in its lower half. */
    public static Encoding cs12() {
        return new Encoding(
                "cs12",
                3,
                SampleFormat.CI16_LE,
                (stored, at, out) -> out.putShort((short) (stored.getShort(at) << 4))
                        .putShort((short) (stored.getShort(at + 1) & 0xFFF0)));
    }

    /** Rounded to the 53 bits that the estimators work with. */
    public static Encoding cs64() {
        return byComponent(
                "cs64", false, 8, "f64_le", (stored, at, out) -> out.putDouble((double) stored.getLong(at) * 0x1p-63));
    }

    /** Takes one sample out of each frame of a little-endian buffer, beginning at a byte, in the blocks' datatype. */
    public void extract(ByteBuffer stored, int firstByte, int frameBytes, int frames, byte[] into) {
        ByteBuffer out = ByteBuffer.wrap(into).order(ByteOrder.LITTLE_ENDIAN);
        for (int frame = 0, at = firstByte; frame < frames; frame++, at += frameBytes) {
            if (conversion == null) {
                stored.get(at, into, frame * storedBytes, storedBytes);
            } else {
                conversion.convert(stored, at, out);
            }
        }
    }

    private static Encoding byComponent(
            String name, boolean real, int componentBytes, String componentType, Conversion component) {
        if (real) {
            return new Encoding(name, componentBytes, SampleFormat.parse("r" + componentType), component);
        }
        return new Encoding(name, 2 * componentBytes, SampleFormat.parse("c" + componentType), (stored, at, out) -> {
            component.convert(stored, at, out);
            component.convert(stored, at + componentBytes, out);
        });
    }

    @Override
    public String toString() {
        return conversion == null ? name : name + " as " + format;
    }
}
