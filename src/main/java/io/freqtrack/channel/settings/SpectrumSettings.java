package io.freqtrack.channel.settings;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * How often a channel writes its spectrum.
 *
 * @param frontEnd the rule's, for its corrections of the input
 */
public record SpectrumSettings(FrontEndSpec frontEnd, long periodMillis) {
    private static final long MIN_PERIOD_MILLIS = 10;

    public SpectrumSettings {
        if (periodMillis < MIN_PERIOD_MILLIS || periodMillis > Limits.MAX_WINDOW_MILLIS) {
            throw new IllegalArgumentException(
                    "spectrum must be from " + MIN_PERIOD_MILLIS + "ms to 366d, got " + periodMillis + "ms");
        }
    }

    void save(StateWriter out) {
        frontEnd.save(out);
        out.putLong(periodMillis);
    }

    static SpectrumSettings restore(StateReader in) {
        return new SpectrumSettings(FrontEndSpec.restore(in), in.getLong());
    }
}
