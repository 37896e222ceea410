package io.freqtrack.dsp.find.search;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/** The noise in each block of bins, with carriers left out. It rises at once and falls slowly. */
final class NoiseFloor {
    static final int BLOCK = 32;

    private static final int QUARTER = BLOCK / 4;
    /** The floor lies no more than 90 dB under the strongest bin: what is lower is that signal's rounding. */
    private static final float DYNAMIC_RANGE = 1e-9f;

    private static final float LOWEST = 1e-30f;
    private static final float JUMP = 1.7f;
    private static final float GAIN = 0.25f;

    private final float[] blocks;
    private int updates;

    NoiseFloor(int bins) {
        blocks = new float[bins / BLOCK];
    }

    /** The highest of a bin's block and its neighbours, so that the edge of a wide signal or a passband is no peak. */
    float at(int bin) {
        int block = bin / BLOCK;
        float beside = Math.max(blocks[Math.max(0, block - 1)], blocks[Math.min(blocks.length - 1, block + 1)]);
        return Math.max(blocks[block], beside);
    }

    /** @param means each bin's mean over a few frames */
    void update(float[] means, float strongest) {
        updates = Math.min(updates + 1, (int) (1 / GAIN));
        float lowest = Math.max(LOWEST, DYNAMIC_RANGE * strongest);
        for (int block = 0; block < blocks.length; block++) {
            float level = Math.max(lowest, quietMean(means, block * BLOCK));
            float old = blocks[block];
            blocks[block] = level > JUMP * old || level < old / (JUMP * JUMP) ? level : old + (level - old) / updates;
        }
    }

    void reset() {
        Arrays.fill(blocks, 0);
        updates = 0;
    }

    /** The mean of the bins that are not far above the block's quietest quarter. */
    private static float quietMean(float[] means, int first) {
        float quietest = Float.MAX_VALUE;
        for (int start = first; start < first + BLOCK; start += QUARTER) {
            float sum = 0;
            for (int i = 0; i < QUARTER; i++) {
                sum += means[start + i];
            }
            quietest = Math.min(quietest, sum / QUARTER);
        }
        float sum = 0;
        int count = 0;
        for (int i = 0; i < BLOCK; i++) {
            if (means[first + i] <= 4.5f * quietest) {
                sum += means[first + i];
                count++;
            }
        }
        return sum / Math.max(1, count);
    }

    void save(StateWriter out) {
        out.putInt(updates);
        out.putFloats(blocks, 0, blocks.length);
    }

    void restore(StateReader in) {
        updates = in.getInt();
        in.getFloats(blocks, 0, blocks.length);
    }
}
