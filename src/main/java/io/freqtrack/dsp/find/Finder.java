package io.freqtrack.dsp.find;

import io.freqtrack.dsp.find.bank.Bins;
import io.freqtrack.dsp.find.bank.FramePlan;
import io.freqtrack.dsp.find.bank.Frames;
import io.freqtrack.dsp.find.loop.CarrierTracker;
import io.freqtrack.dsp.find.loop.Course;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.List;

/**
 * Finds the carriers in a stream and follows each. A carrier is first a line in the spectrogram, then a {@link
 * Candidate} for a coherent fit, then a {@link Follower} on trial, and only then a run that the sink hears of.
 *
 * <p>All work is done frame by frame, so the output does not depend on how the stream is cut into calls.
 */
public final class Finder {
    private static final int STEPS_AT_ONCE = 64;
    private static final double DC_HZ = 0.5;
    private static final double DC_HZ_PER_SECOND = 3;
    /** A run that has yet to open begins no more than so many frames ago: its candidate's, and its trial's. */
    private static final int LONGEST_WAIT_FRAMES = Candidate.MOST_FRAMES + 32;

    private final FinderSpec spec;
    private final Scale scale;
    private final Frames frames;
    private final List<View> views;
    private final Followers followers;
    private final Candidates candidates;
    private final double[] re = new double[STEPS_AT_ONCE];
    private final double[] im = new double[STEPS_AT_ONCE];
    private final double[] tunedCycles = new double[STEPS_AT_ONCE];

    /** The number of the frame that is being filled. */
    private long frame;

    private long nextRun;

    public Finder(FinderSpec spec, double rateHz, boolean real) {
        FramePlan plan = new FramePlan(rateHz, real);
        this.spec = spec;
        scale = new Scale(plan, spec);
        frames = new Frames(plan.size(), plan.size() / 4, real);
        views = View.allOf(scale);
        followers = new Followers(scale, views);
        candidates = new Candidates(spec, scale, views, followers);
    }

    /** The input samples from one sample of a run to the next. */
    public static int decimation(double rateHz) {
        FramePlan plan = new FramePlan(rateHz, false);
        return plan.decimation() * plan.samplesPerStep();
    }

    /** Takes the first {@code count} samples, which are finite. */
    public void process(double[] samplesRe, double[] samplesIm, int count, FinderSink sink) {
        for (int done = 0; done < count; ) {
            done += frames.add(samplesRe, samplesIm, done, count);
            if (frames.isFull()) {
                takeFrame(frames.transform(scale.order > 1), sink);
            }
        }
    }

    /** No samples follow: closes every run. Positions then count from the next sample that it is given. */
    public void drain(FinderSink sink) {
        int usable = frames.filled() / scale.plan.decimation() - 2 * FramePlan.EDGE;
        if (usable > 0 && !followers.all.isEmpty()) {
            followers.take(frames.transform(scale.order > 1), frame, usable);
            review(sink);
        }
        followers.all.forEach(follower -> close(follower, sink));
        followers.all.clear();
        // A stream can have a gap at every other sample.
        if (frame > 0) {
            candidates.reset();
            views.forEach(View::reset);
        }
        frames.reset();
        frame = 0;
    }

    /** No run that has yet to open begins before this position, in input samples. */
    public long earliestToOpen() {
        return Math.max(0, Scale.firstOf(frame - LONGEST_WAIT_FRAMES)) * scale.plan.decimation();
    }

    /** About how much its saved state takes. */
    public long stateBytes() {
        return frames.stateBytes()
                + views.stream().mapToLong(view -> view.search.stateBytes()).sum()
                + candidates.stateBytes()
                + followers.all.stream()
                        .mapToLong(follower -> follower.tracker.stateBytes())
                        .sum();
    }

    private void takeFrame(Bins bins, FinderSink sink) {
        followers.take(bins, frame, FramePlan.HOP);
        candidates.take(bins, frame);
        for (View view : views) {
            view.look(bins);
            for (Follower follower : followers.all) {
                if (!follower.isOnTrial()) {
                    view.search.erase(follower.line);
                }
            }
        }
        candidates.search(frame, sink);
        review(sink);
        frame++;
    }

