package io.freqtrack.channel.data;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** One of SigMF's 28 datatypes. There is one instance of each. Full scale unpacks to 1. */
public final class SampleFormat {
    private static final Map<String, SampleFormat> BY_NAME = all();

    public static final SampleFormat CF32_LE = parse("cf32_le");
    public static final SampleFormat CF64_LE = parse("cf64_le");
    public static final SampleFormat CI16_LE = parse("ci16_le");

    private final String name;
    private final boolean real;
    private final ComponentType component;
    private final boolean bigEndian;

    private SampleFormat(String name, boolean real, ComponentType component, boolean bigEndian) {
        this.name = name;
        this.real = real;
        this.component = component;
        this.bigEndian = bigEndian;
    }

    /** Reads a name such as {@code ci16_le} in any letter case, or throws an IllegalArgumentException. */
    public static SampleFormat parse(String name) {
        SampleFormat format = BY_NAME.get(name.toLowerCase(Locale.ROOT));
        if (format == null) {
            String shown = name.length() > 40 ? name.substring(0, 40) + "..." : name;
            throw new IllegalArgumentException("format must be a SigMF datatype such as cu8, ci8, ci16_le, cf32_le or"
                    + " ri16_le (c or r, then i8 or u8, or one of i16 u16 i32 u32 f32 f64 with _le or _be), got '"
                    + shown + "'");
        }
        return format;
    }

    public boolean isReal() {
        return real;
    }

    public int bytesPerSample() {
        return real ? component.bytes : 2 * component.bytes;
    }

    /**
     * Unpacks {@code count} samples that begin at {@code offset} into the start of the arrays. For real samples,
     * {@code im} becomes zero.
     */
    public void unpack(byte[] bytes, int offset, int count, double[] re, double[] im) {
        Unpacker.unpack(component, real, bigEndian, bytes, offset, count, re, im);
    }

    /** Stores the first {@code count} samples of the arrays. Integers are rounded, and clipped at full scale. */
    public byte[] pack(double[] re, double[] im, int count) {
        ByteBuffer out = ByteBuffer.allocate(count * bytesPerSample())
                .order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < count; i++) {
            component.put(out, re[i]);
            if (!real) {
                component.put(out, im[i]);
            }
        }
        return out.array();
    }

    /** The SigMF name. */
    @Override
    public String toString() {
        return name;
    }

    private static Map<String, SampleFormat> all() {
        Map<String, SampleFormat> formats = new LinkedHashMap<>();
        for (String kind : new String[] {"c", "r"}) {
            for (ComponentType component : ComponentType.values()) {
                for (String order : component.bytes == 1 ? new String[] {""} : new String[] {"_le", "_be"}) {
                    String name = kind + component.name().toLowerCase(Locale.ROOT) + order;
                    formats.put(name, new SampleFormat(name, kind.equals("r"), component, order.equals("_be")));
                }
            }
        }
        return formats;
    }
}
