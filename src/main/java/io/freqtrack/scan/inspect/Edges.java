package io.freqtrack.scan.inspect;

import io.freqtrack.scan.samples.Corridor;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Samples;

/**
 * Finds where a narrow signal begins and ends. Its own band is too slow to show that, and the edges spread it, so that a
 * carrier looks modulated. A band as wide as the noise allows shows them sharply.
 */
final class Edges {
    private static final int WANTED_SAMPLES = 2048;
    private static final double WANTED_SNR = 6;
    /** In power: 20 dB. What lies further under the signal is its splatter, or another's. */
    private static final double DEEPEST = 100;

    private Edges() {}

    /** Whether its own band has so few samples that a wider one is worth a look. */
    static boolean areBlurred(Corridor corridor) {
        return corridor.width() * corridor.span().length() < WANTED_SAMPLES / 4.0;
    }

    /** The stretch of the corridor's span in which a signal of this power is likelier than noise alone. */
    static Interval of(Samples excerpt, Corridor corridor, double power, double floor) {
        Interval span = corridor.span();
        double rate = Math.min(WANTED_SAMPLES / span.length(), power / (WANTED_SNR * Corridor.NOISE_SHARE * floor));
        double width = Math.max(corridor.width(), Corridor.USABLE_SHARE * rate);
        Samples wide = new Corridor(span, corridor.path(), width).baseband(excerpt);
        double noise = Math.max(floor * Corridor.NOISE_SHARE / wide.step(), power / DEEPEST);
        // The power that is as likely with the signal as without, if both are Gaussian, as a fading one is.
        double even = noise * (1 + noise / power) * StrictMath.log(1 + power / noise);
        double sum = 0;
        double most = 0;
        int start = 0;
        int from = 0;
        int to = 0;
        for (int i = 0; i < wide.count(); i++) {
            sum += Math.min(wide.power(i), power + noise) - even;
            if (sum <= 0) {
                sum = 0;
                start = i + 1;
            } else if (sum > most) {
                most = sum;
                from = start;
                to = i + 1;
            }
        }
        // The filter costs the samples their ends, and noise a few more.
        int slack = 4;
        Interval found = new Interval(
                        from <= slack ? span.from() : wide.positionOf(from),
                        to >= wide.count() - slack ? span.to() : wide.positionOf(to - 1))
                .within(span);
        // With long pauses, the stretch is only one of its parts.
        double outside = 0;
        for (int i = 0; i < wide.count(); i++) {
            outside += i < from || i >= to ? wide.power(i) - noise : 0;
        }
        boolean holdsAll = outside < 0.03 * power * (to - from) && found.length() > 0.3 * span.length();
        return holdsAll ? found : span;
    }
}
