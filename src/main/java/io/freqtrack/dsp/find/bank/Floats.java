package io.freqtrack.dsp.find.bank;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Saves and restores the start of an array of floats. */
public final class Floats {
    private Floats() {}

    public static void save(StateWriter out, float[] values, int count) {
        ByteBuffer bytes = ByteBuffer.allocate(count * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values, 0, count);
        out.putBytes(bytes.array());
    }

    public static void restore(StateReader in, float[] values, int count) {
        ByteBuffer.wrap(in.getBytes())
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(values, 0, count);
    }
}
