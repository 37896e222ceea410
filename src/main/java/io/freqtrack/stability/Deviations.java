package io.freqtrack.stability;

import org.jspecify.annotations.Nullable;

/**
 * The overlapping deviations at one averaging time. The modified and Hadamard ones span three such times where the
 * Allan deviation spans two, so they are null where no unbroken run is that long.
 *
 * @param terms how many second differences of the phase the Allan deviation averages
 * @param adev the Allan deviation, as a fraction of the frequency
 * @param adevLow with {@code adevHigh}, the interval that holds the true value with a confidence of 68.3%
 * @param mdev the modified Allan deviation
 * @param tdev the time deviation, in seconds
 * @param hdev the Hadamard deviation, which a linear drift does not affect
 */
public record Deviations(
        double tauSeconds,
        long terms,
        double adev,
        double adevLow,
        double adevHigh,
        @Nullable Double mdev,
        @Nullable Double tdev,
        @Nullable Double hdev) {}
