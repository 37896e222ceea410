package io.freqtrack.channel.settings;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * An estimator under the name that its tracks and windows carry.
 *
 * @param spec holds a stand-in for a length or an {@code every} that is a duration, until {@link #at} is told the rate
 */
public record NamedEstimator(String name, EstimatorSpec spec, Extent length, Extent every) {
    public NamedEstimator {
        if (name.isEmpty() || Limits.utf8Length(name) > Limits.NAME_BYTES) {
            throw new IllegalArgumentException("name must have from 1 to " + Limits.NAME_BYTES + " bytes in UTF-8, got "
                    + Limits.utf8Length(name));
        }
        spec = withCounts(
                spec,
                length.isDuration() ? SmootherSpec.MIN_LENGTH : (int) length.amount(),
                every.isDuration() ? 1 : (int) every.amount());
    }

    public NamedEstimator(String name, EstimatorSpec spec) {
        this(name, spec, Extent.samples(spec.smoother().length()), Extent.samples(spec.every()));
    }

    public static NamedEstimator of(EstimatorSpec spec) {
        return new NamedEstimator(spec.defaultName(), spec);
    }

    /** That kind of estimator with these extents, under a name such as {@code kay-unwrapped-500ms}. */
    public static NamedEstimator of(EstimatorSpec kind, Extent length, Extent every) {
        return new NamedEstimator(kind.smoother().smoother() + "-" + kind.domain() + "-" + length, kind, length, every);
    }

    public NamedEstimator withName(String newName) {
        return new NamedEstimator(newName, spec, length, every);
    }

    public boolean hasDefaultName() {
        return equals(of(spec, length, every));
    }

    /** With counts for its durations, at the rate behind the front end. An IllegalArgumentException says why not. */
    public NamedEstimator at(double rateHz) {
        int maxLength = spec.smoother().smoother().maxLength();
        return new NamedEstimator(
                name,
                withCounts(
                        spec,
                        length.samplesAt(rateHz, "length", SmootherSpec.MIN_LENGTH, maxLength),
                        every.samplesAt(rateHz, "every", 1, EstimatorSpec.MAX_EVERY)));
    }

    void save(StateWriter out) {
        spec.save(out.putString(name));
        length.save(out);
        every.save(out);
    }

    static NamedEstimator restore(StateReader in) {
        String name = in.getString();
        EstimatorSpec spec = EstimatorSpec.restore(in);
        return in.format() == StateFormat.FIRST
                ? new NamedEstimator(name, spec)
                : new NamedEstimator(name, spec, Extent.restore(in), Extent.restore(in));
    }

    private static EstimatorSpec withCounts(EstimatorSpec spec, int length, int every) {
        return new EstimatorSpec(spec.smoother().withLength(length), spec.domain(), every);
    }
}
