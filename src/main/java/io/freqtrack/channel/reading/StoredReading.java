package io.freqtrack.channel.reading;

import io.freqtrack.channel.data.Reading;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A finished reading in the state. NaN stands for null, and an empty name for none. */
final class StoredReading {
    private StoredReading() {}

    static void save(Reading reading, StateWriter out) {
        out.putLong(reading.startMillis()).putLong(reading.endMillis());
        out.putString(Objects.requireNonNullElse(reading.signal(), "")).putLong(reading.streamId());
        for (Double value : Arrays.asList(
                reading.centerFrequencyHz(),
                reading.nominalHz(),
                reading.bandwidthHz(),
                reading.coverage(),
                reading.blindRmseHz(),
                reading.counterHz(),
                reading.counterOffsetHz(),
                reading.fitHz(),
                reading.fitOffsetHz(),
                reading.fitErrorHz(),
                reading.driftHzPerSecond(),
                reading.driftErrorHzPerSecond(),
                reading.levelDb(),
                reading.cn0DbHz())) {
            out.putDouble(value == null ? Double.NaN : value);
        }
    }

    static Reading restore(String channel, String estimator, StateReader in) {
        return new Reading(
                channel,
                estimator,
                in.getLong(),
                in.getLong(),
                name(in),
                in.getLong(),
                in.getDouble(),
                number(in),
                in.getDouble(),
                in.getDouble(),
                number(in),
                number(in),
                number(in),
                number(in),
                number(in),
                number(in),
                number(in),
                number(in),
                number(in),
                number(in));
    }

    private static @Nullable String name(StateReader in) {
        String name = in.getString();
        return name.isEmpty() ? null : name;
    }

    private static @Nullable Double number(StateReader in) {
        double value = in.getDouble();
        return Double.isNaN(value) ? null : value;
    }
}
