package io.freqtrack.simulation;

import static io.freqtrack.simulation.SimulatedSignal.sweep;
import static io.freqtrack.simulation.SimulatedSignal.tone;

import java.util.function.DoubleUnaryOperator;

/** Ten carriers from 18 to 65 dB-Hz: steady, sweeping, crossing, close together, coming and going. */
public final class CrowdedBand {
    public static final double DEFAULT_PERIOD_SECONDS = 60;
    /** The pair is 40 Hz apart in any band, so a narrower one has no room for it. */
    public static final double MIN_BANDWIDTH_HZ = 1000;

    private static final double PAIR_SPACING_HZ = 40;
    private static final double LAYOUT_BANDWIDTH_HZ = 48_000;

    private CrowdedBand() {}

    /**
     * The offsets below are those of complex samples at 48 kS/s, and are scaled to the receiver's band.
     *
     * @param period the seconds after which the sweeps turn back, and those that came and went do so again
     */
    public static SimulatedBand of(Receiver receiver, double period) {
        double middleHz = receiver.format().isReal() ? receiver.bandwidthHz() / 2 : 0;
        DoubleUnaryOperator scale = hz -> middleHz + hz * receiver.bandwidthHz() / LAYOUT_BANDWIDTH_HZ;
        double pairHz = scale.applyAsDouble(5210);
        double third = period / 3;
        return SimulatedBand.noise()
                .with("faint", 18, tone(scale.applyAsDouble(-19_321.7)))
                .with("leaving", 50, tone(scale.applyAsDouble(-15_480.3)).inBursts(2 * third, third))
                .with("rising", 42, scaledSweep(scale, -12_000, -9000, period))
                .with("falling", 36, scaledSweep(scale, -9600, -11_400, period))
                .with(
                        "passing",
                        33,
                        scaledSweep(scale, 1500, -3150, period / 2)
                                .inBursts(period / 2, period / 2)
                                .after(period / 4))
                .with("pair-low", 45, tone(pairHz))
                .with("pair-high", 39, tone(pairHz + PAIR_SPACING_HZ))
                .with("drifting", 24, scaledSweep(scale, 8640, 8760, period))
                .with("strong", 65, tone(scale.applyAsDouble(13_070.5)))
                .with(
                        "arriving",
                        30,
                        tone(scale.applyAsDouble(18_444.4))
                                .inBursts(2 * third, third)
                                .after(third));
    }

    private static SimulatedSignal scaledSweep(DoubleUnaryOperator scale, double fromHz, double toHz, double seconds) {
        return sweep(scale.applyAsDouble(fromHz), scale.applyAsDouble(toHz), seconds);
    }
}
