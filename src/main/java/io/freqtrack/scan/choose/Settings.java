package io.freqtrack.scan.choose;

import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.frontend.FrontEndSpec;

/**
 * How to follow a signal. The numbers are rounded, so that they read back from text as they are.
 *
 * @param rmseHz the blind RMSE that a trial gave; NaN where it was too short to tell
 * @param coverage for how much of the signal's time that trial had settled estimates on it, from 0 to 1
 */
public record Settings(FrontEndSpec frontEnd, EstimatorSpec estimator, double rmseHz, double coverage) {
    /** Settings that cover less are a last resort. */
    static final double FAIR_COVERAGE = 0.78;

    Settings withRmseHz(double newRmseHz) {
        return new Settings(frontEnd, estimator, newRmseHz, coverage);
    }

    /** Lower is better. Losing a tenth of the signal weighs as much as half as much error again. */
    double cost() {
        double penalty =
                coverage < FAIR_COVERAGE ? 20 * StrictMath.pow(FAIR_COVERAGE / Math.max(1e-3, coverage), 3) : 1;
        return penalty * (Double.isNaN(rmseHz) ? 1e30 : rmseHz + 1e-30) / StrictMath.pow(Math.max(1e-3, coverage), 4);
    }
}
