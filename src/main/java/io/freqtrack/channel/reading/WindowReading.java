package io.freqtrack.channel.reading;

import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.dsp.reading.Fit;
import org.jspecify.annotations.Nullable;

/**
 * The part of a window's readings that all estimators share. NaN stands for what cannot be told.
 *
 * @param fit in cycles and output samples, as is {@code counterCycles}
 * @param flipping whether the signal is keyed in phase, and has no carrier
 * @param noise whether its phase was lost nearly all the time
 */
record WindowReading(
        long window,
        long streamId,
        double bandwidthHz,
        double coverage,
        double counterCycles,
        Fit fit,
        Strength strength,
        boolean flipping,
        boolean noise) {

    Reading toReading(String channel, String estimator, double blindRmseCycles, ReadingContext context) {
        SignalSettings settings = context.settings();
        double centerHz = context.stream().centerHz();
        double counterHz = context.offsetHz(counterCycles);
        double fitHz = context.offsetHz(fit.cycles());
        double hzPerCycle = context.hzPerCycle();
        return new Reading(
                channel,
                estimator,
                window * settings.windowMillis(),
                (window + 1) * settings.windowMillis(),
                settings.isNamed() ? settings.name() : null,
                streamId,
                centerHz,
                settings.nominalHz(),
                bandwidthHz,
                coverage,
                told(blindRmseCycles * hzPerCycle),
                told(centerHz + counterHz),
                told(counterHz),
                told(centerHz + fitHz),
                told(fitHz),
                told(fit.errorCycles() * hzPerCycle),
                told(fit.drift() * hzPerCycle * context.outputRateHz()),
                told(fit.driftError() * hzPerCycle * context.outputRateHz()),
                told(strength.levelDb()),
                told(strength.cn0DbHz()));
    }

    private static @Nullable Double told(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
