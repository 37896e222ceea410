package io.freqtrack.channel;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.List;

/** Blocks that came ahead of their turn, in the order of their samples. */
final class WaitingBlocks {
    private static final int BLOCK_OVERHEAD_BYTES = 300;

    private final List<Block> blocks = new ArrayList<>(0);

    boolean isEmpty() {
        return blocks.isEmpty();
    }

    Block first() {
        return blocks.get(0);
    }

    Block takeFirst() {
        return blocks.remove(0);
    }

    /** True where one of them already brings all that this block does. */
    boolean covers(Block block) {
        return blocks.stream()
                .anyMatch(held -> held.firstSample() <= block.firstSample()
                        && held.endSample() >= block.endSample()
                        && (held.last() || !block.last()));
    }

    void add(Block block) {
        int at = blocks.size();
        while (at > 0 && blocks.get(at - 1).firstSample() > block.firstSample()) {
            at--;
        }
        blocks.add(at, block);
    }

    boolean exceed(int maxBlocks) {
        return blocks.size() > maxBlocks
                || bytes() > Limits.WAITING_BYTES + (long) BLOCK_OVERHEAD_BYTES * blocks.size();
    }

    /** What they take of the heap. */
    long bytes() {
        long bytes = 0;
        for (Block block : blocks) {
            bytes += BLOCK_OVERHEAD_BYTES + block.bytes().length;
        }
        return bytes;
    }

    void save(StateWriter out) {
        out.putInt(blocks.size());
        for (Block block : blocks) {
            out.putLong(block.streamId()).putLong(block.firstSample()).putLong(block.timestampNanos());
            out.putDouble(block.sampleRateHz()).putDouble(block.centerFrequencyHz());
            out.putString(block.format().toString()).putBytes(block.bytes());
            out.putInt(block.samplesOffset()).putInt(block.samplesLength());
            double[] referenceHz = block.referenceHz();
            out.putBoolean(referenceHz != null);
            if (referenceHz != null) {
                out.putArray(referenceHz);
            }
            Origin origin = block.origin();
            out.putBoolean(block.last()).putString(origin.topic());
            out.putInt(origin.partition()).putLong(origin.offset());
        }
    }

    void restore(StateReader in, String channel) {
        for (int left = in.getCount(); left > 0; left--) {
            blocks.add(new Block(
                    channel,
                    in.getLong(),
                    in.getLong(),
                    in.getLong(),
                    in.getDouble(),
                    in.getDouble(),
                    SampleFormat.parse(in.getString()),
                    in.getBytes(),
                    in.getInt(),
                    in.getInt(),
                    in.getBoolean() ? in.getArray() : null,
                    in.getBoolean(),
                    new Origin(in.getString(), in.getInt(), in.getLong())));
        }
    }
}
