package io.freqtrack.channel.data;

import java.nio.ByteBuffer;

/** How one component of a sample is stored. Its value is {@code (stored - zero) / fullScale}. */
enum ComponentType {
    I8(1, 0, 0x1p7),
    /** An RTL-SDR's codes lie evenly about 127.5. */
    U8(1, 127.5, 0x1p7),
    I16(2, 0, 0x1p15),
    U16(2, 0x1p15, 0x1p15),
    I32(4, 0, 0x1p31),
    U32(4, 0x1p31, 0x1p31),
    F32(4, 0, 1),
    F64(8, 0, 1);

    final int bytes;
    final double zero;
    final double fullScale;

    ComponentType(int bytes, double zero, double fullScale) {
        this.bytes = bytes;
        this.zero = zero;
        this.fullScale = fullScale;
    }

    void put(ByteBuffer out, double value) {
        switch (this) {
            case I8, U8 -> out.put((byte) code(value));
            case I16, U16 -> out.putShort((short) code(value));
            case I32, U32 -> out.putInt((int) code(value));
            case F32 -> out.putFloat((float) value);
            case F64 -> out.putDouble(value);
        }
    }

    private long code(double value) {
        double lowest = zero == 0 ? -fullScale : 0;
        return Math.round(Math.max(lowest, Math.min(lowest + 2 * fullScale - 1, value * fullScale + zero)));
    }
}
