package io.freqtrack.dsp.frontend;

import io.freqtrack.Checks;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * What is done to samples before they reach the estimators, in this order.
 *
 * @param swapIq whether I and Q are exchanged
 * @param removeDc whether a constant offset is removed
 * @param tuneHz the offset from the centre that is moved to 0 Hz
 * @param autoTune whether the strongest narrow signal is found and followed instead
 * @param decimate the input rate over the output rate
 * @param squelchDb the power, in dB of full scale, under which there is no signal; null for no squelch
 */
public record FrontEndSpec(
        boolean swapIq,
        boolean removeDc,
        double tuneHz,
        boolean autoTune,
        int decimate,
        @Nullable Double squelchDb) {
    public static final int MAX_DECIMATE = 65_536;
    public static final FrontEndSpec NONE = new FrontEndSpec(false, false, 0, false, 1, null);

    public FrontEndSpec {
        Checks.inRange("decimate", decimate, 1, MAX_DECIMATE);
        if (!Double.isFinite(tuneHz)) {
            throw new IllegalArgumentException("tune must be a number of Hz or auto, got " + tuneHz);
        }
        if (squelchDb != null && !(Math.abs(squelchDb) <= 1000)) {
            throw new IllegalArgumentException("squelchDb must be from -1000 to 1000, got " + squelchDb);
        }
    }

    public void save(StateWriter out) {
        out.putBoolean(swapIq)
                .putBoolean(removeDc)
                .putDouble(tuneHz)
                .putBoolean(autoTune)
                .putInt(decimate);
        out.putBoolean(squelchDb != null).putDouble(squelchDb == null ? 0 : squelchDb);
    }

    public static FrontEndSpec restore(StateReader in) {
        boolean swapIq = in.getBoolean();
        boolean removeDc = in.getBoolean();
        double tuneHz = in.getDouble();
        boolean autoTune = in.getBoolean();
        int decimate = in.getInt();
        boolean squelched = in.getBoolean();
        double squelchDb = in.getDouble();
        return new FrontEndSpec(swapIq, removeDc, tuneHz, autoTune, decimate, squelched ? squelchDb : null);
    }
}
