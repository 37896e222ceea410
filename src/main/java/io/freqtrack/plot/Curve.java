package io.freqtrack.plot;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Points to draw. A point with a coordinate that is not finite is a gap, and breaks the line.
 *
 * @param label its entry in the legend; empty for none
 */
@SuppressWarnings("ArrayRecordComponent") // Curves are never compared.
public record Curve(String label, double[] x, double[] y, CurveColor ink, Style style) {
    /** How the points are shown. */
    public enum Style {
        LINE,
        /** Only for points far apart: the dashes begin anew at each point. */
        DASHED,
        DOTS,
        LINE_AND_DOTS
    }

    public Curve {
        if (x.length != y.length) {
            throw new IllegalArgumentException("x has " + x.length + " values and y has " + y.length);
        }
    }

    public static Curve line(String label, double[] x, double[] y, CurveColor ink) {
        return new Curve(label, x, y, ink, Style.LINE);
    }

    /** The line of a function, through its values at {@code x}. */
    public static Curve line(String label, double[] x, DoubleUnaryOperator function, CurveColor ink) {
        double[] y = new double[x.length];
        Arrays.setAll(y, i -> function.applyAsDouble(x[i]));
        return line(label, x, y, ink);
    }

    public Curve as(Style newStyle) {
        return new Curve(label, x, y, ink, newStyle);
    }

    /** {@code count} evenly spaced values, both ends included. */
    public static double[] grid(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> from + (to - from) * i / (count - 1))
                .toArray();
    }
}
