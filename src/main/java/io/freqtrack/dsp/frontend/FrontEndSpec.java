package io.freqtrack.dsp.frontend;

import io.freqtrack.Checks;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * What is done to samples before they reach the estimators: skew, swap, DC removal, tuning, decimation, phase order and squelch, in this order.
 *
 * @param swapIq whether I and Q are exchanged
 * @param removeDc whether a constant offset is removed
 * @param tuneHz the offset from the centre that is moved to 0 Hz
 * @param autoTune whether the strongest narrow signal is found and followed instead
 * @param decimate the input rate over the output rate
 * @param squelchDb the power, in dB of full scale, under which there is no signal; null for no squelch
 * @param phaseOrder 1, or 2 for BPSK and 4 for QPSK: the power that the filtered signal is raised to
 * @param band where automatic tuning searches; null for everywhere. A fixed tuning ignores it
 * @param iqSkew by how many samples Q lags I in the input; negative where I lags
 */
public record FrontEndSpec(
        boolean swapIq,
        boolean removeDc,
        double tuneHz,
        boolean autoTune,
        int decimate,
        @Nullable Double squelchDb,
        int phaseOrder,
        @Nullable Band band,
        int iqSkew) {
    public static final int MAX_DECIMATE = 65_536;
    public static final int MAX_IQ_SKEW = 64;
    public static final FrontEndSpec NONE = new FrontEndSpec(false, false, 0, false, 1, null);

    public FrontEndSpec {
        Checks.inRange("decimate", decimate, 1, MAX_DECIMATE);
        if (!Double.isFinite(tuneHz)) {
            throw new IllegalArgumentException("tune must be a number of Hz or auto, got " + tuneHz);
        }
        if (squelchDb != null && !(Math.abs(squelchDb) <= 1000)) {
            throw new IllegalArgumentException("squelchDb must be from -1000 to 1000, got " + squelchDb);
        }
        if (phaseOrder != 1 && phaseOrder != 2 && phaseOrder != 4) {
            throw new IllegalArgumentException("phaseOrder must be 1, 2 for BPSK or 4 for QPSK, got " + phaseOrder);
        }
        Checks.inRange("iqSkew", iqSkew, -MAX_IQ_SKEW, MAX_IQ_SKEW);
    }

    /** For a plain carrier, with no band and no skew. */
    public FrontEndSpec(
            boolean swapIq,
            boolean removeDc,
            double tuneHz,
            boolean autoTune,
            int decimate,
            @Nullable Double squelchDb) {
        this(swapIq, removeDc, tuneHz, autoTune, decimate, squelchDb, 1, null, 0);
    }

    /** Whether a loop follows the signal, so that the samples come with their {@code tunedCycles}. */
    public boolean hasLoop() {
        return autoTune || phaseOrder > 1;
    }

    public FrontEndSpec withSwapIq(boolean swaps) {
        return new FrontEndSpec(swaps, removeDc, tuneHz, autoTune, decimate, squelchDb, phaseOrder, band, iqSkew);
    }

    public FrontEndSpec withRemoveDc(boolean removes) {
        return new FrontEndSpec(swapIq, removes, tuneHz, autoTune, decimate, squelchDb, phaseOrder, band, iqSkew);
    }

    public FrontEndSpec withTuneHz(double hz) {
        return new FrontEndSpec(swapIq, removeDc, hz, false, decimate, squelchDb, phaseOrder, band, iqSkew);
    }

    public FrontEndSpec withAutoTune() {
        return new FrontEndSpec(swapIq, removeDc, 0, true, decimate, squelchDb, phaseOrder, band, iqSkew);
    }

    public FrontEndSpec withDecimate(int factor) {
        return new FrontEndSpec(swapIq, removeDc, tuneHz, autoTune, factor, squelchDb, phaseOrder, band, iqSkew);
    }

    public FrontEndSpec withSquelchDb(@Nullable Double db) {
        return new FrontEndSpec(swapIq, removeDc, tuneHz, autoTune, decimate, db, phaseOrder, band, iqSkew);
    }

    public FrontEndSpec withPhaseOrder(int order) {
        return new FrontEndSpec(swapIq, removeDc, tuneHz, autoTune, decimate, squelchDb, order, band, iqSkew);
    }

    public FrontEndSpec withBand(@Nullable Band searched) {
        return new FrontEndSpec(swapIq, removeDc, tuneHz, autoTune, decimate, squelchDb, phaseOrder, searched, iqSkew);
    }

    public FrontEndSpec withIqSkew(int samples) {
        return new FrontEndSpec(swapIq, removeDc, tuneHz, autoTune, decimate, squelchDb, phaseOrder, band, samples);
    }

    public void save(StateWriter out) {
        out.putBoolean(swapIq)
                .putBoolean(removeDc)
                .putDouble(tuneHz)
                .putBoolean(autoTune)
                .putInt(decimate);
        out.putBoolean(squelchDb != null).putDouble(squelchDb == null ? 0 : squelchDb);
        out.putInt(phaseOrder).putInt(iqSkew).putBoolean(band != null);
        if (band != null) {
            out.putDouble(band.lowHz()).putDouble(band.highHz());
        }
    }

    public static FrontEndSpec restore(StateReader in) {
        boolean swapIq = in.getBoolean();
        boolean removeDc = in.getBoolean();
        double tuneHz = in.getDouble();
        boolean autoTune = in.getBoolean();
        int decimate = in.getInt();
        boolean squelched = in.getBoolean();
        double squelchDb = in.getDouble();
        FrontEndSpec spec =
                new FrontEndSpec(swapIq, removeDc, tuneHz, autoTune, decimate, squelched ? squelchDb : null);
        if (in.format() == StateFormat.FIRST) {
            return spec;
        }
        spec = spec.withPhaseOrder(in.getInt()).withIqSkew(in.getInt());
        return in.getBoolean() ? spec.withBand(new Band(in.getDouble(), in.getDouble())) : spec;
    }
}
