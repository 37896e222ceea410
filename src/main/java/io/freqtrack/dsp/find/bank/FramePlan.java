package io.freqtrack.dsp.find.bank;

/**
 * How a band is cut into frames of about a tenth of a second, which overlap by a quarter.
 *
 * <p>Everything in the finder is timed by {@link #nominalHz()}. That is the sample rate, but for rates so low that a
 * frame would have too few bins, or so high that it would not fit in memory: there the finder's seconds stretch or
 * shrink.
 */
public record FramePlan(double rateHz, boolean real) {
    /** The bins that are cut out for one signal, and so its baseband samples in a frame. */
    public static final int SIGNAL_BINS = 64;
    /** The baseband samples at each end of a frame that the filter spoils. */
    public static final int EDGE = SIGNAL_BINS / 8;
    /** The baseband samples from one frame to the next. */
    public static final int HOP = SIGNAL_BINS - 2 * EDGE;

    private static final double LONGEST_FRAME_SECONDS = 0.15;
    /** In input samples: the largest decimation that a signal's settings can state. */
    private static final int LONGEST_STEP = 65_536;

    public double nominalHz() {
        return Math.max(2000, Math.min(rateHz, 12e6));
    }

    /** The samples in a frame. */
    public int size() {
        return Integer.highestOneBit((int) (LONGEST_FRAME_SECONDS * nominalHz()));
    }

    /** The input samples in one of baseband. */
    public int decimation() {
        return size() / SIGNAL_BINS;
    }

    public double basebandHz() {
        return nominalHz() / decimation();
    }

    /** The baseband samples in a step of a signal's output: 80 to 150 steps a second, with a whole number in 100 ms. */
    public int samplesPerStep() {
        int most = Math.min((int) (basebandHz() / 80), LONGEST_STEP / decimation());
        int best = most;
        double leastMisfit = 1;
        for (int samples = most; basebandHz() / samples <= 150; samples--) {
            double steps = 0.1 * basebandHz() / samples;
            double misfit = Math.abs(steps / Math.rint(steps) - 1);
            if (misfit < leastMisfit - 1e-9) {
                leastMisfit = misfit;
                best = samples;
            }
        }
        return best;
    }
}
