package io.freqtrack.recording;

import io.freqtrack.channel.data.SampleFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** The contents of test files. */
public final class Samples {
    public static final int RATE_HZ = 48_000;
    public static final double TONE_HZ = 1000;

    private Samples() {}

    /** A tone at {@link #TONE_HZ}: a cosine in a real datatype. */
    public static byte[] tone(String datatype, double amplitude, int count) {
        double[] re = new double[count];
        double[] im = new double[count];
        for (int n = 0; n < count; n++) {
            // Off the axes, where rounding to unsigned bytes would be a tie.
            double phase = 0.3 + 2 * Math.PI * TONE_HZ * n / RATE_HZ;
            re[n] = amplitude * Math.cos(phase);
            im[n] = amplitude * Math.sin(phase);
        }
        return SampleFormat.parse(datatype).pack(re, im, count);
    }

    /** A channel's value at a sample, within plus and minus one. */
    interface Waveform {
        double at(int channel, int sample);
    }

    /** Interleaved, as a WAV file stores them. */
    static byte[] pcm(int channels, int bits, int frames, Waveform waveform) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int i = 0; i < channels * frames; i++) {
            long value = Math.round(Math.scalb(waveform.at(i % channels, i / channels), bits - 1));
            for (int shift = 0; shift < bits; shift += Byte.SIZE) {
                bytes.write((int) (bits == Byte.SIZE ? value + 128 : value >> shift));
            }
        }
        return bytes.toByteArray();
    }

    static byte[] noise(int bytes) {
        byte[] noise = new byte[bytes];
        new Random(bytes).nextBytes(noise);
        return noise;
    }

    public static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    /** From JSON with single quotes and without the {@code core:} of its keys. */
    public static byte[] sigmf(String global, String... captures) {
        String json = "{\"global\": {" + global + "},\n\"captures\": [" + String.join(",\n", captures) + "]}";
        return json.replaceAll("'(\\w+)':", "\"core:$1\":").replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }

    public static byte[] sdriq(int rateHz, long centerHz, long start, int bits, byte[] samples) {
        ByteBuffer file = ByteBuffer.allocate(32 + samples.length).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(rateHz).putLong(centerHz).putLong(start).putInt(bits).putInt(0);
        CRC32 checksum = new CRC32();
        checksum.update(file.array(), 0, 28);
        return file.putInt((int) checksum.getValue()).put(samples).array();
    }

    /** At 49 kS/s, from 60.25 s after the Unix epoch. An extended header follows the samples. */
    public static byte[] blue(String order, int type, String format, byte[] samples) {
        byte[] file = new byte[512 + samples.length + 64];
        ByteBuffer.wrap(file)
                .order(order.equals("IEEE") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .put(0, ("BLUE" + order + order).getBytes(StandardCharsets.US_ASCII))
                .putDouble(32, 512)
                .putDouble(40, samples.length)
                .putInt(48, type)
                .put(52, format.getBytes(StandardCharsets.US_ASCII))
                .putDouble(56, 631_152_060)
                .putDouble(256, 0.25)
                .putDouble(264, 1 / 49_000.0)
                .put(512, samples);
        return file;
    }

    public static byte[] tar(List<Map.Entry<String, byte[]>> members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Map.Entry<String, byte[]> member : members) {
                TarArchiveEntry entry = new TarArchiveEntry(member.getKey());
                entry.setModTime(0);
                entry.setSize(member.getValue().length);
                tar.putArchiveEntry(entry);
                tar.write(member.getValue());
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }
}
