package io.freqtrack.channel.settings;

import io.freqtrack.Checks;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.time.Duration;

/**
 * How a channel finds its own signals.
 *
 * @param template what each found signal inherits from the rule; of its front end, the corrections of the input, the
 *     band, the phase order and the squelch count
 * @param most how many are followed at a time
 * @param holdForMillis how long a signal that has gone keeps its name, in the samples' time
 */
public record FindSettings(SignalSettings template, int most, long holdForMillis) {
    public static final int DEFAULT_MOST = 16;
    public static final long DEFAULT_HOLD_FOR_MILLIS = 60_000;
    public static final NamedEstimator DEFAULT_ESTIMATOR = NamedEstimator.of(
            EstimatorSpec.of(Smoother.KAY, Domain.UNWRAPPED, SmootherSpec.MIN_LENGTH),
            Extent.of(Duration.ofSeconds(1), "1s"),
            Extent.of(Duration.ofMillis(100), "100ms"));

    private static final long MAX_HOLD_FOR_MILLIS = Duration.ofDays(1).toMillis();

    public FindSettings {
        Checks.inRange("most", most, 1, Limits.SIGNALS);
        if (holdForMillis < 0 || holdForMillis > MAX_HOLD_FOR_MILLIS) {
            throw new IllegalArgumentException("holdFor must be from 0 to 1d, got " + holdForMillis + "ms");
        }
        // A found signal has no reference.
        template = template.withReference(null, false);
    }

    void save(StateWriter out) {
        template.save(out);
        out.putInt(most).putLong(holdForMillis);
    }

    static FindSettings restore(StateReader in) {
        return new FindSettings(SignalSettings.restore(in), in.getInt(), in.getLong());
    }
}
