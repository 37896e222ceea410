package io.freqtrack.dsp.find;

import io.freqtrack.dsp.find.bank.Bins;
import io.freqtrack.dsp.find.bank.SignalFilter;
import io.freqtrack.dsp.find.loop.CarrierTracker;
import io.freqtrack.dsp.find.loop.Course;
import io.freqtrack.dsp.find.search.Detection;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Decides which detections are worth a {@link Candidate}, and makes followers of those that prove to be carriers. */
final class Candidates {
    /** With {@code most}, this bounds the work on a band full of things that are not carriers. */
    private static final int SPARE = 12;

    private static final int MOST_AT_ONCE = 128;
    /** A place that has failed is not tried again for a second, so that others get their turn. */
    private static final int REST_FRAMES = 16;
    /** A carrier that is left out is counted again after it has been out of sight for five seconds. */
    private static final int LEFT_OUT_FRAMES = 80;
    /** A fainter detection may be noise, and is not counted. */
    private static final double SURE_SNR = 8;

    /** What subtracting a carrier leaves lies so near it. */
    private static final double TAINTED_BINS = 1.5;

    /** A neighbour with so many times the power can pull a fit, through what the search folds onto it. */
    private static final double OVERWHELMING = 100;

    private static final int GLIMPSE_FRAMES = 4;
    private static final double TRIAL_SECONDS = 0.25;

    private final List<Candidate> all = new ArrayList<>();
    private final PassedOver resting = new PassedOver();
    private final PassedOver leftOut = new PassedOver();
    /** Lines that are counted as left out if the next search sees them too: a click is no carrier. */
    private final PassedOver glimpsed = new PassedOver();

    private final FinderSpec spec;
    private final Scale scale;
    private final List<View> views;
    private final Followers followers;

    Candidates(FinderSpec spec, Scale scale, List<View> views, Followers followers) {
        this.spec = spec;
        this.scale = scale;
        this.views = views;
        this.followers = followers;
    }

    /** Gives each candidate its part of a frame, which the followers have had. */
    void take(Bins bins, long frame) {
        for (Candidate candidate : List.copyOf(all)) {
            // An earlier one may have displaced it.
            if (all.contains(candidate)) {
                followers.cut(bins, frame, candidate.view, Scale.binOf(candidate.course, frame), null);
                candidate.add(followers.re, followers.im);
                review(candidate, frame);
            }
        }
    }

    /** Takes what the views' searches see in the frame. */
    void search(long frame, FinderSink sink) {
        List<Seen> seen = new ArrayList<>();
        for (int view = 0; view < views.size(); view++) {
            for (Detection detection : views.get(view).search.search()) {
                seen.add(new Seen(detection, view));
            }
        }
        if (seen.isEmpty()) {
            return;
        }
        resting.forgetBefore(frame);
        leftOut.forgetBefore(frame);
        glimpsed.forgetBefore(frame);
        seen.sort(Comparator.comparingDouble(one -> -one.power()));
        List<Follower> running = followers.running();
        double leastPower = running.size() < spec.most()
                ? 0
                : Followers.OUTRANKING * running.get(spec.most() - 1).power();
        for (Seen one : scale.order == 1 ? seen : Seen.oneForEachSignal(seen, views)) {
            consider(one.detection(), one.view(), leastPower, frame, sink);
        }
    }

    /** Looks again where a carrier that was just lost was heading. */
    void expect(Follower lost, long frame) {
        // Their samples hold what subtracting it has left, which would pass for the beginning of its return.
        all.removeIf(candidate -> Math.abs(Scale.binOf(candidate.course, frame) - lost.line.bin())
                < TAINTED_BINS + candidate.reachBins(frame, scale));
        if (hasRoom()) {
            all.add(new Candidate(lost.view, Candidate.Origin.RETURN, lost.tracker.heading(), lost.power(), frame + 1));
        }
    }

    void rest(Course course, int view, long frame) {
        resting.add(course, view, frame + REST_FRAMES);
    }

