package io.freqtrack.dsp.ddc;

import io.freqtrack.dsp.kernel.SumKernels;
import io.freqtrack.dsp.math.BoundedCache;
import io.freqtrack.dsp.math.Kaiser;

/**
 * The anti-alias filter for one factor D: a linear-phase low-pass of {@link #INTERVALS} times D taps.
 *
 * <p>Within each interval of D taps it is a quartic, so its output needs only five weighted sums of each interval's
 * samples. The filter is then exactly time-invariant for any D, prime or not, and needs no table that grows with D.
 * The sums are those of a cascade of accumulators: sum p weighs the sample of age m by C(m + p, p).
 */
public final class DecimatorDesign {
    static final int INTERVALS = SumKernels.PARTIALS;
    static final int SUMS = 5;
    /** Up to here the filter is flat, in cycles per output sample. */
    public static final double PASS_CYCLES = 0.25;
    /** From here on it rejects over 60 dB. */
    public static final double STOP_CYCLES = 0.6;

    private static final double CUTOFF_CYCLES = 0.425;
    private static final double REJECTION_DB = 68;
    /** Gauss-Legendre's on [0, 1]: interpolating there comes close to least squares. */
    private static final double[] NODES = {
        0.046910077030668, 0.230765344947158, 0.5, 0.769234655052842, 0.953089922969332
    };
    /** The noise correlation of any larger factor is within 1e-6 of this one's. */
    private static final int FINE_FACTOR = 128;

    private static final BoundedCache<Integer, DecimatorDesign> CACHE = new BoundedCache<>(1024, DecimatorDesign::new);

    final int factor;
    /** At {@code SUMS * k + p}, the weight of sum p of the interval that ended k outputs ago. */
    private final double[] weights = new double[INTERVALS * SUMS];

    /** The same at {@code INTERVALS * p + k}. */
    final double[] weightsBySum = new double[INTERVALS * SUMS];
    /** The autocorrelation of white noise at the output, 1 at lag 0. */
    public final double[] noiseCorrelation;

    public static DecimatorDesign of(int factor) {
        return CACHE.get(factor);
    }

    private DecimatorDesign(int factor) {
        this.factor = factor;
        double gain = 0;
        for (int k = 0; k < INTERVALS; k++) {
            fitInterval(k);
            gain += intervalGain(k);
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= gain;
            weightsBySum[i % SUMS * INTERVALS + i / SUMS] = weights[i];
        }
        noiseCorrelation = factor <= FINE_FACTOR ? correlate() : new DecimatorDesign(FINE_FACTOR).noiseCorrelation;
    }

    /** How far an output's instant lies before the last input that it took, in input samples. */
    public double delaySamples() {
        return (INTERVALS * factor - 1) / 2.0;
    }

    double tap(int index) {
        double tap = 0;
        for (int p = 0; p < SUMS; p++) {
            tap += weights[index / factor * SUMS + p] * binomial(index % factor + p, p);
        }
        return tap;
    }

    /**
     * How the phase of a mixer before the filter shows after it, where the mixer changes its frequency only between
     * intervals: the phase step to an output is the sum over k of element k times the mixer's advance k intervals ago.
     */
    public double[] phaseStepWeights() {
        double[] result = new double[INTERVALS + 1];
        for (int k = 0; k < INTERVALS; k++) {
            // Of the D steps that lead to a sample of age m, m + 1 were taken at the interval before's frequency.
            double earlier = 0;
            for (int p = 0; p < SUMS; p++) {
                double moment = (p + 1) * binomial(factor + p + 1, p + 2) - p * binomial(factor + p, p + 1);
                earlier += weights[k * SUMS + p] * moment / factor;
            }
            result[k] += intervalGain(k) - earlier;
            result[k + 1] = earlier;
        }
        return result;
    }

    private void fitInterval(int k) {
        double[] ages = new double[SUMS];
        double[] differences = new double[SUMS];
        for (int i = 0; i < SUMS; i++) {
            ages[i] = NODES[i] * factor - 0.5;
            differences[i] =
                    Kaiser.lowPass(k + NODES[i] - INTERVALS / 2.0, INTERVALS / 2.0, CUTOFF_CYCLES, REJECTION_DB);
        }
        for (int order = 1; order < SUMS; order++) {
            for (int i = SUMS - 1; i >= order; i--) {
                differences[i] = (differences[i] - differences[i - 1]) / (ages[i] - ages[i - order]);
            }
        }
        // Newton's form by Horner's rule, in the basis B(p) = C(m + p, p), where m B(p) = (p + 1) (B(p + 1) - B(p)).
        int at = k * SUMS;
        for (int i = SUMS - 1; i >= 0; i--) {
            for (int p = SUMS - 1; p >= 0; p--) {
                double carried = p == 0 ? differences[i] : p * weights[at + p - 1];
                weights[at + p] = carried - (p + 1 + ages[i]) * weights[at + p];
            }
        }
    }

    private double intervalGain(int k) {
        double gain = 0;
        for (int p = 0; p < SUMS; p++) {
            gain += weights[k * SUMS + p] * binomial(factor + p, p + 1);
        }
        return gain;
    }

    private double[] correlate() {
        double[] taps = new double[INTERVALS * factor];
        for (int i = 0; i < taps.length; i++) {
            taps[i] = tap(i);
        }
        double[] result = new double[INTERVALS];
        for (int lag = 0; lag < INTERVALS; lag++) {
            for (int i = lag * factor; i < taps.length; i++) {
                result[lag] += taps[i] * taps[i - lag * factor];
            }
        }
        for (int lag = INTERVALS - 1; lag >= 0; lag--) {
            result[lag] /= result[0];
        }
        return result;
    }

    static double binomial(int n, int k) {
        double result = 1;
        for (int i = 1; i <= k; i++) {
            result = result * (n - k + i) / i;
        }
        return result;
    }
}
