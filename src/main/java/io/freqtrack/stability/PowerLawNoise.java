package io.freqtrack.stability;

import java.util.List;

/**
 * The five noises of oscillators, from the bluest to the reddest, and how surely each lets its Allan variance be told.
 * The degrees of freedom follow Greenhall and Riley, "Uncertainty of stability variances based on finite differences"
 * (2003), with the sum taken in full instead of from their tables.
 */
enum PowerLawNoise {
    WHITE_PHASE,
    FLICKER_PHASE,
    WHITE_FREQUENCY,
    FLICKER_FREQUENCY,
    RANDOM_WALK_FREQUENCY;

    /** Below it, the modified variance differs too little from the Allan variance to tell the noises apart. */
    static final int LEAST_TELLING_M = 4;

    /** Second differences further apart than so many averaging times hardly correlate. */
    private static final int CORRELATED_TAUS = 3;

    /** The noise whose ratios of variances are nearest to those measured. White frequency noise where they lack. */
    static PowerLawNoise of(Variances measured) {
        // It is 1/m for white phase noise and 1/2 or more for the frequency noises: NIST SP 1065's R(n).
        double ratio = measured.modified() / measured.allan();
        double flickerRatio = 3.37 / (1.04 + 3 * StrictMath.log(Math.PI * measured.m()));
        if (ratio < Math.sqrt(flickerRatio / measured.m())) {
            return WHITE_PHASE;
        }
        if (ratio < Math.sqrt(flickerRatio / 2)) {
            return FLICKER_PHASE;
        }
        // That of second differences one averaging time apart: -0.5, -0.22 and 0.25 for the three frequency noises.
        double correlation = 1 - 1.5 * measured.hadamard() / measured.allan();
        return correlation > 0 ? RANDOM_WALK_FREQUENCY : correlation > -0.36 ? FLICKER_FREQUENCY : WHITE_FREQUENCY;
    }

    /** The equivalent degrees of freedom of the Allan variance at m windows. The runs count as independent. */
    double degreesOfFreedom(List<double[]> runs, int m) {
        int mostTerms =
                runs.stream().mapToInt(phase -> phase.length - 2 * m).max().orElseThrow();
        double[] covariance = covarianceOfTerms(m, (int) Math.min(mostTerms, (long) CORRELATED_TAUS * m + 1));
        double terms = 0;
        double squaredCorrelations = 0;
        for (double[] phase : runs) {
            int count = Math.max(0, phase.length - 2 * m);
            terms += count;
            for (int lag = 0; lag < Math.min(count, covariance.length); lag++) {
                double correlation = covariance[lag] / covariance[0];
                squaredCorrelations += (lag == 0 ? 1.0 : 2.0) * (count - lag) * correlation * correlation;
            }
        }
        return terms * terms / squaredCorrelations;
    }

    private double[] covarianceOfTerms(int m, int lags) {
        double[] phase = new double[lags + 2 * m];
        for (int lag = 0; lag < phase.length; lag++) {
            phase[lag] = covarianceOfPhase(lag);
        }
        double[] terms = new double[lags];
        for (int lag = 0; lag < lags; lag++) {
            terms[lag] = 6 * phase[lag]
                    - 4 * (phase[Math.abs(lag - m)] + phase[lag + m])
                    + (phase[Math.abs(lag - 2 * m)] + phase[lag + 2 * m]);
        }
        return terms;
    }

    /** The generalised autocovariance, but for a constant factor. */
    private double covarianceOfPhase(double lag) {
        return switch (this) {
            case WHITE_PHASE -> lag == 0 ? 1 : 0;
            // The logarithm's mean between two windows stands in for it at lag 0.
            case FLICKER_PHASE -> lag == 0 ? 1.5 : -StrictMath.log(lag);
            case WHITE_FREQUENCY -> -lag;
            case FLICKER_FREQUENCY -> lag == 0 ? 0 : lag * lag * StrictMath.log(lag);
            case RANDOM_WALK_FREQUENCY -> lag * lag * lag;
        };
    }
}