    void leaveOut(Course course, int view, long frame, FinderSink sink) {
        if (!leftOut.remove(Scale.binOf(course, frame), 2 * views.get(view).reachBins(), frame)) {
            sink.leftOut();
        }
        leftOut.add(course, view, frame + LEFT_OUT_FRAMES);
    }

    void reset() {
        all.clear();
        resting.forgetBefore(Long.MAX_VALUE);
        leftOut.forgetBefore(Long.MAX_VALUE);
        glimpsed.forgetBefore(Long.MAX_VALUE);
    }

    long stateBytes() {
        return all.stream().mapToLong(Candidate::stateBytes).sum()
                + resting.stateBytes()
                + leftOut.stateBytes()
                + glimpsed.stateBytes();
    }

    private void review(Candidate candidate, long frame) {
        CarrierTracker tracker = candidate.acquire(scale);
        if (tracker == null && !candidate.hasFailed()) {
            return;
        }
        all.remove(candidate);
        if (tracker != null && !isImage(candidate, tracker)) {
            follow(tracker, candidate.view, frame);
        } else if (candidate.origin != Candidate.Origin.RETURN) {
            rest(candidate.course, candidate.view, frame);
        }
    }

    private void follow(CarrierTracker tracker, int view, long frame) {
        // No two are equal, so that it tells which of two followers is the older.
        double trialEnd =
                (double) Scale.firstOf(frame + 1) + scale.samples(TRIAL_SECONDS) + 1e-3 * followers.all.size();
        Follower follower = new Follower(view, tracker, trialEnd);
        follower.locate(frame);
        followers.all.add(follower);
        // It has not been subtracted from their samples so far.
        all.removeIf(other -> other.view == view
                && OVERWHELMING * other.power < follower.power()
                && Math.abs(Scale.binOf(other.course, frame) - follower.line.bin()) < SignalFilter.REACH_BINS);
    }

    private boolean isImage(Candidate candidate, CarrierTracker tracker) {
        return views.get(candidate.view).isLinear()
                && followers.all.stream().anyMatch(other -> candidate.isImage(tracker, other.tracker, scale));
    }

    private boolean hasRoom() {
        return all.size() < Math.min(spec.most(), MOST_AT_ONCE) + SPARE;
    }

    private void consider(Detection detection, int view, double leastPower, long frame, FinderSink sink) {
        double bin = detection.line().bin();
        double power = detection.power();
        boolean outranked = power < leastPower;
        if (!scale.isInBand(bin)
                || Followers.OUTRANKING * power < spec.leastPower()
                || (outranked ? detection.faint() || detection.snr() < SURE_SNR : !hasRoom())
                || followers.isExplained(bin, power, view)
                || isAwaited(bin, power, view, frame)
                || resting.has(bin, view, 2, frame)
                || followers.isSideband(detection.line(), power, view)) {
            return;
        }
        if (!outranked) {
            all.add(Candidate.of(detection, view, frame));
            return;
        }
        Course course = Scale.courseOf(detection.line(), frame);
        if (glimpsed.remove(bin, 2, frame)) {
            leaveOut(course, view, frame, sink);
        }
        glimpsed.add(course, view, frame + GLIMPSE_FRAMES);
    }

    private boolean isAwaited(double bin, double power, int view, long frame) {
        return all.stream()
                .anyMatch(other -> other.origin != Candidate.Origin.RETURN
                        && followers.explains(
                                Scale.binOf(other.course, frame), other.power, other.view, bin, power, view));
    }

    void save(StateWriter out) {
        out.putInt(all.size());
        all.forEach(candidate -> candidate.save(out));
        resting.save(out);
        leftOut.save(out);
        glimpsed.save(out);
    }

    void restore(StateReader in) {
        for (int left = in.getCount(); left > 0; left--) {
            all.add(Candidate.restore(in));
        }
        resting.restore(in);
        leftOut.restore(in);
        glimpsed.restore(in);
    }
}
