package io.freqtrack.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * An axis fitted to its data. Where the values differ only in their last digits, as millihertz do at a gigahertz, their
 * common part moves from the ticks into the label.
 *
 * @param offset is taken off every value; {@code min} and {@code max} are without it
 */
record Scale(String label, double offset, double min, double max, boolean logarithmic) {
    /** Ticks would need over six digits below this span, relative to the values. */
    private static final double NARROW = 1e-5;

    private static final MathContext TICK_DIGITS = new MathContext(9);

    static Scale fit(Axis axis, DoubleStream values) {
        DoubleSummaryStatistics data =
                values.filter(value -> shows(value, axis.logarithmic())).summaryStatistics();
        boolean empty = data.getCount() == 0;
        double min = !Double.isNaN(axis.min()) ? axis.min() : empty ? 1 : data.getMin();
        double max = !Double.isNaN(axis.max()) ? axis.max() : empty ? min : data.getMax();
        if (axis.logarithmic()) {
            return new Scale(axis.label(), 0, min, Math.max(max, 10 * min), true);
        }
        if (max <= min) {
            double margin = Math.max(1, Math.abs(min) * 1e-12);
            max = min + margin;
            min -= margin;
        }
        if (max - min > NARROW * Math.abs(max)) {
            return new Scale(axis.label(), 0, min, max, false);
        }
        int decimals = -1 - (int) Math.ceil(Math.log10(max - min));
        BigDecimal common = BigDecimal.valueOf(min).setScale(decimals, RoundingMode.HALF_EVEN);
        double offset = common.doubleValue();
        String label = axis.label()
                + (offset > 0 ? " − " : " + ")
                + common.abs().stripTrailingZeros().toPlainString();
        return new Scale(label, offset, min - offset, max - offset, false);
    }

    /** The values as drawn; NaN for those that the axis cannot show. */
    double[] place(double[] values) {
        return Arrays.stream(values)
                .map(value -> shows(value, logarithmic) ? value - offset : Double.NaN)
                .toArray();
    }

    /** The label of a tick on a linear axis. */
    String tick(double value) {
        if (Math.abs(value) < 1e-9 * (max - min)) {
            return "0";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(TICK_DIGITS).stripTrailingZeros();
        double size = Math.max(Math.abs(min), Math.abs(max));
        if (size >= 1e-4 && size < 1e10) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static boolean shows(double value, boolean logarithmic) {
        return Double.isFinite(value) && (value > 0 || !logarithmic);
    }
}
