package io.freqtrack.cli.demo;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as the demo prints them, with a dash for one that is not known. */
final class DemoText {
    private static final String ABSENT = "-";

    private DemoText() {}

    static String grouped(String format, double value) {
        return Double.isFinite(value)
                ? String.format(Locale.ROOT, format, value).replace(',', ' ')
                : ABSENT;
    }

    /** Three significant digits. */
    static String hertz(double hz) {
        if (!Double.isFinite(hz)) {
            return ABSENT;
        }
        BigDecimal rounded = new BigDecimal(hz, new MathContext(3));
        return rounded.doubleValue() < 1
                ? rounded.movePointRight(3).toPlainString() + " mHz"
                : rounded.toPlainString() + " Hz";
    }
}
