package io.freqtrack.scan;

import io.freqtrack.scan.inspect.Emission;
import io.freqtrack.scan.samples.Corridor;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Samples;
import java.util.Comparator;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A signal's image on the other side of the centre, which I and Q give where they differ in gain, phase or timing.
 *
 * @param ratio the image over the signal's conjugate
 */
record Mirror(Emission signal, double powerRatio, Complex ratio) {
    private static final double LEAST_COHERENCE = 0.6;

    /** Of the signal's own band. They tell the ratio to 2%. */
    private static final int ENOUGH_SAMPLES = 4096;
    /** The skews that sound cards have, the likeliest first. */
    private static final int[] SKEWS = {1, -1, 2, -2};

    /** Null where what lies across the centre is not this signal's conjugate. */
    static @Nullable Mirror of(Samples excerpt, Emission signal) {
        Corridor own = signal.corridor().during(enoughOf(signal));
        if (excerpt.isReal()
                || own.bandAt(own.span().middle()).widened(own.width() / 2).contains(0)) {
            return null;
        }
        Samples a = own.baseband(excerpt);
        Samples b = new Corridor(own.span(), own.path().mirrored(), own.width()).baseband(excerpt);
        double re = 0;
        double im = 0;
        double powerA = 0;
        double powerB = 0;
        // The two mixers are conjugates, so their phases cancel in the product.
        for (int i = 0; i < Math.min(a.count(), b.count()); i++) {
            re += a.re(i) * b.re(i) - a.im(i) * b.im(i);
            im += a.re(i) * b.im(i) + a.im(i) * b.re(i);
            powerA += a.power(i);
            powerB += b.power(i);
        }
        boolean coherent = re * re + im * im > LEAST_COHERENCE * powerA * powerB;
        return coherent ? new Mirror(signal, powerB / powerA, new Complex(re / powerA, im / powerA)) : null;
    }

    /** Around the middle of its longest run. */
    private static Interval enoughOf(Emission signal) {
        Interval longest = signal.runs().stream()
                .max(Comparator.comparingDouble(Interval::length))
                .orElse(signal.span());
        return Interval.around(
                        longest.middle(), ENOUGH_SAMPLES / signal.corridor().rate())
                .within(signal.span());
    }

    boolean isImage(Emission other) {
        double position = signal.span().clamp(other.span().middle());
        return other.power() <= signal.power()
                && !other.equals(signal)
                && signal.corridor().bandAt(position).contains(-other.course().at(position));
    }

    /**
     * By how many samples Q must lag to give this image, or 0. A lag of s gives a tone at ω the ratio -j tan(ωs/2), which
     * is over 1 for a high tone: so the weaker of the two may be the true one.
     *
     * @param swapped whether I and Q were exchanged, so that the other one seems to lag
     */
    int skew(boolean swapped) {
        for (int skew : SKEWS) {
            double tangent = StrictMath.tan(Math.PI * signal.cycles() * skew);
            if (isNear(-tangent) || isNear(1 / tangent)) {
                return swapped ? -skew : skew;
            }
        }
        return 0;
    }

    private boolean isNear(double imaginary) {
        return ratio.subtract(new Complex(0, imaginary)).norm() < 0.12 * Math.abs(imaginary);
    }
}
