package io.freqtrack.scan;

import io.freqtrack.channel.data.Block;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.scan.samples.Samples;
import java.util.Arrays;

/** Consecutive samples of a stream, at one rate and one centre frequency, up to a limit. */
public final class Excerpt {
    private final Samples samples;
    private final Block first;
    private final int limit;
    private final double[] re = Chunk.newArray();
    private final double[] im = Chunk.newArray();
    private long nextSample;

    /** Begins with this block, which is not added yet. */
    public Excerpt(Block first, int limit) {
        this.first = first;
        this.limit = limit;
        samples = new Samples(first.format().isReal(), 0, 1, limit);
        nextSample = first.firstSample();
    }

    /** Takes what fits. False where it is full now, or where the block does not continue it. */
    public boolean add(Block block) {
        long lost = block.firstSample() - nextSample;
        if (block.streamId() != first.streamId()
                || block.sampleRateHz() != first.sampleRateHz()
                || block.centerFrequencyHz() != first.centerFrequencyHz()
                || block.format().isReal() != samples.isReal()
                || lost < 0
                || lost > room() / 8) {
            return false;
        }
        // A short gap becomes silence, which keeps the time.
        Arrays.fill(re, 0);
        for (; lost > 0; lost -= Chunk.SIZE) {
            samples.add(re, re, (int) Math.min(Chunk.SIZE, lost));
        }
        int count = Math.min(block.sampleCount(), room());
        for (int done = 0; done < count; done += Chunk.SIZE) {
            int size = Math.min(Chunk.SIZE, count - done);
            block.format()
                    .unpack(
                            block.bytes(),
                            block.samplesOffset() + done * block.format().bytesPerSample(),
                            size,
                            re,
                            im);
            samples.add(re, im, size);
        }
        nextSample = block.firstSample() + count;
        return room() > 0;
    }

    private int room() {
        return limit - samples.count();
    }

    public Samples samples() {
        return samples;
    }

    /** The stream's index of its first sample. */
    public long firstSample() {
        return first.firstSample();
    }

    public long endSample() {
        return nextSample;
    }

    public double rateHz() {
        return first.sampleRateHz();
    }

    public double centerHz() {
        return first.centerFrequencyHz();
    }
}
