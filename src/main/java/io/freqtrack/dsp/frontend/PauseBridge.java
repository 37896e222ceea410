package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Keeps a run going through a short pause or fade, so that the estimators need not start afresh. It only counts the
 * samples without a signal. If the signal comes back where it was heading, it fills them with a frequency that goes
 * in a straight line from the one before to the one after. If not, the run has ended where the signal did.
 */
final class PauseBridge {
    /** The fewest samples that tell the frequency at an edge. */
    private static final int LEAST_EDGE = 5;
    /** How far from where it was heading a signal may come back, in output rates, besides half of its sweep. */
    private static final double MOST_JUMP_CYCLES = 0.03;
    /** Of the signal's magnitude: a sample must have some, to have a phase. */
    private static final double LEAST_LEVEL = 1e-6;

    private final int longestPause;
    private final RunWriter run;
    private final Stretch before = new Stretch();
    private final Stretch after = new Stretch();

    private double sweep;
    private boolean tracked;
    private double lastExcess;
    private int pause;
    private double pauseEnergy;
    /** Whether the lock was lost in the pause, so that its edges are too noisy to settle anything. */
    private boolean faded;

    PauseBridge(int longestPause, RunWriter run) {
        this.longestPause = longestPause;
        this.run = run;
    }

    /** Sets the change of the phase step, from one sample to the next, that a pause is expected to hide. */
    void expect(double newSweep) {
        sweep = newSweep;
    }

    int waiting() {
        return pause + after.size();
    }

    void take(double re, double im, double tunedCycles, Grade grade) {
        if (grade == Grade.NONE || grade == Grade.PAUSE) {
            miss(re * re + im * im, grade == Grade.NONE);
        } else if (pause > 0) {
            after.add(re, im, tunedCycles);
            if (after.size() == Stretch.LENGTH) {
                span();
            }
        } else {
            pass(re, im, tunedCycles);
        }
    }

    /** A phase-locked loop starts afresh. Its phase is not tied to that of one before it, which may have slipped. */
    void restartTracking() {
        if (tracked) {
            end();
        }
    }

    /**
     * Takes a sample whose whole phase step a phase-locked loop has told.
     *
     * @param excess of the loop's phase over the sample's angle
     */
    void takeTracked(double re, double im, double tunedCycles, double trackedCycles, double excess) {
        if (pause > 0) {
            end();
        }
        before.add(re, im, tunedCycles);
        // Both ways of telling the phase are joined exactly, or each change would leave a step in it.
        boolean joins = !tracked && before.size() > 1;
        tracked = true;
        run.writeStep(Math.sqrt(re * re + im * im), joins ? before.lastCycles() + excess : trackedCycles);
        lastExcess = excess;
    }

    private void pass(double re, double im, double tunedCycles) {
        before.add(re, im, tunedCycles);
        if (tracked && before.size() > 1) {
            run.resume(re, im, before.lastCycles() - lastExcess);
        } else {
            run.write(re, im, tunedCycles);
        }
        tracked = false;
    }

    private void miss(double power, boolean unlocked) {
        if (after.size() >= LEAST_EDGE) {
            span();
        }
        pause += after.size() + 1;
        after.clear();
        pauseEnergy += power;
        faded |= unlocked;
        // After a tracked sample, a few noisy ones cannot tell the frequency.
        if (pause > longestPause || tracked || before.size() < LEAST_EDGE) {
            end();
        }
    }

    private void span() {
        double from = before.meanCycles();
        double to = after.meanCycles();
        // Both are the steps at the middles of their stretches.
        double lead = before.size() / 2.0 - 1;
        double distance = lead + pause + 1 + after.size() / 2.0;
        if (Math.abs(to - from - sweep * distance) > MOST_JUMP_CYCLES + Math.abs(sweep * distance) / 2) {
            end();
            return;
        }
        double slope = (to - from) / distance;
        double signal = Math.sqrt(after.re(0) * after.re(0) + after.im(0) * after.im(0));
        double level = Math.max(Math.sqrt(pauseEnergy / pause), LEAST_LEVEL * signal);
        run.bridge(pause + 1, faded);
        for (int i = 1; i <= pause; i++) {
            run.writeStep(level, from + slope * (lead + i));
        }
        run.resume(after.re(0), after.im(0), from + slope * (lead + pause + 1));
        forgetPause();
        before.add(after.re(0), after.im(0), after.tunedCycles(0));
        passAfter(1);
    }

    /** Ends the run where the signal did. What has come since begins the next. */
    private void end() {
        run.skip(pause);
        forgetPause();
        passAfter(0);
    }

    private void forgetPause() {
        before.clear();
        tracked = false;
        pause = 0;
        pauseEnergy = 0;
        faded = false;
    }

    private void passAfter(int first) {
        for (int i = first; i < after.size(); i++) {
            pass(after.re(i), after.im(i), after.tunedCycles(i));
        }
        after.clear();
    }

    /** Hands on what it can, and ends the run. */
    void drain() {
        if (after.size() >= LEAST_EDGE) {
            span();
        }
        after.clear();
        end();
    }

    void save(StateWriter out) {
        out.putDouble(sweep)
                .putBoolean(tracked)
                .putDouble(lastExcess)
                .putInt(pause)
                .putDouble(pauseEnergy)
                .putBoolean(faded);
        before.save(out);
        after.save(out);
    }

    void restore(StateReader in) {
        sweep = in.getDouble();
        tracked = in.getBoolean();
        lastExcess = in.getDouble();
        pause = in.getInt();
        pauseEnergy = in.getDouble();
        faded = in.getBoolean();
        before.restore(in);
        after.restore(in);
    }
}
