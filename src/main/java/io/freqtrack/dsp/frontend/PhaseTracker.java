package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.carrier.Acquisition;
import io.freqtrack.dsp.carrier.PhaseLockedLoop;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Takes the phase from a {@link PhaseLockedLoop} where a sample's own angle will not do: for a weak carrier, and for
 * the carrier that PSK has once it is raised to its order. Strong samples pass at once, as they are.
 *
 * <p>The others wait in a queue, in which a carrier is sought. The loop then starts where that began, so nothing is
 * lost to the search. A sample leaves with the loop's phase only when later ones have shown that the loop still held.
 */
final class PhaseTracker {
    private static final int SHORT_LOOK = 256;
    /** For PSK, which loses much by being raised, and whose output rate is high beside its movement. */
    private static final int LONG_LOOK = 1024;

    /** In radians per sample: just fast enough for a pass whose slope is the steepest that a search finds. */
    private static final double SLOWEST_RATE = 0.022;

    private static final double SLOWEST_PSK_RATE = 0.003;
    // How far from the mixer a carrier is sought: in cycles per sample, and in cycles per look squared.
    private static final double CYCLES_SPAN = 0.25;
    private static final double SLOPE_SPAN = 36;
    private static final double PSK_SLOPE_SPAN = 9;
    /** Of the power of a signal with a lock. A line with less is only a part of it, as one tone of FSK is. */
    private static final double LEAST_CARRIER_SHARE = 0.35;

    private final int order;
    private final int longestLook;
    private final PhaseLockedLoop loop;
    private final PauseBridge next;
    private final SampleQueue queue = new SampleQueue();

    private boolean holding;
    // While holding: how many of the queue's samples the loop has taken, and up to which it was sure.
    private int tracked;
    private int sure;
    /** Samples since the loop last held, or else since the start. */
    private long idleFor;

    private double raisedRe;
    private double raisedIm;

    PhaseTracker(int order, PauseBridge next) {
        this.order = order;
        this.next = next;
        longestLook = longestLook(order);
        loop = new PhaseLockedLoop(order == 1 ? SLOWEST_RATE : SLOWEST_PSK_RATE);
    }

    static int longestLook(int order) {
        return order == 1 ? SHORT_LOOK : LONG_LOOK;
    }

    /** The most heap that the queue takes. */
    static long stateBytes(int order) {
        return (3L * longestLook(order) + LockDetector.WINDOW) * SampleQueue.SAMPLE_BYTES;
    }

    boolean isHolding() {
        return holding;
    }

    long idleFor() {
        return idleFor;
    }

    int waiting() {
        return queue.size();
    }

    /** While holding: the signal's true phase step, so many samples after the newest. */
    double cyclesAhead(int samples) {
        return (loop.cycles() + samples * loop.slope()) / order;
    }

    double slope() {
        return loop.slope() / order;
    }

    /** While holding a plain carrier: its power. */
    double power() {
        return loop.amplitude() * loop.amplitude();
    }

    void take(double re, double im, double tunedCycles, Grade grade) {
        idleFor++;
        if (grade == Grade.STRONG || grade == Grade.PAUSE) {
            drain();
            next.take(re, im, tunedCycles, grade);
            return;
        }
        queue.add(re, im, tunedCycles, grade);
        if (!holding && !look(SHORT_LOOK) && !(longestLook > SHORT_LOOK && look(longestLook))) {
            releaseUntracked(queue.size() - longestLook);
        }
        track();
    }

    private boolean look(int length) {
        int first = queue.size() - length;
        if (first < 0 || idleFor % (length / 2) != 0) {
            return false;
        }
        double[] re = new double[length];
        double[] im = new double[length];
        double[] mixerCycles = new double[length];
        int locked = 0;
        for (int i = 0; i < length; i++) {
            raise(first + i);
            re[i] = raisedRe;
            im[i] = raisedIm;
            mixerCycles[i] = order * queue.tunedCycles(first + i);
            locked += queue.grade(first + i) == Grade.WEAK ? 1 : 0;
        }
        Acquisition acquisition = new Acquisition(re, im, mixerCycles);
        int onset = order == 1
                ? acquisition.start(loop, CYCLES_SPAN, SLOPE_SPAN, LEAST_CARRIER_SHARE * locked / length)
                : acquisition.start(loop, 0.5, PSK_SLOPE_SPAN, 0);
        if (onset == Acquisition.NOT_FOUND) {
            return false;
        }
        releaseUntracked(first + onset);
        next.restartTracking();
        holding = true;
        return true;
    }

    /** Multiplies the phase by the order. PSK is weighed by its power, which Viterbi and Viterbi found to be best. */
    private void raise(int index) {
        double re = queue.re(index);
        double im = queue.im(index);
        raisedRe = order == 1 ? re : re * re - im * im;
        raisedIm = order == 1 ? im : 2 * re * im;
        double power = re * re + im * im;
        if (order == 4 && power > 0) {
            double x = raisedRe;
            raisedRe = (x * x - raisedIm * raisedIm) / power;
            raisedIm = 2 * x * raisedIm / power;
        }
    }

    private void track() {
        while (holding && tracked < queue.size()) {
            raise(tracked);
            double cycles = loop.take(raisedRe, raisedIm, order * queue.tunedCycles(tracked));
            // PSK never passes with its own angle, so there is nothing to join it to.
            queue.setTracked(tracked, cycles, order == 1 ? loop.excessOver(raisedRe, raisedIm) : 0);
            tracked++;
            idleFor = 0;
            if (loop.hasSlipped() || tracked == 2 * longestLook) {
                letGo();
            } else if (loop.isSure()) {
                sure = tracked;
                releaseTracked(sure - loop.marginSamples());
            }
        }
    }

    /** Hands on all that waits. */
    void drain() {
        if (holding) {
            releaseTracked(sure - (tracked - sure > loop.marginSamples() ? loop.marginSamples() : 0));
            letGo();
        }
        releaseUntracked(queue.size());
    }

    private void letGo() {
        holding = false;
        tracked = 0;
        sure = 0;
    }

    private void releaseTracked(int count) {
        for (int i = 0; i < count; i++, tracked--, sure--) {
            next.takeTracked(queue.re(0), queue.im(0), queue.tunedCycles(0), queue.trackedCycles(0), queue.excess(0));
            queue.removeOldest();
        }
    }

    private void releaseUntracked(int count) {
        for (int i = 0; i < count; i++) {
            next.take(queue.re(0), queue.im(0), queue.tunedCycles(0), queue.grade(0));
            queue.removeOldest();
        }
    }

    void save(StateWriter out) {
        queue.save(out.putLong(idleFor).putBoolean(holding));
        if (holding) {
            loop.save(out.putInt(tracked).putInt(sure));
        }
    }

    void restore(StateReader in) {
        idleFor = in.getLong();
        holding = in.getBoolean();
        queue.restore(in);
        if (holding) {
            tracked = in.getInt();
            sure = in.getInt();
            loop.restore(in);
        }
    }
}
