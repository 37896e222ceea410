package io.freqtrack.dsp.find;

import static io.freqtrack.dsp.find.bank.FramePlan.HOP;
import static io.freqtrack.dsp.find.bank.FramePlan.SIGNAL_BINS;

import io.freqtrack.dsp.find.bank.Bins;
import io.freqtrack.dsp.find.bank.SignalFilter;
import io.freqtrack.dsp.find.loop.CarrierTracker;
import io.freqtrack.dsp.find.loop.Course;
import io.freqtrack.dsp.find.search.Line;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The carriers that loops hold, the strongest first, and what they mean for each other. Each is subtracted from the
 * samples of its neighbours, which lets a faint one be followed beside a strong one, and two cross.
 */
final class Followers {
    /** One carrier must be 3 dB stronger than another to rank above it. */
    static final double OUTRANKING = 2;

    private static final double RESIDUE_POWER = 1e-5;
    private static final double CROWDED_HZ = 4;
    private static final double CROWDING_POWER = 0.1;
    // Two loops that agree this well hold one carrier.
    private static final double SAME_HZ = 1;
    private static final double SAME_HZ_PER_SECOND = 4;
    /** Further out, a match with a mirror image is more likely chance. */
    private static final double SIDEBAND_HZ = 5000;

    final List<Follower> all = new ArrayList<>();
    // The samples that were cut last.
    final double[] re = new double[SIGNAL_BINS];
    final double[] im = new double[SIGNAL_BINS];

    private final Scale scale;
    private final List<View> views;

    Followers(Scale scale, List<View> views) {
        this.scale = scale;
        this.views = views;
    }

    /** Gives each loop the first {@code count} new samples of a frame. */
    void take(Bins bins, long frame, int count) {
        all.sort(Comparator.comparingDouble(follower -> -follower.power()));
        all.forEach(follower -> follower.locate(frame));
        for (Follower follower : all) {
            boolean crowded = cut(bins, frame, follower.view, follower.line.bin(), follower);
            follower.tracker.take(re, im, 0, count, crowded);
        }
    }

    /** Cuts out the samples around a bin, less all carriers but {@code own}. True if one of those crowds it. */
    boolean cut(Bins bins, long frame, int view, double bin, @Nullable Follower own) {
        int center = (int) Math.round(bin);
        views.get(view).cut(bins, center, re, im);
        boolean linear = views.get(view).isLinear();
        boolean nearImages = linear && scale.plan.real() && center < SignalFilter.REACH_BINS;
        boolean crowded = false;
        for (Follower other : all) {
            double otherBin = other.line.bin();
            if (other != own && Math.abs(otherBin - center) < SignalFilter.REACH_BINS && !mayBeGhost(other, own)) {
                crowded |= own != null && crowds(other, own);
                if (linear) {
                    subtract(other.tracker, other.tracker.course(), otherBin - center, frame);
                }
            }
            if (nearImages && otherBin + center < SignalFilter.REACH_BINS) {
                subtract(other.tracker, other.tracker.course().mirrored(), otherBin + center, frame);
            }
        }
        return crowded;
    }

    /** Whether something of this power at a bin, seen in a view, is another carrier's doing. */
    boolean isExplained(double bin, double power, int view) {
        return all.stream().anyMatch(other -> explains(other.line.bin(), other.power(), other.view, bin, power, view));
    }

    boolean explains(Follower one, Follower other) {
        return explains(one.line.bin(), one.power(), one.view, other.line.bin(), other.power(), other.view);
    }

    boolean explains(double bin, double power, int view, double otherBin, double otherPower, int otherView) {
        double reach =
                Math.max(views.get(view).reachBins(), views.get(otherView).reachBins());
        return Math.abs(bin - otherBin) < reach && (views.get(view).isLinear() || OUTRANKING * power > otherPower);
    }

    boolean isSideband(Line line, double power, int view) {
        return all.stream()
                .anyMatch(carrier -> carrier.power() > OUTRANKING * power
                        && Math.abs(carrier.line.bin() - line.bin()) < scale.order * scale.bins(SIDEBAND_HZ)
                        && views.get(view).search.isMirrored(line, carrier.line));
    }

    /** Whether it is so much fainter than a neighbour that it may be what subtracting that has left. */
    boolean isResidue(Follower follower) {
        return all.stream()
                .anyMatch(other -> Math.abs(other.line.bin() - follower.line.bin()) < SignalFilter.REACH_BINS
                        && follower.power() < RESIDUE_POWER * other.power());
    }

    /** Whether an older loop holds the same carrier. */
    boolean isDouble(Follower follower) {
        for (Follower other : all) {
            double apart = Math.abs(other.line.bin() - follower.line.bin());
            // A new loop's slope is not to be trusted yet. If it only crosses the other, it is found again.
            boolean same = follower.isOnTrial()
                    ? apart < scale.bins(CROWDED_HZ)
                    : apart < scale.bins(SAME_HZ)
                            && Math.abs(other.line.drift() - follower.line.drift())
                                    < scale.slope(SAME_HZ_PER_SECOND) * SIGNAL_BINS * HOP;
            // Even as the older one ends, the new one has only had what subtracting it has left.
            boolean counts = !other.isOver() || (follower.isOnTrial() && !other.isOnTrial());
            if (same && counts && other.trialEnd < follower.trialEnd) {
                return true;
            }
        }
        return false;
    }

    /** Where one of two loops that crowd each other ends, the other may be left with either carrier. */
    void markConfused() {
        // With a phase order, one loop often takes over from another on the same signal.
        List<Follower> ended = all.stream()
                .filter(follower -> follower.hasRun()
                        && follower.isOver()
                        && views.get(follower.view).isLinear())
                .toList();
        all.forEach(follower ->
                follower.confused = ended.stream().anyMatch(other -> other != follower && crowds(other, follower)));
    }

    private boolean crowds(Follower other, Follower own) {
        return Math.abs(other.line.bin() - own.line.bin()) < scale.bins(CROWDED_HZ)
                && other.power() > CROWDING_POWER * own.power();
    }

    /** Those that have passed their trial and go on, the strongest first. */
    List<Follower> running() {
        return all.stream()
                .filter(follower -> follower.hasRun() && !follower.isOver())
                .toList();
    }

    /** A loop on trial may hold only what subtracting a keyed carrier has left, and must not disturb that carrier. */
    private static boolean mayBeGhost(Follower other, @Nullable Follower own) {
        return own != null && !own.isOnTrial() && other.isOnTrial() && other.power() < OUTRANKING * own.power();
    }

    private void subtract(CarrierTracker tracker, Course course, double offsetBins, long frame) {
        if (!tracker.isAway()) {
            double amplitude = tracker.amplitude() * SignalFilter.gain(offsetBins);
            course.addTo(re, im, HOP, (double) Scale.firstOf(frame), -amplitude);
        }
    }

    void save(StateWriter out) {
        out.putInt(all.size());
        all.forEach(follower -> follower.save(out));
    }

    void restore(StateReader in) {
        for (int left = in.getCount(); left > 0; left--) {
            all.add(Follower.restore(in, scale));
        }
    }
}
