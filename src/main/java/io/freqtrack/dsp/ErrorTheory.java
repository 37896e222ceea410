package io.freqtrack.dsp;

import io.freqtrack.Internal;
import io.freqtrack.dsp.filter.ImpulseResponse;
import io.freqtrack.dsp.measure.NoiseCorrelation;

/**
 * The error that Gaussian noise causes on a steady tone, and where that figure stops holding.
 *
 * <p>With {@code r = 1/(2 SNR)} and white noise, the variance is {@code wngBandPass · r} (the paper's equation 10). The
 * complex and weighted domains add {@code 2 wngLowPass · r²}, from the product of noise with noise. For coloured noise
 * each gain becomes a sum over lags. The figure is withheld where measurements that are wrong by a whole turn would
 * add over a tenth to the variance.
 */
@Internal
public final class ErrorTheory {
    private static final double TOLERATED_EXCESS = 0.1;
    /** Past this variance, in rad², an estimate is too far off for the linear theory. */
    static final double MAX_VARIANCE = 0.02;
    /** The relative variance of a divisor, which adds three times as much to that of the quotient. */
    private static final double MAX_MAGNITUDE_VARIANCE = 0.04;

    private static final int INTEGRATION_STEPS = 32;
    private static final double TURN = 2 * Math.PI;

    private final SmootherDesign design;
    private final Domain domain;
    private final NoiseCorrelation noise;

    public ErrorTheory(SmootherDesign design, Domain domain, NoiseCorrelation noise) {
        this.design = design;
        this.domain = domain;
        this.noise = noise;
    }

    /**
     * The RMSE in cycles per sample, or NaN where the theory does not hold.
     *
     * @param snr the signal's power over the noise's
     * @param toneCycles the tone's frequency
     * @param peakCycles the greatest magnitude that its frequency reaches
     */
    public double rmseCycles(double snr, double toneCycles, double peakCycles) {
        double r = 1 / (2 * snr);
        double detuning = noise.detuningRadians(toneCycles);
        ImpulseResponse.Correlations gains = design.correlations(noise.lags());
        double linear = 0;
        double quadratic = 0;
        for (int lag = 0; lag < noise.lags(); lag++) {
            double sides = lag == 0 ? 1 : 2;
            double correlation = noise.correlation(lag);
            double neighbours = noise.correlation(lag + 1) * noise.correlation(lag - 1);
            linear += sides * gains.bandPass()[lag] * correlation * StrictMath.cos(detuning * lag);
            quadratic += sides
                    * gains.lowPass()[lag]
                    * (correlation * correlation - neighbours * StrictMath.cos(2 * detuning));
        }
        double variance = linear * r;
        if (domain == Domain.COMPLEX || domain == Domain.WEIGHTED) {
            if (!hasSteadyMagnitude(design.wngLowPass() * noise.samplesPerIndependent(), r)) {
                return Double.NaN;
            }
            // Coloured noise has a mean product of its own, which pulls the estimate towards the band's middle.
            double pullRe = 1 + noise.correlation(1) / snr * StrictMath.cos(detuning);
            double pullIm = noise.correlation(1) / snr * StrictMath.sin(detuning);
            double bias = StrictMath.atan2(pullIm, pullRe);
            variance = (variance + 2 * quadratic * r * r) / (pullRe * pullRe + pullIm * pullIm) + bias * bias;
        }
        if (!(variance >= 0 && variance < MAX_VARIANCE)) {
            return Double.NaN;
        }
        double wrong = wrongTurnProbability(snr, peakCycles, Math.sqrt(variance));
        double excess = TURN * TURN * wrong * (design.wngLowPass() + wrong);
        return excess <= TOLERATED_EXCESS * variance ? Math.sqrt(variance) / TURN : Double.NaN;
    }

    /** The smoothed product's magnitude divides the estimate, and its noise is not differenced away. */
    static boolean hasSteadyMagnitude(double wngLowPass, double r) {
        return wngLowPass * (8 + 2 * r) * r <= MAX_MAGNITUDE_VARIANCE;
    }

    private double wrongTurnProbability(double snr, double peakCycles, double rmseRadians) {
        if (domain == Domain.COMPLEX) {
            return 0;
        }
        double margin = Math.PI - 2 * rmseRadians - (domain == Domain.UNWRAPPED ? 0 : TURN * peakCycles);
        return margin <= 0 ? 1 : slipProbability(snr) + stepErrorBeyond(margin, snr);
    }

    /** How often the noise carries the phase round the origin, per sample. */
    private double slipProbability(double snr) {
        double tail = StrictMath.exp(-snr) / Math.sqrt(Math.PI * snr);
        // White noise must put a sample almost opposite the signal. Slower noise slips at the rate of Rice's clicks,
        // taken here for the widest band that the rate allows.
        return noise.lags() == 1 ? tail / (2 * Math.PI * snr) : tail / Math.sqrt(12);
    }

    /** The probability that noise adds between {@code radians} and π to a phase step, by Pawula's integral. */
    private static double stepErrorBeyond(double radians, double snr) {
        double cosine = StrictMath.cos(radians);
        if (snr * (1 - Math.max(0, cosine)) > 100) {
            return 0;
        }
        double sum = 0;
        for (int i = 0; i < INTEGRATION_STEPS; i++) {
            double distance = 1 - cosine * StrictMath.cos((i + 0.5) * Math.PI / (2 * INTEGRATION_STEPS));
            sum += StrictMath.exp(-snr * distance) / distance;
        }
        return StrictMath.sin(radians) * sum / (4 * INTEGRATION_STEPS);
    }
}
