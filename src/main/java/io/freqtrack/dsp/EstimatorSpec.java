package io.freqtrack.dsp;

import io.freqtrack.Checks;
import io.freqtrack.Internal;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Objects;

/**
 * The parameters of an estimator: {@code EstimatorSpec.of(Smoother.KAY, Domain.COMPLEX, 31).withEvery(8)}.
 *
 * @param every one estimate in this many is emitted, beginning with the first
 */
public record EstimatorSpec(SmootherSpec smoother, Domain domain, int every) {
    public static final EstimatorSpec DEFAULT = of(Smoother.ERL, Domain.UNWRAPPED, SmootherSpec.DEFAULT_LENGTH);

    @Internal
    public static final int MAX_EVERY = 1_000_000_000;

    /** Refuses a value out of range, or a domain that the smoother does not support, by IllegalArgumentException. */
    public EstimatorSpec {
        Objects.requireNonNull(domain, "domain");
        Checks.inRange("every", every, 1, MAX_EVERY);
        if (!smoother.smoother().supports(domain)) {
            throw new IllegalArgumentException("domain weighted does not work with " + smoother.smoother()
                    + ": its negative weights can make the weighted average divide by zero;"
                    + " use another domain, or rec, kay, cic or erl");
        }
    }

    public static EstimatorSpec of(Smoother smoother, Domain domain, int length) {
        return new EstimatorSpec(SmootherSpec.of(smoother, length), domain, 1);
    }

    public EstimatorSpec withEvery(int newEvery) {
        return new EstimatorSpec(smoother, domain, newEvery);
    }

    /** Such as {@code erl-unwrapped-25}. */
    @Internal
    public String defaultName() {
        return smoother.smoother() + "-" + domain + "-" + smoother.length();
    }

    @Internal
    public void save(StateWriter out) {
        out.putEnum(smoother.smoother()).putInt(smoother.length());
        out.putInt(smoother.stages()).putInt(smoother.shape()).putInt(smoother.order());
        out.putEnum(domain).putInt(every);
    }

    @Internal
    public static EstimatorSpec restore(StateReader in) {
        SmootherSpec smoother =
                new SmootherSpec(in.getEnum(Smoother.class), in.getInt(), in.getInt(), in.getInt(), in.getInt());
        return new EstimatorSpec(smoother, in.getEnum(Domain.class), in.getInt());
    }
}
