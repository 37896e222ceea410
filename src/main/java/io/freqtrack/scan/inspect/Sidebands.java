package io.freqtrack.scan.inspect;

import io.freqtrack.scan.samples.Corridor;
import io.freqtrack.scan.samples.Curve;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Quantiles;
import io.freqtrack.scan.samples.Samples;
import java.util.List;

/**
 * AM, BPSK and slight phase modulation give each sideband a conjugate across the carrier. So the product of the two has
 * a steady phase, which that of two independent signals has not.
 */
final class Sidebands {
    /** Short, so that the carrier's own wander does not count. */
    private static final int BLOCK = 64;

    private static final int MOST_SAMPLES = 16 * BLOCK;
    /** Noise gives 0.13. */
    private static final double LEAST_COHERENCE = 0.4;

    private Sidebands() {}

    static boolean arePaired(Samples excerpt, Emission carrier, Corridor side) {
        Interval shared = side.span().within(carrier.span());
        Interval span = Interval.around(
                shared.middle(), Math.min(shared.length(), MOST_SAMPLES * Corridor.USABLE_SHARE / side.width()));
        if (!(span.length() > 0)) {
            return false;
        }
        Curve across = Curve.fit(List.of(twin(carrier, side, span.from()), twin(carrier, side, span.to())), 1, span);
        double cycles = across.at(span.middle());
        // Where the two share a band, it is the carrier that is coherent.
        double distance = Math.abs(cycles - carrier.course().at(span.middle()));
        double rate = side.during(span).rate();
        if (cycles < (excerpt.isReal() ? 0 : -0.5) || cycles > 0.5 || distance < 0.6 * rate) {
            return false;
        }
        Samples a = side.during(span).baseband(excerpt);
        Samples b = new Corridor(span, across, side.width()).baseband(excerpt);
        return coherence(a, b) > LEAST_COHERENCE;
    }

    private static Curve.Point twin(Emission carrier, Corridor side, double position) {
        return new Curve.Point(
                position, 2 * carrier.course().at(position) - side.path().at(position));
    }

    /** About the median over blocks, so that one click in both does not decide. NaN where there is no whole block. */
    private static double coherence(Samples a, Samples b) {
        double[] blocks = new double[b.count() == 0 ? 0 : a.count() / BLOCK];
        for (int block = 0; block < blocks.length; block++) {
            double re = 0;
            double im = 0;
            double powerA = Double.MIN_NORMAL;
            double powerB = Double.MIN_NORMAL;
            for (int i = block * BLOCK; i < (block + 1) * BLOCK; i++) {
                int k = Math.min(b.count() - 1, b.indexOf(a.positionOf(i)));
                re += a.re(i) * b.re(k) - a.im(i) * b.im(k);
                im += a.re(i) * b.im(k) + a.im(i) * b.re(k);
                powerA += a.power(i);
                powerB += b.power(k);
            }
            blocks[block] = Math.sqrt(re * re + im * im) / Math.sqrt(powerA) / Math.sqrt(powerB);
        }
        return Quantiles.of(blocks, 0.4);
    }
}
