package io.freqtrack.dsp.carrier;

import io.freqtrack.dsp.find.search.Line;
import io.freqtrack.dsp.find.search.SlopeSums;
import io.freqtrack.dsp.math.BoundedCache;
import io.freqtrack.dsp.math.Fft;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects 32 spectra of about 16 output samples each, and sums them along every slope. That shows a carrier down to
 * 8 dB under the noise of the passband, whether it sweeps or not. It holds memory only while it is in use.
 */
final class Spectrogram {
    /** Beyond this, the slope that it tells is too coarse to start a loop with. */
    static final int MAX_FACTOR = 512;

    private static final int FRAMES = 32;
    private static final int MIN_SIZE = 256;
    private static final double MOST_DRIFT_BINS = 1.5;
    /** Slopes are tried whose ends lie this many bins apart. */
    private static final int DRIFT_STEP = 2;

    private static final int GUARD_BINS = 2;
    private static final int FLOOR_BINS = 24;
    private static final int NEAR_BINS = 6;

    // A power is kept in a byte: its exponent and three more bits, counted down from the frame's highest. That spans
    // 96 dB, in steps of under 0.6 dB.
    private static final int LEVEL_SHIFT = 49;
    private static final int LOWEST_LEVEL = 255;

    /** Above this rate it rests between searches that fail, so that its cost for each second is bounded. */
    private static final double MOST_RATE_HZ = 100_000;

    private static final double MOST_REST = 100;

    /** The sine window gains 0.7 dB on Hann's, and a faint line needs no low side lobes. */
    private static final BoundedCache<Integer, double[]> WINDOWS = new BoundedCache<>(
            8,
            size -> IntStream.range(0, size)
                    .mapToDouble(i -> Math.sqrt(Fft.of(size).hann(i)))
                    .toArray());

    private final int size;
    private final long restSamples;
    private final double lowBin;
    private final double highBin;
    private final int[] topLevels = new int[FRAMES];
    private final byte[][] levels = new byte[FRAMES][];
    private double[] frameRe = {};
    private double[] frameIm = {};
    private int filled;
    private int frames;
    private int sinceLastFrame;
    private long resting;

    Spectrogram(int factor, double lowCycles, double highCycles, double sampleRateHz) {
        size = Math.max(MIN_SIZE, Integer.highestOneBit(23 * factor));
        lowBin = lowCycles * size;
        highBin = highCycles * size;
        restSamples = (long) (FRAMES * size * Math.max(0, Math.min(MOST_REST, sampleRateHz / MOST_RATE_HZ - 1)));
    }

    /** Takes samples until it is full. */
    void add(double[] re, double[] im, int from, int to) {
        int next = from + (int) Math.min(resting, to - from);
        resting -= next - from;
        while (next < to && frames < FRAMES) {
            allocate();
            int count = Math.min(to - next, size - filled);
            System.arraycopy(re, next, frameRe, filled, count);
            System.arraycopy(im, next, frameIm, filled, count);
            next += count;
            filled += count;
            if (filled == size) {
                endFrame();
            }
        }
        sinceLastFrame += to - next;
    }

    private void allocate() {
        if (frameRe.length == 0) {
            frameRe = new double[size];
            frameIm = new double[size];
        }
    }

    private void endFrame() {
        double[] window = WINDOWS.get(size);
        for (int i = 0; i < size; i++) {
            frameRe[i] *= window[i];
            frameIm[i] *= window[i];
        }
        Fft.of(size).forward(frameRe, frameIm);
        int top = 0;
        for (int i = 0; i < size; i++) {
            frameRe[i] = frameRe[i] * frameRe[i] + frameIm[i] * frameIm[i];
            top = Math.max(top, levelOf(frameRe[i]));
        }
        byte[] row = new byte[size];
        for (int i = 0; i < size; i++) {
            row[i ^ (size / 2)] = (byte) Math.min(LOWEST_LEVEL, top - levelOf(frameRe[i]));
        }
        topLevels[frames] = top;
        levels[frames++] = row;
        filled = 0;
    }

