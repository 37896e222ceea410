package io.freqtrack.channel.settings;

import io.freqtrack.Checks;
import io.freqtrack.Text;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a channel is treated. Bad values are refused by an IllegalArgumentException that begins with the job file's key.
 *
 * @param signals one unnamed signal, or named ones; with {@code find} there may be none
 * @param reorderBlocks how many blocks may wait for one that is late
 */
public record ChannelSettings(
        List<SignalSettings> signals,
        int reorderBlocks,
        @Nullable FindSettings find,
        @Nullable SpectrumSettings spectrum) {
    /** For tracks alone, which saves the windows' sums. */
    public static final long NO_WINDOWS = 0;

    public static final int DEFAULT_REORDER_BLOCKS = 4;

    public ChannelSettings {
        signals = List.copyOf(signals);
        if ((signals.isEmpty() && find == null) || signals.size() > Limits.SIGNALS) {
            throw new IllegalArgumentException(
                    "signals must list from 1 to " + Limits.SIGNALS + ", got " + signals.size());
        }
        Set<String> names = new HashSet<>();
        for (SignalSettings signal : signals) {
            if (!signal.isNamed() && (signals.size() > 1 || find != null)) {
                throw new IllegalArgumentException("signals must each have a name");
            }
            if (!names.add(signal.name())) {
                throw new IllegalArgumentException(
                        "signals has two named " + Text.quoted(signal.name()) + "; give one of them another name");
            }
        }
        long stateBytes =
                signals.stream().mapToLong(SignalSettings::filterStateBytes).sum();
        if (stateBytes > Limits.SIGNALS_STATE_BYTES) {
            throw new IllegalArgumentException("signals need " + stateBytes
                    + " bytes of state for each channel, and the limit is " + Limits.SIGNALS_STATE_BYTES
                    + "; use fewer or shorter finite smoothers, or erl, lsq or but");
        }
        Checks.inRange("reorderBlocks", reorderBlocks, 0, Limits.REORDER_BLOCKS);
    }

    /** For a channel with one unnamed signal. */
    public ChannelSettings(
            FrontEndSpec frontEnd,
            List<NamedEstimator> estimators,
            @Nullable Double nominalHz,
            long windowMillis,
            int reorderBlocks) {
        this(
                List.of(new SignalSettings(
                        SignalSettings.UNNAMED, frontEnd, estimators, nominalHz, true, windowMillis, false)),
                reorderBlocks,
                null,
                null);
    }

    /** The one signal of a rule that has neither {@code signals} nor {@code find}. */
    public @Nullable SignalSettings unnamed() {
        return signals.size() == 1 && !signals.get(0).isNamed() ? signals.get(0) : null;
    }

    public boolean writesReadings() {
        return signals.stream().anyMatch(SignalSettings::readings)
                || (find != null && find.template().readings());
    }

    public ChannelSettings withSignals(List<SignalSettings> newSignals) {
        return new ChannelSettings(newSignals, reorderBlocks, find, spectrum);
    }

    /** Changes every signal alike, those still to be found too. */
    public ChannelSettings withEachSignal(UnaryOperator<SignalSettings> change) {
        return new ChannelSettings(
                signals.stream().map(change).toList(),
                reorderBlocks,
                find == null
                        ? null
                        : new FindSettings(change.apply(find.template()), find.most(), find.holdForMillis()),
                spectrum);
    }

    public void save(StateWriter out) {
        out.putInt(signals.size());
        signals.forEach(signal -> signal.save(out));
        out.putInt(reorderBlocks).putBoolean(find != null);
        if (find != null) {
            find.save(out);
        }
        out.putBoolean(spectrum != null);
        if (spectrum != null) {
            spectrum.save(out);
        }
    }

    public static ChannelSettings restore(StateReader in) {
        if (in.format() == StateFormat.FIRST) {
            return new ChannelSettings(List.of(SignalSettings.restore(in)), in.getInt(), null, null);
        }
        List<SignalSettings> signals = new ArrayList<>();
        for (int left = in.getCount(); left > 0; left--) {
            signals.add(SignalSettings.restore(in));
        }
        return new ChannelSettings(
                signals,
                in.getInt(),
                in.getBoolean() ? FindSettings.restore(in) : null,
                in.getBoolean() ? SpectrumSettings.restore(in) : null);
    }
}
