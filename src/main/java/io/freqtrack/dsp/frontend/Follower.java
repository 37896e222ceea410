package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.carrier.CarrierLoop;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** Follows the signal that a search has proposed, and lets the output pass while its phase is steady. */
final class Follower {
    private static final int LOCK_WINDOW = 64;
    /** The mean steadiness is 0.65 at about 2 dB, and 0.35 at -2 dB. Noise gives 0 or less, give or take 0.09. */
    private static final double LOCKS_AT = 0.65;

    private static final double UNLOCKS_AT = 0.35;
    /** What a proposed frequency is given to lock. */
    private static final int TRIAL_OUTPUTS = 2 * LOCK_WINDOW;

    final CarrierLoop loop;
    final Gate lock;

    Follower(int factor) {
        loop = new CarrierLoop(factor);
        lock = new Gate(Follower::steadiness, LOCK_WINDOW, LOCKS_AT, UNLOCKS_AT, factor, true);
    }

    /** The cosine of the phase step over two samples: over one, filtered noise is too steady itself. */
    private static double steadiness(double re, double im, double earlierRe, double earlierIm) {
        double scale = Math.sqrt((re * re + im * im) * (earlierRe * earlierRe + earlierIm * earlierIm));
        return scale > 0 ? (re * earlierRe + im * earlierIm) / scale : 0;
    }

    void start(double cycles, double position) {
        lock.abandon();
        loop.start(cycles);
        // The lock takes longer than the decimator to settle, so all that passes is settled.
        lock.open(position, 0);
    }

    void process(double[] re, double[] im, int from, int to, double[] tunedCycles) {
        lock.samples(re, im, tunedCycles, loop.process(re, im, from, to, tunedCycles));
    }

    boolean hasLost() {
        return loop.signalVanished() || (loop.outputs() >= TRIAL_OUTPUTS && !lock.isHigh());
    }

    void save(StateWriter out) {
        loop.save(out);
        lock.save(out);
    }

    void restore(StateReader in) {
        loop.restore(in);
        lock.restore(in);
    }
}
