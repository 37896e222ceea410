package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Weighted least squares for {@code y = a + b·u + c·v}, where u is a time and v its square, and where a may change
 * between segments. Each point is rotated into a triangular factor (Gentleman's form of Givens rotations). Normal
 * equations would lose a residual of a thousandth of a cycle beside a phase of millions.
 */
final class ParabolaFit {
    // Row by row: each has a weight, and the regressions of the later columns on its own.
    private double segmentWeight;
    private double meanU;
    private double meanV;
    private double meanY;
    private double weightU;
    private double vOnU;
    private double yOnU;
    private double weightV;
    private double yOnV;
    private double residual;

    /** The points, less one for each segment. */
    private long differences;

    /** The next point has an a of its own. */
    void beginSegment() {
        segmentWeight = meanU = meanV = meanY = 0;
    }

    /** @param weight above 0 */
    void add(double u, double v, double y, double weight) {
        double du = u - meanU;
        double dv = v - meanV;
        double dy = y - meanY;
        double before = segmentWeight;
        segmentWeight += weight;
        double share = weight / segmentWeight;
        meanU += share * du;
        meanV += share * dv;
        meanY += share * dy;
        if (before == 0) {
            return;
        }
        differences++;
        double left = share * before;
        dv -= vOnU * du;
        dy -= yOnU * du;
        double newWeightU = weightU + left * du * du;
        if (newWeightU > 0) {
            share = left / newWeightU;
            vOnU += share * du * dv;
            yOnU += share * du * dy;
            left = share * weightU;
            weightU = newWeightU;
        }
        dy -= yOnV * dv;
        double newWeightV = weightV + left * dv * dv;
        if (newWeightV > 0) {
            share = left / newWeightV;
            yOnV += share * dv * dy;
            left = share * weightV;
            weightV = newWeightV;
        }
        residual += left * dy * dy;
    }

    long degreesOfFreedom() {
        return differences - 2;
    }

    /** That of a point whose weight is 1. */
    double residualVariance() {
        return residual / (double) degreesOfFreedom();
    }

    /** At time 0. */
    double slope() {
        return yOnU - yOnV * vOnU;
    }

    /** Over the variance of a point whose weight is 1. */
    double slopeVariance() {
        return 1 / weightU + vOnU * vOnU / weightV;
    }

    /** The second derivative. */
    double curvature() {
        return 2 * yOnV;
    }

    /** Over the variance of a point whose weight is 1. */
    double curvatureVariance() {
        return 4 / weightV;
    }

    void save(StateWriter out) {
        out.putDouble(segmentWeight).putDouble(meanU).putDouble(meanV).putDouble(meanY);
        out.putDouble(weightU)
                .putDouble(vOnU)
                .putDouble(yOnU)
                .putDouble(weightV)
                .putDouble(yOnV);
        out.putDouble(residual).putLong(differences);
    }

    void restore(StateReader in) {
        segmentWeight = in.getDouble();
        meanU = in.getDouble();
        meanV = in.getDouble();
        meanY = in.getDouble();
        weightU = in.getDouble();
        vOnU = in.getDouble();
        yOnU = in.getDouble();
        weightV = in.getDouble();
        yOnV = in.getDouble();
        residual = in.getDouble();
        differences = in.getLong();
    }
}
