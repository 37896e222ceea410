package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.carrier.Candidate;
import io.freqtrack.dsp.carrier.Followed;
import io.freqtrack.dsp.frontend.Downconverter.Route;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Follows one signal that a search has proposed, until it is lost.
 *
 * <pre>
 * Downconverter ─▶ LockDetector ─▶ PhaseTracker ─▶ PauseBridge ─▶ RunWriter
 * </pre>
 *
 * The downconverter's own loop steers while the signal is strong enough for it, and the tracker guides it otherwise.
 * PSK skips the lock detector: only the tracker can see its carrier.
 */
final class Follower {
    /** What a proposed frequency is given to lock, pauses not counted. */
    private static final int TRIAL_OUTPUTS = 2 * LockDetector.WINDOW;
    /** A lock this long is no flicker of a signal that is too weak for it. */
    private static final int FIRM_OUTPUTS = 256;
    /** About by how many outputs the decimator is behind its mixer. */
    private static final int DECIMATOR_OUTPUTS = 6;
    /** In a pause, a signal of half the power takes over, as one that has hopped would. Rivals need four times this. */
    private static final double ABSENT_POWER_SHARE = 1.0 / 8;

    private final int order;
    private final int longestPause;
    private final Candidate.Kind kind;
    private final double foundPower;
    private final RunWriter run;
    private final PauseBridge bridge;
    private final PhaseTracker tracker;
    private final LockDetector lock;
    private final Downconverter downconverter;

    /** Whether the tracker has held a carrier, or is expected to. */
    private boolean coherent;

    /** @param longestPause that is bridged, in outputs */
    Follower(int factor, int order, int longestPause, Route route, Candidate signal) {
        this.order = order;
        this.longestPause = longestPause;
        kind = signal.kind();
        foundPower = signal.power();
        run = new RunWriter(factor);
        bridge = new PauseBridge(longestPause, run);
        tracker = new PhaseTracker(order, bridge);
        lock = new LockDetector(kind == Candidate.Kind.LINE, tracker);
        downconverter = new Downconverter(
                factor,
                route,
                signal,
                order == 1 ? lock : (re, im, tuned, faint) -> tracker.take(re, im, tuned, Grade.NONE));
        coherent = order > 1 || kind == Candidate.Kind.SWEEP;
        if (coherent) {
            downconverter.loop().coast();
        }
    }

    /**
     * @param position the instant that the next input sample describes
     * @param another whether this is another signal than the last that had output
     */
    void start(double position, boolean another) {
        // A lock takes longer than the decimator to settle. The tracker may go back to its first output.
        run.start(position + downconverter.firstPosition(), order == 1 ? 0 : 2 * DECIMATOR_OUTPUTS, another);
    }

    void process(double[] re, double[] im, int from, int to, SignalSink sink) {
        run.into(sink);
        downconverter.process(re, im, from, to);
        run.flush();
    }

    /** Chooses who steers until the next tick. */
    void tick() {
        if (tracker.isHolding()) {
            coherent = true;
            int behind = DECIMATOR_OUTPUTS + (order == 1 ? LockDetector.DELAY : 0);
            downconverter.guide(tracker.cyclesAhead(behind), tracker.slope());
        } else if (lock.lockedFor() > 0) {
            downconverter.loop().steer();
        } else if (coherent || hasLocked()) {
            downconverter.loop().coast();
        }
        bridge.expect(downconverter.loop().meanSweep());
    }

    boolean isLost() {
        if (downconverter.isOutOfReach()) {
            return true;
        }
        if (tracker.isHolding()) {
            return false;
        }
        // Time for three looks.
        long patience = coherent ? 2L * PhaseTracker.longestLook(order) : 0;
        if (order > 1) {
            return tracker.idleFor() > patience;
        }
        if (!coherent && !hasLocked() && lock.lockedFor() == 0 && lock.presentSamples() >= TRIAL_OUTPUTS) {
            return true;
        }
        long pause = coherent && !hasLocked() ? 0 : longestPause;
        return lock.absentFor() > pause + TRIAL_OUTPUTS && tracker.idleFor() > patience;
    }

