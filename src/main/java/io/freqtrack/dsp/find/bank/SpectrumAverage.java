package io.freqtrack.dsp.find.bank;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/**
 * The mean power spectrum of a span of samples. Of a wide band it transforms only some frames, spread evenly over the
 * span, so that its cost does not grow with the rate.
 */
public final class SpectrumAverage {
    public static final int MOST_LEVELS = 2048;
    /** For bins that hold nothing at all. */
    private static final float LOWEST_DB = -200;

    private static final int LEAST_SIZE = 64;
    private static final int MOST_SIZE = 1 << 14;
    private static final double MOST_SAMPLES_PER_SECOND = 1 << 18;
    private static final double HANN_BANDWIDTH_BINS = 1.5;
    private static final ThreadLocal<float[]> POWERS = ThreadLocal.withInitial(() -> new float[MOST_SIZE]);

    private final double rateHz;
    private final boolean real;
    private final int size;
    private final long spanSamples;
    /** From one frame's first sample to the next one's. */
    private final long stride;

    private final Frames frames;
    private final double[] sums;
    private int count;

    public SpectrumAverage(double rateHz, boolean real, double spanSeconds) {
        this.rateHz = rateHz;
        this.real = real;
        spanSamples = (long) Math.max(LEAST_SIZE, Math.min(0x1p60, Math.rint(rateHz * spanSeconds)));
        long wanted = Math.max(2 * MOST_LEVELS, Math.min(new FramePlan(rateHz, real).size(), MOST_SIZE));
        size = (int) Long.highestOneBit(Math.min(wanted, spanSamples));
        double share = Math.min(1, MOST_SAMPLES_PER_SECOND / rateHz);
        stride = spanSamples / Math.max(1, (long) (share * (double) spanSamples / size));
        frames = new Frames(size, 0, real);
        sums = new double[real ? size / 2 : size];
    }

    /** Spans begin at the multiples of this. */
    public long spanSamples() {
        return spanSamples;
    }

    /** Takes samples that all lie in one span; {@code index} is that of the one at {@code from}. */
    public void add(long index, double[] re, double[] im, int from, int to) {
        for (int done = from; done < to; ) {
            long inSpan = Math.floorMod(index + done - from, spanSamples);
            long inStride = inSpan % stride;
            if (inStride == 0) {
                frames.reset();
            }
            if (inStride == frames.filled() && inSpan - inStride + size <= spanSamples) {
                done += frames.add(re, im, done, to);
                if (frames.isFull()) {
                    addFrame();
                }
            } else {
                done += (int) Math.min(to - done, stride - inStride);
            }
        }
    }

    /** The samples break off, so the frame in hand is of no use. */
    public void interrupt() {
        frames.reset();
    }

    public boolean isEmpty() {
        return count == 0;
    }

    /**
     * The levels in dB of full scale, each the highest bin of its step. Then it begins afresh.
     *
     * @param removeDc whether the three bins of a constant take the level of those beside them
     */
    public float[] drainLevelsDb(boolean removeDc) {
        if (removeDc) {
            int zero = real ? 0 : size / 2;
            Arrays.fill(sums, Math.max(0, zero - 1), zero + 2, (sums[Math.abs(zero - 2)] + sums[zero + 2]) / 2);
        }
        float[] levels = new float[sums.length / binsPerLevel()];
        for (int level = 0; level < levels.length; level++) {
            double highest = 0;
            for (int bin = level * binsPerLevel(); bin < (level + 1) * binsPerLevel(); bin++) {
                highest = Math.max(highest, sums[bin]);
            }
            levels[level] = Math.max(LOWEST_DB, (float) (10 * StrictMath.log10(highest / count)));
        }
        Arrays.fill(sums, 0);
        count = 0;
        return levels;
    }

    /** The offset of the middle of the first level's bins. */
    public double lowestHz() {
        return (real ? 0 : -rateHz / 2) + (binsPerLevel() - 1) / 2.0 * rateHz / size;
    }

    public double stepHz() {
        return binsPerLevel() * rateHz / size;
    }

    public double resolutionHz() {
        return HANN_BANDWIDTH_BINS * rateHz / size;
    }

    public long stateBytes() {
        return frames.stateBytes() + (long) sums.length * Double.BYTES;
    }

    private int binsPerLevel() {
        return Math.max(1, sums.length / MOST_LEVELS);
    }

    private void addFrame() {
        float[] powers = POWERS.get();
        frames.transform(false).hannPowers(real ? 0 : -size / 2, sums.length, powers, 0);
        for (int i = 0; i < sums.length; i++) {
            sums[i] += powers[i];
        }
        count++;
    }

    public void save(StateWriter out) {
        frames.save(out.putInt(count).putDoubles(sums, 0, isEmpty() ? 0 : sums.length));
    }

    public void restore(StateReader in) {
        count = in.getInt();
        in.getDoubles(sums, 0, isEmpty() ? 0 : sums.length);
        frames.restore(in);
    }
}
