package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.math.BoundedCache;
import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.math.Fft;
import io.freqtrack.dsp.measure.NoiseCorrelation;
import java.util.Arrays;

/**
 * Finds the noise's density beside a signal in one frame of samples. The frame is short, so that keying and fading leave
 * most frames alone, and its window is a sine to the sixth power, whose leakage falls by 42 dB an octave.
 */
final class NoiseFloor {
    static final int FRAME = 32;

    /** The bins on each side of a peak that the window's main lobe covers. */
    private static final int LOBE_BINS = 4;
    /** Over the median bin. Noise reaches it in about one frame of a thousand. */
    private static final double PEAK = 25;
    /** A bin this far over the median holds another signal. */
    private static final double OUTLIER = 9;

    /** So does one this far over most others in the mean spectrum. */
    private static final double RAISED = 2;

    private static final double MEAN_GAIN = 1.0 / 16;
    /** Keeps the mean from decaying into subnormal numbers. */
    private static final double NEARLY_ZERO = 1e-150;

    private static final double LOWEST_GAIN = 0.6;
    private static final int FEWEST_BINS = 4;

    private static final double[] WINDOW = window();
    private static final BoundedCache<NoiseCorrelation, double[]> GAINS = new BoundedCache<>(1024, NoiseFloor::gains);
    private static final ThreadLocal<NoiseFloor> OF_THREAD = ThreadLocal.withInitial(NoiseFloor::new);

    private final double[] re = new double[FRAME];
    private final double[] im = new double[FRAME];
    private final double[] spectrum = new double[FRAME];
    /** With the filter's gain taken off; NaN for a bin that is left out. */
    private final double[] powers = new double[FRAME];

    private final double[] sorted = new double[FRAME];

    private NoiseFloor() {}

    static NoiseFloor ofThisThread() {
        return OF_THREAD.get();
    }

    /**
     * The power that white noise of that density would have, or NaN where too little of the band is left.
     *
     * @param oldest where the frame begins in the rings
     * @param shiftCycles how far a mixer behind the filter has moved the filter's band down
     * @param meanPowers the signal's mean spectrum over the last frames, which this one is added to
     */
    double of(
            double[] ringRe,
            double[] ringIm,
            int oldest,
            NoiseCorrelation noise,
            double shiftCycles,
            double[] meanPowers) {
        for (int n = 0; n < FRAME; n++) {
            re[n] = WINDOW[n] * ringRe[(oldest + n) % FRAME];
            im[n] = WINDOW[n] * ringIm[(oldest + n) % FRAME];
        }
        Fft.of(FRAME).forward(re, im);
        double[] gains = GAINS.get(noise);
        int shift = (int) Math.rint(Cycles.wrap(shiftCycles) * FRAME) + FRAME;
        // A weak signal stands out only in the mean, and a strong one that hops only in the frame.
        equalise(meanPowers, gains, shift);
        double raised = RAISED * sorted[sort() * 2 / 5];
        for (int bin = 0; bin < FRAME; bin++) {
            spectrum[bin] = re[bin] * re[bin] + im[bin] * im[bin];
        }
        equalise(spectrum, gains, shift);
        leaveOut(strongest(meanPowers), LOBE_BINS - 1);
        for (int bin = 0; bin < FRAME; bin++) {
            if (meanPowers[bin] > raised * gains[(bin + shift) % FRAME]) {
                leaveOut(bin, 0);
            }
            meanPowers[bin] += MEAN_GAIN * (spectrum[bin] + NEARLY_ZERO - meanPowers[bin]);
        }
        int bins = sort();
        int peak = strongest(spectrum);
        if (bins > 0 && spectrum[peak] > PEAK * sorted[bins / 2]) {
            leaveOut(peak, LOBE_BINS);
            bins = sort();
        }
        return bins < FEWEST_BINS ? Double.NaN : meanUpTo(sorted, bins, OUTLIER * sorted[bins / 2]);
    }

    /** Takes the filter's gain off a spectrum, and leaves out the bins outside its band. */
    private void equalise(double[] filtered, double[] gains, int shift) {
        for (int bin = 0; bin < FRAME; bin++) {
            double gain = gains[(bin + shift) % FRAME];
            powers[bin] = gain >= LOWEST_GAIN ? filtered[bin] / gain : Double.NaN;
        }
    }

    private static int strongest(double[] values) {
        int strongest = 0;
        for (int bin = 1; bin < FRAME; bin++) {
            strongest = values[bin] > values[strongest] ? bin : strongest;
        }
        return strongest;
    }

    private void leaveOut(int middle, int binsEachSide) {
        for (int offset = -binsEachSide; offset <= binsEachSide; offset++) {
            powers[(middle + offset + FRAME) % FRAME] = Double.NaN;
        }
    }

    /** The mean of those among the first {@code count} values that do not exceed a limit. */
    static double meanUpTo(double[] ascending, int count, double limit) {
        double sum = 0;
        int taken = 0;
        while (taken < count && ascending[taken] <= limit) {
            sum += ascending[taken++];
        }
        return sum / taken;
    }

    /** Returns how many bins count. */
    private int sort() {
        int bins = 0;
        for (double power : powers) {
            if (!Double.isNaN(power)) {
                sorted[bins++] = power;
            }
        }
        Arrays.sort(sorted, 0, bins);
        return bins;
    }

    private static double[] gains(NoiseCorrelation noise) {
        double[] gains = new double[FRAME];
        double passband = noise.passbandDensity();
        Arrays.setAll(gains, bin -> noise.density((double) bin / FRAME) / passband);
        return gains;
    }

    /** Scaled so that white noise gives each bin its own power. */
    private static double[] window() {
        double[] window = new double[FRAME];
        double energy = 0;
        for (int n = 0; n < FRAME; n++) {
            window[n] = StrictMath.pow(StrictMath.sin(Math.PI * (n + 0.5) / FRAME), 6);
            energy += window[n] * window[n];
        }
        double norm = Math.sqrt(energy);
        Arrays.setAll(window, n -> window[n] / norm);
        return window;
    }
}
