package io.freqtrack.channel.settings;

import io.freqtrack.Text;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.dsp.DomainSmoother;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one signal of a channel is followed. Bad values are refused by an IllegalArgumentException that begins with the
 * job file's key.
 *
 * @param name {@link #UNNAMED} for the one signal of a rule that names none
 * @param nominalHz the absolute frequency that errors are taken against where no block's reference is
 * @param blockReference whether the blocks' {@code referenceHz} describes this signal
 * @param windowMillis the length of a window, or {@link ChannelSettings#NO_WINDOWS}
 * @param readings whether each window also gives a reading
 */
public record SignalSettings(
        String name,
        FrontEndSpec frontEnd,
        List<NamedEstimator> estimators,
        @Nullable Double nominalHz,
        boolean blockReference,
        long windowMillis,
        boolean readings) {
    public static final String UNNAMED = "";

    /** What a rule without any key follows. */
    public static final SignalSettings DEFAULT = new SignalSettings(
            UNNAMED, FrontEndSpec.NONE, List.of(NamedEstimator.of(EstimatorSpec.DEFAULT)), null, true, 1000, false);

    public SignalSettings {
        if (name.contains("/")) {
            throw new IllegalArgumentException(
                    "name must have no '/', since records are keyed INPUT/NAME, got " + Text.quoted(name));
        }
        if (Limits.utf8Length(name) > Limits.SIGNAL_NAME_BYTES) {
            throw new IllegalArgumentException("name must have at most " + Limits.SIGNAL_NAME_BYTES
                    + " bytes in UTF-8, got " + Limits.utf8Length(name));
        }
        estimators = List.copyOf(estimators);
        checkEstimators(estimators, frontEnd);
        if (nominalHz != null && !(Math.abs(nominalHz) <= Limits.MAX_FREQUENCY_HZ)) {
            throw new IllegalArgumentException(
                    "nominalHz must be within ±" + Limits.MAX_FREQUENCY_HZ + ", got " + nominalHz);
        }
        if (windowMillis < 0 || windowMillis > Limits.MAX_WINDOW_MILLIS) {
            throw new IllegalArgumentException("window must be from 1ms to 366d, got " + windowMillis + "ms");
        }
    }

    public boolean isNamed() {
        return !name.isEmpty();
    }

    /** The {@code channel} of its records, and their key on Kafka. */
    public String channelOn(String input) {
        return isNamed() ? input + "/" + name : input;
    }

    public long windowNanos() {
        return windowMillis * 1_000_000;
    }

    /** With counts for all durations, at an input's rate. An IllegalArgumentException says why not. */
    public SignalSettings at(double inputRateHz) {
        return withEstimators(estimators.stream()
                .map(estimator -> estimator.at(inputRateHz / frontEnd.decimate()))
                .toList());
    }

    /** What the smoothers hold. A length that is still a duration counts as the shortest. */
    public long filterStateBytes() {
        return filterStateBytes(estimators, frontEnd);
    }

    public SignalSettings withName(String newName) {
        return new SignalSettings(newName, frontEnd, estimators, nominalHz, blockReference, windowMillis, readings);
    }

    public SignalSettings withFrontEnd(FrontEndSpec newFrontEnd) {
        return new SignalSettings(name, newFrontEnd, estimators, nominalHz, blockReference, windowMillis, readings);
    }

    public SignalSettings withEstimators(List<NamedEstimator> newEstimators) {
        return new SignalSettings(name, frontEnd, newEstimators, nominalHz, blockReference, windowMillis, readings);
    }

    public SignalSettings withReference(@Nullable Double newNominalHz, boolean newBlockReference) {
        return new SignalSettings(name, frontEnd, estimators, newNominalHz, newBlockReference, windowMillis, readings);
    }

    public SignalSettings withWindows(long newWindowMillis, boolean newReadings) {
        return new SignalSettings(name, frontEnd, estimators, nominalHz, blockReference, newWindowMillis, newReadings);
    }

    public void save(StateWriter out) {
        frontEnd.save(out);
        out.putInt(estimators.size());
        estimators.forEach(estimator -> estimator.save(out));
        out.putDouble(nominalHz == null ? Double.NaN : nominalHz).putLong(windowMillis);
        out.putString(name).putBoolean(blockReference).putBoolean(readings);
    }

    public static SignalSettings restore(StateReader in) {
        FrontEndSpec frontEnd = FrontEndSpec.restore(in);
        List<NamedEstimator> estimators = new ArrayList<>();
        for (int left = in.getCount(); left > 0; left--) {
            estimators.add(NamedEstimator.restore(in));
        }
        double nominal = in.getDouble();
        Double nominalHz = Double.isNaN(nominal) ? null : nominal;
        long windowMillis = in.getLong();
        return in.format() == StateFormat.FIRST
                ? new SignalSettings(UNNAMED, frontEnd, estimators, nominalHz, true, windowMillis, false)
                : new SignalSettings(
                        in.getString(),
                        frontEnd,
                        estimators,
                        nominalHz,
                        in.getBoolean(),
                        windowMillis,
                        in.getBoolean());
    }

    private static void checkEstimators(List<NamedEstimator> estimators, FrontEndSpec frontEnd) {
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
        long stateBytes = filterStateBytes(estimators, frontEnd);
        if (stateBytes > Limits.FILTER_STATE_BYTES) {
            throw new IllegalArgumentException("estimators need " + stateBytes + " bytes of state for each channel,"
                    + " and the limit is " + Limits.FILTER_STATE_BYTES
                    + "; use fewer or shorter finite smoothers, or erl, lsq or but");
        }
    }

    private static long filterStateBytes(List<NamedEstimator> estimators, FrontEndSpec frontEnd) {
        long bytes = 0;
        for (NamedEstimator estimator : estimators) {
            bytes += DomainSmoother.stateBytes(estimator.spec(), frontEnd.hasLoop());
        }
        return bytes;
    }
}
