package io.freqtrack.recording;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Writes a WAV file chunk by chunk, rightly or wrongly. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is allocated here.
public final class WavBuilder {
    public static final int PCM = 1;
    public static final int FLOAT = 3;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final ByteOrder order;

    public WavBuilder() {
        this("RIFF");
    }

    public WavBuilder(String magic) {
        order = magic.equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        raw((magic + "\0\0\0\0WAVE").getBytes(StandardCharsets.US_ASCII));
    }

    public WavBuilder fmt(int tag, int channels, int rateHz, int bits) {
        return chunk("fmt ", format(16, tag, channels, rateHz, bits).array());
    }

    public WavBuilder extensibleFmt(int tag, int channels, int rateHz, int bits, int validBits) {
        ByteBuffer body = format(40, 0xFFFE, channels, rateHz, bits);
        return chunk(
                "fmt ",
                body.putShort((short) 22)
                        .putShort((short) validBits)
                        .putInt(3)
                        .putInt(tag)
                        .array());
    }

    public WavBuilder ds64(long dataBytes) {
        return chunk("ds64", buffer(28).putLong(8, dataBytes).array());
    }

    /** The times are year, month, weekday, day, hour, minute, second and millisecond of the start, then of the stop */
    public WavBuilder auxi(long centerHz, int... times) {
        ByteBuffer body = buffer(164).putInt(32, (int) centerHz);
        for (int field : times) {
            body.putShort((short) field);
        }
        return chunk("auxi", body.array());
    }

    public WavBuilder kiwi(int age, long weekNanos) {
        return chunk(
                "kiwi",
                buffer(10)
                        .putShort((short) age)
                        .putInt((int) (weekNanos / 1_000_000_000))
                        .putInt((int) (weekNanos % 1_000_000_000))
                        .array());
    }

    public WavBuilder data(byte[] samples) {
        return chunk("data", samples);
    }

    public WavBuilder chunk(String id, byte[] body) {
        return header(id, body.length).raw(body).raw(new byte[body.length % 2]);
    }

    public WavBuilder header(String id, long size) {
        return raw(buffer(8)
                .put(id.getBytes(StandardCharsets.US_ASCII))
                .putInt((int) size)
                .array());
    }

    public WavBuilder raw(byte[] more) {
        bytes.writeBytes(more);
        return this;
    }

    public byte[] build() {
        return ByteBuffer.wrap(bytes.toByteArray())
                .order(order)
                .putInt(4, bytes.size() - 8)
                .array();
    }

    private ByteBuffer format(int size, int tag, int channels, int rateHz, int bits) {
        int frameBytes = channels * ((bits + 7) / 8);
        return buffer(size)
                .putShort((short) tag)
                .putShort((short) channels)
                .putInt(rateHz)
                .putInt(rateHz * frameBytes)
                .putShort((short) frameBytes)
                .putShort((short) bits);
    }

    private ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(order);
    }
}