    private void review(FinderSink sink) {
        for (Follower follower : followers.all) {
            follower.dismissed |= !scale.isInBand(follower.line.bin())
                    || followers.isDouble(follower)
                    || follower.power() < spec.leastPower() / (follower.isOnTrial() ? 1 : Followers.OUTRANKING)
                    || (follower.run == Follower.HIDDEN && !isAtDc(follower));
            if (follower.isOnTrial() && !follower.dismissed && follower.tracker.heldUntil() > follower.trialEnd) {
                judge(follower, sink);
            }
            if (!follower.isOnTrial()) {
                send(follower, sink);
            }
        }
        followers.markConfused();
        for (Follower follower : followers.all) {
            if (follower.isOver()) {
                close(follower, sink);
                if (follower.isOnTrial()) {
                    candidates.rest(follower.tracker.heading(), follower.view, frame);
                } else if (!follower.dismissed) {
                    candidates.expect(follower, frame);
                }
            }
        }
        followers.all.removeIf(Follower::isOver);
    }

    /** Opens a run for a follower that has passed its trial, unless it is part of another signal or there is no room. */
    private void judge(Follower follower, FinderSink sink) {
        if (spec.hideDc() && isAtDc(follower)) {
            follower.run = Follower.HIDDEN;
            return;
        }
        double power = follower.power();
        boolean raised = !views.get(follower.view).isLinear();
        List<Follower> running = followers.running();
        if (followers.isSideband(follower.line, power, follower.view)
                || followers.isResidue(follower)
                || (raised && running.stream().anyMatch(other -> followers.explains(other, follower)))) {
            follower.dismissed = true;
            return;
        }
        if (raised) {
            running.forEach(other -> other.dismissed |= followers.explains(follower, other));
            running = followers.running();
        }
        Follower leftOut = null;
        if (running.size() >= spec.most()) {
            Follower weakest = running.get(running.size() - 1);
            leftOut = power > Followers.OUTRANKING * weakest.power() ? weakest : follower;
        }
        if (leftOut != null) {
            leftOut.dismissed = true;
            candidates.leaveOut(leftOut.tracker.heading(), leftOut.view, frame, sink);
        }
        if (leftOut != follower) {
            open(follower, sink);
        }
    }

    private void open(Follower follower, FinderSink sink) {
        if (sink.open(nextRun, scale.sighting(follower.tracker.heading(), follower.tracker.nextPosition()))) {
            follower.run = nextRun++;
            views.forEach(view -> view.search.erasePast(follower.line));
        } else {
            follower.dismissed = true;
            candidates.leaveOut(follower.tracker.heading(), follower.view, frame, sink);
        }
    }

    private boolean isAtDc(Follower follower) {
        Course heading = follower.tracker.heading();
        return Math.abs(heading.cycles()) < scale.cycles(DC_HZ)
                && Math.abs(heading.slope()) < scale.slope(DC_HZ_PER_SECOND);
    }

    private void send(Follower follower, FinderSink sink) {
        CarrierTracker tracker = follower.tracker;
        for (int count = tracker.read(re, im, tunedCycles); count > 0; count = tracker.read(re, im, tunedCycles)) {
            if (follower.hasRun()) {
                sink.samples(follower.run, re, im, tunedCycles, count, scale.strength(tracker));
            }
        }
    }

    private void close(Follower follower, FinderSink sink) {
        if (follower.hasRun()) {
            sink.close(follower.run, scale.sighting(follower.tracker.heading(), follower.tracker.nextPosition()));
        }
    }

    public void save(StateWriter out) {
        frames.save(out.putLong(frame).putLong(nextRun));
        views.forEach(view -> view.save(out));
        followers.save(out);
        candidates.save(out);
    }

    public void restore(StateReader in) {
        frame = in.getLong();
        nextRun = in.getLong();
        frames.restore(in);
        views.forEach(view -> view.restore(in));
        followers.restore(in);
        candidates.restore(in);
    }
}
