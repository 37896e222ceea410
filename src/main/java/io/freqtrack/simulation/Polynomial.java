package io.freqtrack.simulation;

/** A frequency as a polynomial in time, with the few operations that synthesis needs. */
public final class Polynomial {
    /** Constant first. */
    private final double[] coefficients;

    Polynomial(double... coefficients) {
        this.coefficients = coefficients;
    }

    public double at(double t) {
        double value = 0;
        for (int k = coefficients.length - 1; k >= 0; k--) {
            value = value * t + coefficients[k];
        }
        return value;
    }

    /** The integral from 0. */
    Polynomial integral() {
        double[] result = new double[coefficients.length + 1];
        for (int k = 0; k < coefficients.length; k++) {
            result[k + 1] = coefficients[k] / (k + 1);
        }
        return new Polynomial(result);
    }

    /** The same curve, of the time since {@code origin}. */
    Polynomial from(double origin) {
        double[] result = coefficients.clone();
        for (int done = 0; done < result.length; done++) {
            for (int k = result.length - 2; k >= done; k--) {
                result[k] += origin * result[k + 1];
            }
        }
        return new Polynomial(result);
    }

    /** From cycles per sample, of samples, to the coefficients of a block's {@code referenceHz}. */
    double[] toReferenceHz(double sampleRateHz, double centerHz) {
        double[] result = new double[coefficients.length];
        for (int k = 0; k < result.length; k++) {
            result[k] = coefficients[k] * Math.pow(sampleRateHz, k + 1);
        }
        result[0] += centerHz;
        return result;
    }
}
