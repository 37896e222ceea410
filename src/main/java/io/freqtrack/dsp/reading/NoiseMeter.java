package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Measures the noise's density beside a signal: the mean {@link NoiseFloor} of the latest frames, without those that a
 * key click or a crash has raised. The frames are spread over a window; a short window shares them with those before it.
 */
public final class NoiseMeter {
    private static final int FRAME = NoiseFloor.FRAME;
    private static final int FRAMES = 96;
    private static final int FEWEST_FRAMES = 4;
    /** Over the lower quartile of the frames. */
    private static final double OUTLIER = 4;
    /** Of Gaussian noise's power, what is left without the outliers among bins and frames. It is measured. */
    private static final double KEPT_SHARE = 0.975;

    /** The samples from one frame to the next. Frames that overlap by two thirds are still nearly independent. */
    private final long hop;

    private final double[] ringRe = new double[FRAME];
    private final double[] ringIm = new double[FRAME];
    private final double[] meanPowers = new double[FRAME];
    private final double[] floors = new double[FRAMES];

    /** Since the samples last broke off. */
    private long samples;

    /** The count of samples at the last whose angle a loop had taken, and half of its noise with it. */
    private long lastTracked;

    private long frames;

    public NoiseMeter(double windowSamples) {
        hop = Math.max(FRAME / 3, (long) (windowSamples / FRAMES));
    }

    /** The next sample does not follow the last. */
    public void breakOff() {
        samples = lastTracked = 0;
    }

    /**
     * Takes the next samples.
     *
     * @param shiftCycles for each sample, how far a mixer behind the filter moves the band down; null for not at all
     * @param noise what the filter makes of white noise
     */
    public void add(
            double[] re,
            double[] im,
            double @Nullable [] shiftCycles,
            int count,
            NoiseCorrelation noise,
            PhaseSteps steps) {
        for (int from = 0; from < count; ) {
            long frameEnd = FRAME + (Math.max(0, samples + 1 - FRAME) + hop - 1) / hop * hop;
            int to = (int) Math.min(count, from + frameEnd - samples);
            for (int i = Math.max(from, to - FRAME); i < to; i++) {
                int slot = (int) ((samples + i - from) % FRAME);
                ringRe[slot] = re[i];
                ringIm[slot] = im[i];
                if (steps.tracked[i]) {
                    lastTracked = samples + i - from + 1;
                }
            }
            samples += to - from;
            if (samples == frameEnd && samples - lastTracked >= FRAME) {
                double shift = shiftCycles == null ? 0 : shiftCycles[to - 1];
                double floor =
                        NoiseFloor.ofThisThread().of(ringRe, ringIm, (int) (samples % FRAME), noise, shift, meanPowers);
                if (!Double.isNaN(floor)) {
                    floors[(int) (frames++ % FRAMES)] = floor;
                }
            }
            from = to;
        }
    }

    /** The power in one cycle per sample, that is, in a band as wide as the rate. NaN until there are enough frames. */
    public double density(NoiseCorrelation noise) {
        if (frames < FEWEST_FRAMES) {
            return Double.NaN;
        }
        double[] sorted = Arrays.copyOf(floors, heldFrames());
        Arrays.sort(sorted);
        // A narrower band has fewer bins, and so its frames scatter more.
        double limit = OUTLIER * noise.passbandDensity() * sorted[sorted.length / 4];
        return NoiseFloor.meanUpTo(sorted, sorted.length, limit) / KEPT_SHARE;
    }

    /** About the relative standard error of that. */
    public double relativeError() {
        return 0.6 / Math.sqrt(heldFrames());
    }

    public void save(StateWriter out) {
        int held = (int) Math.min(samples, FRAME);
        out.putLong(samples).putLong(lastTracked).putDoubles(ringRe, 0, held).putDoubles(ringIm, 0, held);
        out.putDoubles(meanPowers).putLong(frames).putDoubles(floors, 0, heldFrames());
    }

    public void restore(StateReader in) {
        samples = in.getLong();
        lastTracked = in.getLong();
        int held = (int) Math.min(samples, FRAME);
        in.getDoubles(ringRe, 0, held);
        in.getDoubles(ringIm, 0, held);
        in.getDoubles(meanPowers);
        frames = in.getLong();
        in.getDoubles(floors, 0, heldFrames());
    }

    private int heldFrames() {
        return (int) Math.min(frames, FRAMES);
    }
}
