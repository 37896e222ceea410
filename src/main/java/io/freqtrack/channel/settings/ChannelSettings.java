package io.freqtrack.channel.settings;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.dsp.DomainSmoother;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a channel is treated. Bad values are refused by an IllegalArgumentException.
 *
 * @param nominalHz the absolute frequency that errors are taken against where blocks bring no reference
 * @param windowMillis the length of a window, or {@link #NO_WINDOWS}
 * @param reorderBlocks how many blocks may wait for one that is late
 */
public record ChannelSettings(
        FrontEndSpec frontEnd,
        List<NamedEstimator> estimators,
        @Nullable Double nominalHz,
        long windowMillis,
        int reorderBlocks) {
    /** For tracks alone, which saves the windows' sums. */
    public static final long NO_WINDOWS = 0;

    public static final int DEFAULT_REORDER_BLOCKS = 4;

    public ChannelSettings {
        estimators = List.copyOf(estimators);
        if (estimators.isEmpty() || estimators.size() > Limits.ESTIMATORS) {
            throw new IllegalArgumentException(
                    "estimators must list from 1 to " + Limits.ESTIMATORS + ", got " + estimators.size());
        }
        Set<String> names = new HashSet<>();
        for (NamedEstimator estimator : estimators) {
            if (!names.add(estimator.name())) {
                throw new IllegalArgumentException(
                        "estimators has two named '" + estimator.name() + "'; give one of them another name");
            }
        }
        long stateBytes = estimators.stream()
                .mapToLong(estimator -> DomainSmoother.stateBytes(estimator.spec(), frontEnd.autoTune()))
                .sum();
        if (stateBytes > Limits.FILTER_STATE_BYTES) {
            throw new IllegalArgumentException("estimators need " + stateBytes + " bytes of state for each channel,"
                    + " and the limit is " + Limits.FILTER_STATE_BYTES
                    + "; use fewer or shorter finite smoothers, or erl, lsq or but");
        }
        if (nominalHz != null && !(Math.abs(nominalHz) <= Limits.MAX_FREQUENCY_HZ)) {
            throw new IllegalArgumentException(
                    "nominalHz must be within ±" + Limits.MAX_FREQUENCY_HZ + ", got " + nominalHz);
        }
        if (windowMillis < 0 || windowMillis > Limits.MAX_WINDOW_MILLIS) {
            throw new IllegalArgumentException("window must be from 1ms to 366d, got " + windowMillis + "ms");
        }
        if (reorderBlocks < 0 || reorderBlocks > Limits.REORDER_BLOCKS) {
            throw new IllegalArgumentException(
                    "reorderBlocks must be from 0 to " + Limits.REORDER_BLOCKS + ", got " + reorderBlocks);
        }
    }

    public void save(StateWriter out) {
        frontEnd.save(out);
        out.putInt(estimators.size());
        for (NamedEstimator estimator : estimators) {
            estimator.spec().save(out.putString(estimator.name()));
        }
        out.putDouble(nominalHz == null ? Double.NaN : nominalHz);
        out.putLong(windowMillis).putInt(reorderBlocks);
    }

    public static ChannelSettings restore(StateReader in) {
        FrontEndSpec frontEnd = FrontEndSpec.restore(in);
        List<NamedEstimator> estimators = new ArrayList<>();
        for (int left = in.getCount(); left > 0; left--) {
            estimators.add(new NamedEstimator(in.getString(), EstimatorSpec.restore(in)));
        }
        double nominalHz = in.getDouble();
        return new ChannelSettings(
                frontEnd, estimators, Double.isNaN(nominalHz) ? null : nominalHz, in.getLong(), in.getInt());
    }

    public long windowNanos() {
        return windowMillis * 1_000_000;
    }
}
