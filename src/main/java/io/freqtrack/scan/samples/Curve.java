package io.freqtrack.scan.samples;

import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;

/** A frequency as a polynomial of the position. Outside the span of its fit it stays where it was. */
public final class Curve {
    /** A frequency at a position. */
    public record Point(double position, double cycles) {}

    private final Interval span;
    /** By rising power of a variable that runs from -1 to 1 over the span. */
    private final double[] coefficients;

    private Curve(Interval span, double[] coefficients) {
        this.span = span;
        this.coefficients = coefficients;
    }

    public static Curve steady(double cycles) {
        return new Curve(new Interval(0, 1), new double[] {cycles});
    }

    /** By least squares. There must be more points than the degree, each at its own position. */
    public static Curve fit(List<Point> points, int degree, Interval span) {
        double[][] powers = new double[points.size()][degree + 1];
        double[] cycles = new double[points.size()];
        for (int i = 0; i < cycles.length; i++) {
            cycles[i] = points.get(i).cycles();
            powers[i][0] = 1;
            for (int power = 1; power <= degree; power++) {
                powers[i][power] =
                        powers[i][power - 1] * scaled(span, points.get(i).position());
            }
        }
        return new Curve(
                span,
                new QRDecomposition(MatrixUtils.createRealMatrix(powers))
                        .getSolver()
                        .solve(MatrixUtils.createRealVector(cycles))
                        .toArray());
    }

    private static double scaled(Interval span, double position) {
        return 2 * (span.clamp(position) - span.middle()) / span.length();
    }

    public boolean isSteady() {
        return coefficients.length == 1;
    }

    public double at(double position) {
        double x = scaled(span, position);
        double cycles = 0;
        for (int power = coefficients.length - 1; power >= 0; power--) {
            cycles = cycles * x + coefficients[power];
        }
        return cycles;
    }

    /** The mean change for each position. */
    public double slope(Interval over) {
        return (at(over.to()) - at(over.from())) / over.length();
    }

    /** The frequencies that it passes. */
    public Interval range(Interval over) {
        Interval range = Interval.around(at(over.from()), 0);
        for (int part = 1; part <= 16; part++) {
            range = range.union(Interval.around(at(over.from() + over.length() * part / 16), 0));
        }
        return range;
    }

    public Curve shifted(double cycles) {
        double[] moved = coefficients.clone();
        moved[0] += cycles;
        return new Curve(span, moved);
    }

    public Curve mirrored() {
        double[] negated = new double[coefficients.length];
        for (int power = 0; power < negated.length; power++) {
            negated[power] = -coefficients[power];
        }
        return new Curve(span, negated);
    }
}