    /** Whether there has been a lock, though its samples may still be on their way. */
    boolean hasLocked() {
        return run.written() > 0 || lock.hasLocked() || tracker.isHolding();
    }

    /** Whether the signal is there now. */
    boolean isPresent() {
        return tracker.isHolding() || (lock.lockedFor() > 0 && !lock.isPaused());
    }

    /** Whether a search must not rest: the signal has gone, perhaps to another frequency, or PSK has shown no carrier. */
    boolean isAway() {
        return !isPresent() && (order > 1 || hasLocked());
    }

    /** Whether a faint line from the spectrogram has better prospects than this trial. */
    boolean givesWayToFaint() {
        return !coherent && !isPresent() && !downconverter.loop().isStrong();
    }

    /** Whether no fainter signal need be sought. */
    boolean isFirm() {
        return tracker.isHolding() || lock.lockedFor() >= FIRM_OUTPUTS;
    }

    /** Whether only its steady phase speaks for the signal, which narrow noise has too. */
    boolean needsLine() {
        return order == 1 && !coherent && isPresent() && !lock.isEven();
    }

    Candidate.Kind kind() {
        return kind;
    }

    boolean takesRealSamples() {
        return downconverter.route() != Route.COMPLEX;
    }

    Followed followed() {
        if (!hasLocked()) {
            return new Followed(cycles(), foundPower, false);
        }
        double power = order == 1 && tracker.isHolding() ? tracker.power() : downconverter.power();
        return new Followed(cycles(), isPresent() ? power : ABSENT_POWER_SHARE * power, isPresent());
    }

    double cycles() {
        return downconverter.cycles();
    }

    /** How many samples it has passed on. */
    long written() {
        return run.written();
    }

    boolean isAnotherSignal() {
        return run.isAnotherSignal();
    }

    /** The outputs that are held back after the lock detector. */
    int waiting() {
        return tracker.waiting() + bridge.waiting();
    }

    double extraDelaySamples() {
        return downconverter.extraDelaySamples();
    }

    /** @param inputEnds whether the newest samples are good too; after a loss or a change they may not be */
    void end(boolean inputEnds, SignalSink sink) {
        run.into(sink);
        if (inputEnds && order == 1) {
            lock.drain();
        }
        tracker.drain();
        bridge.drain();
        run.flush();
    }

    void save(StateWriter out) {
        out.putEnum(kind)
                .putEnum(downconverter.route())
                .putDouble(downconverter.anchorCycles())
                .putDouble(foundPower);
        downconverter.save(out.putBoolean(coherent));
        if (order == 1) {
            lock.save(out);
        }
        tracker.save(out);
        bridge.save(out);
        run.save(out);
    }

    static Follower restore(StateReader in, int factor, int order, int longestPause) {
        if (in.format() == StateFormat.FIRST) {
            Candidate line = new Candidate(Candidate.Kind.LINE, 0, 0, 0);
            Follower follower = new Follower(factor, order, longestPause, Route.COMPLEX, line);
            follower.downconverter.restore(in);
            follower.run.start(in.getDouble(), in.getLong(), false);
            follower.lock.restore(in);
            follower.run.continueAt(follower.lock.released(), follower.lock.hasLocked());
            return follower;
        }
        Candidate.Kind kind = in.getEnum(Candidate.Kind.class);
        Route route = in.getEnum(Route.class);
        Follower follower = new Follower(
                factor, order, longestPause, route, new Candidate(kind, in.getDouble(), 0, in.getDouble()));
        follower.coherent = in.getBoolean();
        follower.downconverter.restore(in);
        if (order == 1) {
            follower.lock.restore(in);
        }
        follower.tracker.restore(in);
        follower.bridge.restore(in);
        follower.run.restore(in);
        return follower;
    }
}