    private static int levelOf(double power) {
        return (int) (Double.doubleToRawLongBits(power) >>> LEVEL_SHIFT);
    }

    private double powerAt(int frame, int index) {
        long level = Math.max(1, topLevels[frame] - Byte.toUnsignedInt(levels[frame][index]));
        return Double.longBitsToDouble(level << LEVEL_SHIFT);
    }

    /** Once it is full: the strongest line as it is now, if there is one. The next search then begins. */
    @Nullable
    Candidate look() {
        if (frames < FRAMES) {
            return null;
        }
        int margin = (int) (MOST_DRIFT_BINS * FRAMES);
        int first = Math.max(0, (int) lowBin + size / 2 - margin);
        int end = Math.min(size, (int) highBin + size / 2 + margin);
        List<Line> lines = new SlopeSums(overTheFloor(first, end), MOST_DRIFT_BINS).search(DRIFT_STEP);
        double framesSince = 0.5 + (double) sinceLastFrame / size;
        frames = 0;
        sinceLastFrame = 0;
        for (Line line : lines) {
            double bin = first - size / 2.0 + line.bin();
            double drift = line.drift();
            if (bin >= lowBin - 0.5 && bin <= highBin + 0.5) {
                return new Candidate(Candidate.Kind.SWEEP, (bin + drift * framesSince) / size, drift / size / size, 0);
            }
        }
        resting = restSamples;
        return null;
    }

    /** The newest frame first. The floor is the higher side's, near or far, so that no edge or hump is a line. */
    private float[][] overTheFloor(int first, int end) {
        double[] means = new double[size];
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int i = 0; i < size; i++) {
                means[i] += powerAt(frame, i) / FRAMES;
            }
        }
        double[] scales = new double[end - first];
        for (int i = first; i < end; i++) {
            scales[i - first] = 1 / Math.max(higherSide(means, i, FLOOR_BINS), higherSide(means, i, NEAR_BINS));
        }
        float[][] rows = new float[FRAMES][end - first];
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int i = first; i < end; i++) {
                rows[FRAMES - 1 - frame][i - first] = (float) (powerAt(frame, i) * scales[i - first]);
            }
        }
        return rows;
    }

    private double higherSide(double[] means, int index, int bins) {
        double below = 0;
        double above = 0;
        for (int k = GUARD_BINS + 1; k <= GUARD_BINS + bins; k++) {
            below += means[(index - k) & (size - 1)];
            above += means[(index + k) & (size - 1)];
        }
        return Math.max(below, above) / bins;
    }

    /** Forgets all, and frees the memory. */
    void reset() {
        if (frameRe.length > 0) {
            frameRe = new double[0];
            frameIm = new double[0];
            Arrays.fill(levels, new byte[0]);
        }
        filled = 0;
        frames = 0;
        sinceLastFrame = 0;
        resting = 0;
    }

    long stateBytes() {
        return (long) size * (FRAMES + 2 * Double.BYTES);
    }

    void save(StateWriter out) {
        out.putInt(filled).putInt(frames).putInt(sinceLastFrame).putLong(resting);
        out.putDoubles(frameRe, 0, filled).putDoubles(frameIm, 0, filled);
        for (int frame = 0; frame < frames; frame++) {
            out.putInt(topLevels[frame]).putBytes(levels[frame]);
        }
    }

    void restore(StateReader in) {
        filled = in.getInt();
        frames = in.getInt();
        sinceLastFrame = in.getInt();
        resting = in.getLong();
        if (filled > 0 || frames > 0) {
            allocate();
        }
        in.getDoubles(frameRe, 0, filled);
        in.getDoubles(frameIm, 0, filled);
        for (int frame = 0; frame < frames; frame++) {
            topLevels[frame] = in.getInt();
            levels[frame] = in.getBytes();
        }
    }
}
