package io.freqtrack.dsp.find;

import io.freqtrack.dsp.find.loop.CarrierTracker;
import io.freqtrack.dsp.find.search.Line;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** A carrier that a loop holds. It is on trial until the loop has held it on samples that the fit did not see. */
final class Follower {
    static final long ON_TRIAL = -1;
    /** Followed, but not told of. */
    static final long HIDDEN = -2;

    final int view;
    final CarrierTracker tracker;
    /** The position up to which it must be held to pass its trial. */
    final double trialEnd;

    long run = ON_TRIAL;
    /** Where it is in the current frame. */
    Line line = new Line(0, 0);
    /** Set when it has to go although its loop still holds. */
    boolean dismissed;
    /** Set when its loop may have gone over to another carrier. */
    boolean confused;

    Follower(int view, CarrierTracker tracker, double trialEnd) {
        this.view = view;
        this.tracker = tracker;
        this.trialEnd = trialEnd;
    }

    boolean isOnTrial() {
        return run == ON_TRIAL;
    }

    boolean hasRun() {
        return run >= 0;
    }

    boolean isOver() {
        return dismissed || confused || tracker.isLost();
    }

    double power() {
        return tracker.amplitude() * tracker.amplitude();
    }

    void locate(long frame) {
        line = new Line(
                Scale.binOf(tracker.course(), frame),
                Scale.lineOf(tracker.heading(), frame).drift());
    }

    void save(StateWriter out) {
        tracker.save(out.putInt(view).putDouble(trialEnd).putLong(run));
    }

    static Follower restore(StateReader in, Scale scale) {
        CarrierTracker tracker = new CarrierTracker(scale.basebandHz, scale.plan.samplesPerStep());
        Follower follower = new Follower(in.getInt(), tracker, in.getDouble());
        follower.run = in.getLong();
        tracker.restore(in);
        return follower;
    }
}
