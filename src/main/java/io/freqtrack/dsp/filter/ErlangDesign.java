package io.freqtrack.dsp.filter;

import io.freqtrack.dsp.math.Bisection;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.hipparchus.complex.Complex;

/** {@code erl} and {@code lsq}: an impulse response that is a polynomial in m times {@code p^m}. */
public final class ErlangDesign implements FilterDesign {
    private static final int FIT_TERMS = 3;

    private final double pole;
    /** The coefficients of {@code m^0, m^1, ...}, scaled to a dc gain of 1. */
    private final double[] polynomial;

    /** The same polynomial as coefficients of {@code C(m, 0), C(m, 1), ...}. */
    private final double[] taps;

    private final CascadeFilter.Tables tables;

    private ErlangDesign(double pole, double[] unscaled) {
        this.pole = pole;
        double gain = moment(unscaled, 0, pole);
        polynomial = new double[unscaled.length];
        taps = new double[unscaled.length];
        for (int power = 0; power < unscaled.length; power++) {
            polynomial[power] = unscaled[power] / gain;
            double[] binomials = inBinomials(power);
            for (int k = 0; k <= power; k++) {
                taps[k] += polynomial[power] * binomials[k];
            }
        }
        tables = new CascadeFilter.Tables(pole, taps);
    }

    /** The weight {@code m^shape p^m} that passes as much white noise as {@code length} equal weights. */
    public static ErlangDesign weight(int length, int shape) {
        double[] polynomial = new double[shape + 1];
        polynomial[shape] = 1;
        return new ErlangDesign(poleFor(length, shape), polynomial);
    }

    /** A quadratic fitted under that weight, and read at the first lag where its noise gain has a minimum. */
    public static ErlangDesign quadraticFit(int length, int shape) {
        double pole = poleFor(length, shape);
        // Lags are counted in units of the weight's timescale, which keeps the normal equations well scaled.
        double unit = 1 - pole;
        double[] gram = new double[2 * FIT_TERMS - 1];
        double[] noise = new double[gram.length];
        for (int i = 0; i < gram.length; i++) {
            gram[i] = powerSum(shape + i, pole, 1 - pole) * StrictMath.pow(unit, i);
            noise[i] = squaredPowerSum(2 * shape + i, pole) * StrictMath.pow(unit, i);
        }
        DoublePredicate noiseFalls = lag -> {
            double[] fit = solve(gram, 1, lag, lag * lag);
            double[] slope = solve(gram, 0, 1, 2 * lag);
            double sum = 0;
            for (int i = 0; i < FIT_TERMS; i++) {
                for (int j = 0; j < FIT_TERMS; j++) {
                    sum += fit[i] * noise[i + j] * slope[j];
                }
            }
            return sum < 0;
        };
        double stride = gram[1] / gram[0] / 256;
        double lag = 0;
        while (noiseFalls.test(lag + stride)) {
            lag += stride;
        }
        lag = Bisection.lastTrue(noiseFalls, lag, lag + stride);
        double[] fit = solve(gram, 1, lag, lag * lag);
        double[] polynomial = new double[shape + FIT_TERMS];
        for (int i = 0; i < FIT_TERMS; i++) {
            polynomial[shape + i] = fit[i] * StrictMath.pow(unit, i);
        }
        return new ErlangDesign(pole, polynomial);
    }

    @Override
    public Filter newFilter() {
        return new CascadeFilter(tables);
    }

    @Override
    public double delaySamples() {
        return moment(polynomial, 1, pole);
    }

    @Override
    public double secondMoment() {
        return moment(polynomial, 2, pole);
    }

    @Override
    public Complex response(double radians) {
        double halfSine = StrictMath.sin(radians / 2);
        double sine = StrictMath.sin(radians);
        Complex delayedPole = new Complex(pole * StrictMath.cos(radians), -pole * sine);
        Complex section = new Complex(1 - pole + 2 * pole * halfSine * halfSine, pole * sine).reciprocal();
        Complex sum = Complex.ZERO;
        for (int k = taps.length - 1; k >= 0; k--) {
            sum = sum.multiply(delayedPole).add(taps[k]).multiply(section);
        }
        return sum;
    }

    @Override
    public Map<String, double[]> coefficients() {
        return Map.of("pole", new double[] {pole}, "polynomial", polynomial.clone());
    }

    private static double poleFor(int length, int shape) {
        return Bisection.lastTrue(
                pole -> {
                    double sum = powerSum(shape, pole, 1 - pole);
                    return squaredPowerSum(2 * shape, pole) * length > sum * sum;
                },
                0,
                1);
    }

    private static double moment(double[] polynomial, int order, double pole) {
        double sum = 0;
        for (int power = 0; power < polynomial.length; power++) {
            sum += polynomial[power] * powerSum(power + order, pole, 1 - pole);
        }
        return sum;
    }

    private static double squaredPowerSum(int power, double pole) {
        return powerSum(power, pole * pole, (1 - pole) * (1 + pole));
    }

    /** {@code Σ m^power ratio^m} over all m from 0, as a sum of positive terms. */
    private static double powerSum(int power, double ratio, double oneLessRatio) {
        double[] binomials = inBinomials(power);
        double sum = 0;
        for (int k = power; k >= 0; k--) {
            sum = (sum * ratio + binomials[k]) / oneLessRatio;
        }
        return sum;
    }

    /** The {@code c[k]} of {@code m^power = Σ c[k] C(m, k)}. */
    private static double[] inBinomials(int power) {
        double[] row = new double[power + 1];
        row[0] = 1;
        for (int n = 1; n <= power; n++) {
            for (int k = n; k >= 1; k--) {
                row[k] = k * (row[k] + row[k - 1]);
            }
            row[0] = 0;
        }
        return row;
    }

    /** Solves the 3 by 3 Hankel system here, since a library's next version might round differently. */
    private static double[] solve(double[] hankel, double first, double second, double third) {
        double l1 = hankel[1] / hankel[0];
        double l2 = hankel[2] / hankel[0];
        double pivot = hankel[2] - l1 * hankel[1];
        double cross = hankel[3] - l1 * hankel[2];
        double reduced = second - l1 * first;
        double z =
                (third - l2 * first - cross / pivot * reduced) / (hankel[4] - l2 * hankel[2] - cross * cross / pivot);
        double y = (reduced - cross * z) / pivot;
        return new double[] {first / hankel[0] - l1 * y - l2 * z, y, z};
    }
}
