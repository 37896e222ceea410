package io.freqtrack.channel.settings;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.dsp.EstimatorSpec;

/** An estimator under the name that its tracks and windows carry. */
public record NamedEstimator(String name, EstimatorSpec spec) {
    public NamedEstimator {
        if (name.isEmpty() || Limits.utf8Length(name) > Limits.NAME_BYTES) {
            throw new IllegalArgumentException("name must have from 1 to " + Limits.NAME_BYTES + " bytes in UTF-8, got "
                    + Limits.utf8Length(name));
        }
    }

    public static NamedEstimator of(EstimatorSpec spec) {
        return new NamedEstimator(spec.defaultName(), spec);
    }
}
