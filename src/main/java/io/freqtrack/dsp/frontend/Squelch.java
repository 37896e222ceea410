package io.freqtrack.dsp.frontend;

/** Makes the gate that passes samples while their power is high. */
final class Squelch {
    private static final int WINDOW = 32;
    /** In power: 3 dB. */
    private static final double HYSTERESIS = 2;

    private Squelch() {}

    static Gate at(double thresholdDb, int step, boolean tuned) {
        double power = StrictMath.pow(10, thresholdDb / 10);
        return new Gate(
                (re, im, earlierRe, earlierIm) -> re * re + im * im, WINDOW, power, power / HYSTERESIS, step, tuned);
    }
}
