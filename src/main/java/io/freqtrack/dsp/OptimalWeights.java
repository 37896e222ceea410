package io.freqtrack.dsp;

import io.freqtrack.Checks;
import java.util.Arrays;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The unbiased weights of least variance for a linear model in coloured noise: the paper's equation 14, {@code (Xᵀ P⁻¹
 * X)⁻¹ Xᵀ P⁻¹}. The cost grows with the cube of the length.
 *
 * <pre>{@code
 * // A constant in differenced white noise: Kay's weights.
 * double[] weights = OptimalWeights.of(OptimalWeights.polynomial(25, 0), OptimalWeights.stationary(25, 2, -1))[0];
 * }</pre>
 */
public final class OptimalWeights {
    private static final double SYMMETRY_TOLERANCE = 1e-12;
    /** Relative to the covariance's norm. */
    private static final double LEAST_PIVOT = 1e-14;

    private OptimalWeights() {}

    /**
     * Row k of the result, applied to M measurements, estimates the coefficient of the regressor's column k.
     *
     * @param regressor X: M rows of K values, with independent columns
     * @param covariance P: the noise's, M by M, symmetric and positive definite; its scale does not matter
     * @throws IllegalArgumentException where either is not so
     */
    public static double[][] of(double[][] regressor, double[][] covariance) {
        if (regressor.length == 0 || regressor[0].length == 0) {
            throw new IllegalArgumentException("regressor must have a row and a column at least");
        }
        int length = regressor.length;
        int terms = regressor[0].length;
        RealMatrix model = matrix("regressor", regressor, length, terms);
        RealMatrix lower = choleskyFactor(matrix("covariance", covariance, length, length));

        // Whitening makes it ordinary least squares, which spares the normal equations and their squared condition.
        double[] norms = new double[terms];
        for (int k = 0; k < terms; k++) {
            RealVector column = model.getColumnVector(k);
            MatrixUtils.solveLowerTriangularSystem(lower, column);
            norms[k] = Math.max(column.getNorm(), Double.MIN_NORMAL);
            model.setColumnVector(k, column.mapDivide(norms[k]));
        }
        SingularValueDecomposition whitened = new SingularValueDecomposition(model);
        if (whitened.getRank() < terms) {
            throw new IllegalArgumentException(
                    "regressor must have independent columns, got " + terms + " of rank " + whitened.getRank());
        }
        RealMatrix inverse = whitened.getSolver().getInverse();
        RealMatrix upper = lower.transpose();
        double[][] weights = new double[terms][];
        for (int k = 0; k < terms; k++) {
            RealVector row = inverse.getRowVector(k).mapDivide(norms[k]);
            MatrixUtils.solveUpperTriangularSystem(upper, row);
            weights[k] = row.toArray();
        }
        return weights;
    }

    /** The regressor whose row m is {@code 1, m, m², ...} up to {@code degree}. */
    public static double[][] polynomial(int length, int degree) {
        Checks.inRange("length", length, 1, Integer.MAX_VALUE);
        Checks.inRange("degree", degree, 0, length - 1);
        double[][] regressor = new double[length][degree + 1];
        for (int m = 0; m < length; m++) {
            double delay = m;
            Arrays.setAll(regressor[m], k -> StrictMath.pow(delay, k));
        }
        return regressor;
    }

    /** The Toeplitz covariance of noise with this autocorrelation, from lag 0. Later lags are zero. */
    public static double[][] stationary(int length, double... autocorrelation) {
        Checks.inRange("length", length, 1, Integer.MAX_VALUE);
        double[] lags = Arrays.copyOf(autocorrelation, length);
        double[][] covariance = new double[length][length];
        for (int m = 0; m < length; m++) {
            int row = m;
            Arrays.setAll(covariance[m], column -> lags[Math.abs(row - column)]);
        }
        return covariance;
    }

    private static RealMatrix matrix(String name, double[][] values, int rows, int columns) {
        if (values.length != rows || Arrays.stream(values).anyMatch(row -> row.length != columns)) {
            throw new IllegalArgumentException(name + " must have " + rows + " rows of " + columns + " values");
        }
        if (!Arrays.stream(values).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(name + " must hold finite values only");
        }
        return MatrixUtils.createRealMatrix(values);
    }

    private static RealMatrix choleskyFactor(RealMatrix covariance) {
        try {
            return new CholeskyDecomposition(covariance, SYMMETRY_TOLERANCE, LEAST_PIVOT * covariance.getNorm1())
                    .getL();
        } catch (MathIllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "covariance must be symmetric and positive definite: " + e.getMessage(), e);
        }
    }
}
