package io.freqtrack.dsp.math;

import java.util.function.DoublePredicate;

/** Finds a boundary to the last bit, so that designs depend on no solver's tolerance. */
public final class Bisection {
    private Bisection() {}

    /** The greatest value at which a condition holds that holds at {@code low} and fails at {@code high}. */
    public static double lastTrue(DoublePredicate condition, double low, double high) {
        double holds = low;
        double fails = high;
        for (double middle = (low + high) / 2; middle > holds && middle < fails; middle = (holds + fails) / 2) {
            if (condition.test(middle)) {
                holds = middle;
            } else {
                fails = middle;
            }
        }
        return holds;
    }
}
