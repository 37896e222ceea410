package io.freqtrack.dsp;

import io.freqtrack.Internal;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/**
 * Finds the shortest smoother whose expected error meets a target. A design of a million samples takes a tenth of a
 * second, too long for bisection, but its noise gains follow power laws of the length, so a few guesses do.
 */
@Internal
public final class LengthSearch {
    /** Designs up to here cost little. Past it, the power laws hold to about a part in ten thousand. */
    private static final int CHEAP_LENGTH = 8192;

    private final SmootherSpec family;
    private final Domain domain;
    /** The paper's σ²/A². */
    private final double noise;

    private final double targetVariance;

    private LengthSearch(SmootherSpec family, Domain domain, double snrDb, double targetCycles) {
        this.family = family;
        this.domain = domain;
        this.noise = 0.5 * StrictMath.pow(10, -snrDb / 10);
        // The theory vouches for no greater error, however loose the target.
        this.targetVariance = Math.min(ErrorTheory.MAX_VARIANCE, StrictMath.pow(2 * Math.PI * targetCycles, 2));
    }

    /**
     * The shortest of the smoother's lengths that meets the target by the linear theory, else its longest. Its {@link
     * SmootherDesign#expectedRmseCycles} tells whether it does: that is NaN where the theory does not hold.
     */
    public static SmootherSpec shortest(SmootherSpec family, Domain domain, double snrDb, double targetCycles) {
        return family.withLength(new LengthSearch(family, domain, snrDb, targetCycles).search());
    }

    private int search() {
        int longest = family.smoother().maxLength();
        int cheap = family.smoother().isFinite() ? longest : CHEAP_LENGTH;
        if (cheap == longest || meets(cheap)) {
            return firstTrue(this::meets, SmootherSpec.MIN_LENGTH, cheap);
        }
        // The answer lies from `low` to `high`, and each guess narrows that.
        int low = cheap + 1;
        int high = longest;
        int latest = cheap;
        while (low < high) {
            int known = latest;
            latest = firstTrue(length -> predictedToMeet(length, known), low, high - 1);
            if (meets(latest)) {
                high = latest;
            } else {
                low = latest + 1;
            }
        }
        return high;
    }

    private boolean meets(int length) {
        return meets(design(length).wngLowPass(), design(length).wngBandPass());
    }

    private boolean predictedToMeet(int length, int known) {
        return meets(
                powerLaw(SmootherDesign::wngLowPass, length, known),
                powerLaw(SmootherDesign::wngBandPass, length, known));
    }

    /** {@link ErrorTheory}'s variance in white noise, of gains that may be only predicted. */
    private boolean meets(double wngLowPass, double wngBandPass) {
        if (domain == Domain.ANGLE || domain == Domain.UNWRAPPED) {
            return wngBandPass * noise <= targetVariance;
        }
        return ErrorTheory.hasSteadyMagnitude(wngLowPass, noise)
                && wngBandPass * noise + 2 * wngLowPass * noise * noise <= targetVariance;
    }

    /** The gain at {@code length}, on the power law through a short design and a known one. */
    private double powerLaw(ToDoubleFunction<SmootherDesign> gain, int length, int known) {
        int anchor = CHEAP_LENGTH / 2;
        double atKnown = gain.applyAsDouble(design(known));
        double exponent =
                StrictMath.log(atKnown / gain.applyAsDouble(design(anchor))) / StrictMath.log((double) known / anchor);
        return atKnown * StrictMath.pow((double) length / known, exponent);
    }

    private SmootherDesign design(int length) {
        return SmootherDesign.of(family.withLength(length));
    }

    /** By bisection; {@code high} if there is none before it. */
    private static int firstTrue(IntPredicate holds, int low, int high) {
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return high;
    }
}
