package io.freqtrack.channel;

import io.freqtrack.channel.data.Block;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * The last bytes of a block's samples. They tell a replay from a receiver that has begun to count again, where the
 * timestamps cannot.
 *
 * @param formatHash of the format's name, since only bytes of one format compare
 * @param bytes the last in the lowest place
 * @param count how many of them there are, up to eight
 */
record SampleTail(int formatHash, long bytes, int count) {
    static final SampleTail NONE = new SampleTail(0, 0, 0);

    static SampleTail of(Block block) {
        int count = Math.min(Long.BYTES, block.samplesLength());
        return new SampleTail(
                block.format().toString().hashCode(), bytesBefore(block, block.samplesLength(), count), count);
    }

    /** True where a block holds the sample before the index {@code end}, which this tail came before, in other bytes. */
    boolean differsIn(Block block, long end) {
        if (count == 0
                || block.firstSample() >= end
                || block.endSample() < end
                || block.format().toString().hashCode() != formatHash) {
            return false;
        }
        int length = (int) (end - block.firstSample()) * block.format().bytesPerSample();
        int shared = Math.min(count, length);
        return (bytesBefore(block, length, shared) ^ bytes) << (Long.SIZE - Byte.SIZE * shared) != 0;
    }

    void save(StateWriter out) {
        out.putInt(formatHash).putLong(bytes).putInt(count);
    }

    static SampleTail restore(StateReader in) {
        return new SampleTail(in.getInt(), in.getLong(), in.getInt());
    }

    private static long bytesBefore(Block block, int end, int count) {
        long value = 0;
        for (int i = end - count; i < end; i++) {
            value = value << Byte.SIZE | Byte.toUnsignedLong(block.bytes()[block.samplesOffset() + i]);
        }
        return value;
    }
}
