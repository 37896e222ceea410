package io.freqtrack.channel.reading;

import io.freqtrack.channel.data.SampleClock;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.measure.NoiseCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * What readings need to know of the stream and of the front end. A sample's position is {@code index + rest}, in input
 * samples.
 *
 * @param tunedCycles the frequency that fixed tuning has moved to 0, in cycles per output sample
 * @param noise what the front end makes of white noise; null where its filter adapts, and it reports the
 *     signal's power and the noise's power in 1 Hz itself
 */
public record ReadingContext(
        SignalSettings settings,
        StreamIdentity stream,
        SampleClock clock,
        double tunedCycles,
        @Nullable NoiseCorrelation noise,
        double bandwidthHz,
        double signalPower,
        double noiseDensity) {
    /** Stamps are rounded, so a sample this near to a window's edge lies on it. */
    private static final long EDGE_NANOS = 1;

    int decimate() {
        return settings.frontEnd().decimate();
    }

    double outputRateHz() {
        return stream.rateHz() / decimate();
    }

    double windowSamples() {
        return outputRateHz() * (double) settings.windowMillis() / 1000;
    }

    /** What a cycle per output sample of the phase behind the front end stands for. */
    double hzPerCycle() {
        return outputRateHz() / settings.frontEnd().phaseOrder();
    }

    /** From cycles per output sample behind the mixer to Hz from the centre, within the input's band. */
    double offsetHz(double cycles) {
        return Cycles.wrap((cycles + tunedCycles)
                        / decimate()
                        / settings.frontEnd().phaseOrder())
                * stream.rateHz();
    }

    /** True where the only filter lies before a moving mixer, so that its band moves too. */
    boolean bandMoves() {
        return stream.real() && decimate() == 1 && settings.frontEnd().autoTune();
    }

    /** The number of the window that holds a position, counted from the epoch. */
    long windowAt(long index, double rest) {
        return Math.floorDiv(clock.nanosAt(index, rest) + EDGE_NANOS, settings.windowNanos());
    }

    /** How many output samples a position lies after a window's start. */
    double samplesInto(long window, long index, double rest) {
        long startNanos = window * settings.windowNanos();
        if (Math.abs(clock.nanosAt(index, rest) - startNanos) <= EDGE_NANOS) {
            return 0;
        }
        return (rest - clock.samplesUntil(startNanos, index)) / decimate();
    }
}
