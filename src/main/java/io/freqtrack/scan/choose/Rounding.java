package io.freqtrack.scan.choose;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers with no more digits than matter. */
public final class Rounding {
    private Rounding() {}

    public static double toDigits(double value, int digits) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(digits)).doubleValue() : value;
    }

    static double downToDigits(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits, RoundingMode.DOWN)).doubleValue();
    }

    /** To the largest power of ten that is no more than the step. */
    public static double toStep(double value, double step) {
        int decimals = -(int) Math.floor(StrictMath.log10(step));
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
    }
}
