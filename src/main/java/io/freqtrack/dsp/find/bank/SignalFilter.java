package io.freqtrack.dsp.find.bank;

import static io.freqtrack.dsp.find.bank.FramePlan.EDGE;
import static io.freqtrack.dsp.find.bank.FramePlan.HOP;
import static io.freqtrack.dsp.find.bank.FramePlan.SIGNAL_BINS;

import io.freqtrack.dsp.math.Fft;
import io.freqtrack.dsp.math.Kaiser;

/**
 * Cuts one signal out of a frame by overlap-save: flat for 9 bins each way, and 90 dB down from 32.
 *
 * <p>Nothing is mixed. Each bin goes to its number modulo 64, so the output is the filtered band itself, sampled
 * slowly, and the filter can move from frame to frame with no step in phase.
 */
public final class SignalFilter {
    public static final int REACH_BINS = SIGNAL_BINS / 2;

    private static final double CUTOFF_CYCLES = 0.32;
    private static final double REJECTION_DB = 90;
    private static final double[] GAINS = design();
    private static final Fft FFT = Fft.of(SIGNAL_BINS);

    private SignalFilter() {}

    /** Writes the frame's {@link FramePlan#HOP} new samples to the start of arrays that have room for 64. */
    public static void cut(Bins bins, int centerBin, double[] re, double[] im) {
        for (int offset = -REACH_BINS; offset < REACH_BINS; offset++) {
            int bin = centerBin + offset;
            double gain = GAINS[Math.abs(offset)] * bins.scale;
            re[bin & (SIGNAL_BINS - 1)] = gain * bins.re[bin & (bins.size - 1)];
            im[bin & (SIGNAL_BINS - 1)] = gain * bins.im[bin & (bins.size - 1)];
        }
        FFT.inverse(re, im);
        System.arraycopy(re, EDGE, re, 0, HOP);
        System.arraycopy(im, EDGE, im, 0, HOP);
    }

    /** The gain so many bins from the middle. */
    public static double gain(double offsetBins) {
        double distance = Math.abs(offsetBins);
        int below = (int) distance;
        return below >= REACH_BINS ? 0 : GAINS[below] + (distance - below) * (GAINS[below + 1] - GAINS[below]);
    }

    private static double[] design() {
        int pointsPerSample = 8;
        double[] gains = new double[REACH_BINS + 1];
        for (int i = -EDGE * pointsPerSample; i <= EDGE * pointsPerSample; i++) {
            double time = (double) i / pointsPerSample;
            double tap = Kaiser.lowPass(time, EDGE, CUTOFF_CYCLES, REJECTION_DB) / pointsPerSample;
            for (int bin = 0; bin < gains.length; bin++) {
                gains[bin] += tap * StrictMath.cos(2 * Math.PI * bin * time / SIGNAL_BINS);
            }
        }
        return gains;
    }
}
