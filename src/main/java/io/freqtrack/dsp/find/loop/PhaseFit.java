package io.freqtrack.dsp.find.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A weighted least-squares fit to a phase in cycles, which grows by one term at a time. By Gram and Schmidt's method, the
 * newest term's coefficient is the one that the whole fit has.
 */
final class PhaseFit {
    private static final double TURN = 2 * Math.PI;
    /** Of a phase whose signal-to-noise ratio is 1. */
    private static final double UNIT_VARIANCE = 1 / (2 * TURN * TURN);

    /** Each step's signal-to-noise ratio. */
    private final double[] weights;
    /** What noise adds to the weighted sum of squares. */
    private final double noise;

    private final List<double[]> terms;
    private final double[] residuals;
    private final double coefficient;

    private PhaseFit(double[] weights, double noise, List<double[]> terms, double[] residuals) {
        this.weights = weights;
        this.noise = noise;
        this.terms = terms;
        this.residuals = residuals.clone();
        coefficient = takeOut(newest(), this.residuals);
    }

    /** Fits a linear sweep to phases that are each the mean of {@code width} steps. With no weight, all is NaN. */
    static PhaseFit ofSweep(double[] phases, double[] weights, int width) {
        long weighing = Arrays.stream(weights).filter(weight -> weight > 0).count();
        double[] ones = new double[phases.length];
        Arrays.fill(ones, 1);
        return new PhaseFit(weights, UNIT_VARIANCE * (double) weighing / width, List.of(ones), phases)
                .with(i -> i)
                .with(i -> (double) i * i);
    }

    /** The fit with one more term, which is a function of the step. */
    PhaseFit with(IntToDoubleFunction shape) {
        double[] term = new double[weights.length];
        Arrays.setAll(term, shape);
        terms.forEach(earlier -> takeOut(earlier, term));
        List<double[]> more = new ArrayList<>(terms);
        more.add(term);
        return new PhaseFit(weights, noise, more, residuals);
    }

    /** Of the newest term. */
    double coefficient() {
        return coefficient;
    }

    double standardError() {
        return Math.sqrt(UNIT_VARIANCE / dot(newest(), newest()));
    }

    /** The mean square by which the phase leaves the fit, less that of noise. */
    double misfitSquared() {
        return (dot(residuals, residuals) - noise) / dot(terms.get(0), terms.get(0));
    }

    double residual(int step) {
        return residuals[step];
    }

    private double[] newest() {
        return terms.get(terms.size() - 1);
    }

    /** Takes as much of a term out of the values as they have, and returns how much that is. */
    private double takeOut(double[] term, double[] values) {
        double share = dot(term, values) / dot(term, term);
        for (int i = 0; i < values.length; i++) {
            values[i] -= share * term[i];
        }
        return share;
    }

    private double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * x[i] * y[i];
        }
        return sum;
    }
}
