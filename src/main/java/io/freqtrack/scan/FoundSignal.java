package io.freqtrack.scan;

import io.freqtrack.scan.choose.Settings;
import io.freqtrack.scan.inspect.Kind;

/**
 * One signal of a scan.
 *
 * @param offsetHz from the centre, halfway between its start and its end
 * @param bandwidthHz what holds 98% of its power at one time
 * @param startSeconds from the stream's first sample
 * @param cn0DbHz its power while it is on, over the noise's density
 */
public record FoundSignal(
        String name,
        Kind kind,
        double centerHz,
        double offsetHz,
        double bandwidthHz,
        double driftHzPerSecond,
        double startSeconds,
        double endSeconds,
        double cn0DbHz,
        Settings settings) {

    public double frequencyHz() {
        return centerHz + offsetHz;
    }

    public double offsetHzAt(double seconds) {
        return offsetHz + driftHzPerSecond * (seconds - (startSeconds + endSeconds) / 2);
    }
}
