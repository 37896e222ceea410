package io.freqtrack.dsp.carrier;

import io.freqtrack.dsp.ddc.Decimator;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Tells in which samples a strong signal is absent, as between the elements of Morse. A sample is faint if it is both
 * well under the signal and near the noise. Under about 9 dB none is, because the noise itself makes such dips.
 */
final class KeyingDetector {
    /** Of a signal in noise, the mean unevenness is half the noise's share of the power. Noise alone gives 0.2. */
    private static final double MOST_UNEVENNESS = 0.07;

    private static final double NOISE_UNEVENNESS = 0.2;
    /** Puts the threshold 9 dB over the noise. */
    private static final double THRESHOLD_PER_UNEVENNESS = 16;

    private static final double HIGHEST_THRESHOLD = 0.25;
    /** A sudden fall by 40 dB leaves only what leaks through the stop band, which can look like a signal. */
    private static final double LOWEST_THRESHOLD = 1e-4;
    /** So that a crash does not make the signal after it look faint. */
    private static final double MOST_RISE = 4;

    private static final double SHARE = 1.0 / 16;

    private double signalPower;
    private double unevenness;
    // The powers of the last two samples, or 0 for one that was faint.
    private double lastPower;
    private double earlierPower;

    void start(double power) {
        signalPower = power;
        unevenness = NOISE_UNEVENNESS;
        lastPower = 0;
        earlierPower = 0;
    }

    /** The power while the signal is on, noise included. */
    double signalPower() {
        return signalPower;
    }

    boolean isStrong() {
        return unevenness < MOST_UNEVENNESS;
    }

    /** Takes the power of the sample that has this number since the start. */
    boolean isFaint(double power, long number) {
        if (number <= Decimator.PARTIAL_OUTPUTS || signalPower == 0) {
            signalPower = power;
            return false;
        }
        double threshold = THRESHOLD_PER_UNEVENNESS * unevenness;
        threshold = threshold > HIGHEST_THRESHOLD ? HIGHEST_THRESHOLD : threshold + LOWEST_THRESHOLD;
        boolean faint = isStrong() && power < threshold * signalPower;
        // Three in a row, or the noise's peaks in a pause would drag the level down.
        if (!faint && lastPower > 0 && earlierPower > 0) {
            signalPower += SHARE * ((power < MOST_RISE * signalPower ? power : MOST_RISE * signalPower) - signalPower);
            double evenness = 2 * Math.sqrt(power * earlierPower) / (power + earlierPower);
            // Rounded, or on an exact tone it would die away into subnormal numbers.
            unevenness = (unevenness + SHARE * (1 - evenness - unevenness) + 1) - 1;
        }
        earlierPower = lastPower;
        lastPower = faint ? 0 : power;
        return faint;
    }

    void save(StateWriter out) {
        out.putDouble(signalPower).putDouble(unevenness).putDouble(lastPower).putDouble(earlierPower);
    }

    void restore(StateReader in) {
        signalPower = in.getDouble();
        unevenness = in.getDouble();
        lastPower = in.getDouble();
        earlierPower = in.getDouble();
    }
}
