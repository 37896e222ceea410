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
    /** Lower is better. Losing a tenth of the signal weighs as much as doubling the error. */
    double cost() {
        return (Double.isNaN(rmseHz) ? 1e30 : rmseHz + 1e-30) / StrictMath.pow(Math.max(1e-3, coverage), 7);
    }
}
