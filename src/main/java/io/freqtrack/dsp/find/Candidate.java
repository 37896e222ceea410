package io.freqtrack.dsp.find;

import static io.freqtrack.dsp.find.bank.FramePlan.HOP;
import static io.freqtrack.dsp.find.bank.FramePlan.SIGNAL_BINS;

import io.freqtrack.dsp.find.loop.CarrierTracker;
import io.freqtrack.dsp.find.loop.Course;
import io.freqtrack.dsp.find.loop.SweepFit;
import io.freqtrack.dsp.find.loop.SweepSearch;
import io.freqtrack.dsp.find.search.Detection;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A place where a carrier may be. It collects the samples there, and tries a coherent fit each time that they have
 * doubled. A spectrogram's false alarms end here, since these are new samples.
 */
final class Candidate {
    static final int MOST_FRAMES = 32;
    /** With onsets that make it begin again. */
    private static final int LONGEST_LIFE_FRAMES = 48;
    /** The fit is good enough to start a loop from. */
    private static final double CLEAR_SNR = 60;
    /** At the last try less will do. Noise passes this once in a hundred million tries. */
    private static final double LEAST_SNR = 30;
    // What a carrier that the quick search can see has after so many frames.
    private static final double PROMISING_SNR = 20;
    private static final int PROMISING_FRAMES = 8;
    // Nearer to a carrier, a line cannot be told from its image. Further off, the search sees both.
    private static final double LEAST_IMAGE_HZ = 4;
    private static final double MOST_IMAGE_HZ = 30;
    /** The nearer a carrier is to a loop, the more its image equals it, until noise decides which is the stronger. */
    private static final double LEAST_OPPOSITE = 0.7;
    // By so much a course that is worked out from two loops may miss.
    private static final double NEAR_HZ = 3;
    private static final double NEAR_HZ_PER_SECOND = 10;

    /** Where it came from, which tells how well its course is known and how faint it may be. */
    enum Origin {
        QUICK(1.3, 100, 2, 4),
        /** A quick detection whose first fits fell short, but tell its course. */
        PROMISING(0.7, 20, -4, 4),
        DEEP(1.3, 25, 10, 8),
        /** A carrier that was followed until just now. */
        RETURN(1.0, 20, 0, 4);

        final double spanBins;
        final double spanHzPerSecond;
        /** How many frames before its first the frequency is known best. */
        final int ageFrames;

        final int firstTryFrames;

        Origin(double spanBins, double spanHzPerSecond, int ageFrames, int firstTryFrames) {
            this.spanBins = spanBins;
            this.spanHzPerSecond = spanHzPerSecond;
            this.ageFrames = ageFrames;
            this.firstTryFrames = firstTryFrames;
        }
    }

    final int view;
    final double power;
    Origin origin;
    Course course;
    private final long born;
    private long firstFrame;
    private int dueFrames;
    private double[] re = new double[0];
    private double[] im = new double[0];
    private boolean failed;

    /** @param born the first frame that it will be given */
    Candidate(int view, Origin origin, Course course, double power, long born) {
        this.view = view;
        this.origin = origin;
        this.course = course;
        this.power = power;
        this.born = born;
        firstFrame = born;
        dueFrames = origin.firstTryFrames;
    }

    static Candidate of(Detection detection, int view, long frame) {
        Origin origin = detection.faint() ? Origin.DEEP : Origin.QUICK;
        return new Candidate(view, origin, Scale.courseOf(detection.line(), frame), detection.power(), frame + 1);
    }

    void add(double[] frameRe, double[] frameIm) {
        int count = re.length;
        re = Arrays.copyOf(re, count + HOP);
        im = Arrays.copyOf(im, count + HOP);
        System.arraycopy(frameRe, 0, re, count, HOP);
        System.arraycopy(frameIm, 0, im, count, HOP);
    }

    /** A tracker that has caught up with the latest frame, if a try was due and found a carrier. */
    @Nullable
    CarrierTracker acquire(Scale scale) {
        int frames = re.length / HOP;
        if (frames < dueFrames) {
            return null;
        }
        SweepFit fit = fit(scale);
        boolean last = frames >= MOST_FRAMES;
        boolean found = fit.snr() > (last ? LEAST_SNR : CLEAR_SNR);
        if (found && fit.onset().sure() <= re.length / 3) {
            CarrierTracker tracker = new CarrierTracker(scale.basebandHz, scale.plan.samplesPerStep());
            tracker.start(fit, re, im, re.length, Scale.firstOf(firstFrame));
            return tracker;
        }
        if (found && firstFrame + frames - born < LONGEST_LIFE_FRAMES) {
            dropFrames(fit.onset().sure() / HOP);
            dueFrames = Math.max(origin.firstTryFrames, re.length / HOP + 2);
        } else {
            failed = last || found;
            if (origin == Origin.QUICK && frames >= PROMISING_FRAMES) {
                failed |= fit.snr() < PROMISING_SNR;
                origin = Origin.PROMISING;
                course = fit.course().delayed((double) Scale.firstOf(firstFrame));
            }
            dueFrames = Math.min(MOST_FRAMES, 2 * frames);
        }
        return null;
    }

    /**
     * Whether what a tracker has found in the samples is a ghost. A carrier that is too near a stronger one to be found
     * makes that one's loop wobble. Subtracting the stronger then leaves an image of it on the other side.
     */
    boolean isImage(CarrierTracker found, CarrierTracker neighbour, Scale scale) {
        Course own = found.heading();
        Course axis = neighbour.heading();
        double apart = axis.cyclesAt(own.at()) - own.cycles();
        if (neighbour.amplitude() <= found.amplitude()
                || Math.abs(apart) <= scale.cycles(LEAST_IMAGE_HZ)
                || Math.abs(apart) >= scale.cycles(MOST_IMAGE_HZ)) {
            return false;
        }
        Course opposite = new Course(own.at(), 0, own.cycles() + 2 * apart, 2 * axis.slope() - own.slope());
        SweepSearch near = new SweepSearch(re.length, scale.cycles(NEAR_HZ), scale.slope(NEAR_HZ_PER_SECOND));
        return fitAlong(opposite, near).amplitude() > LEAST_OPPOSITE * found.amplitude();
    }

    /** How far from its course a fit can find a carrier by now. The range of slopes widens that with time. */
    double reachBins(long frame, Scale scale) {
        double samples = (double) (frame - born + origin.ageFrames) * HOP;
        return origin.spanBins + slopeSpan(scale) * samples * SIGNAL_BINS;
    }

    boolean hasFailed() {
        return failed;
    }

    long stateBytes() {
        return 80 + 2L * re.length * Double.BYTES;
    }

    private SweepFit fit(Scale scale) {
        double first = (double) Scale.firstOf(firstFrame);
        double pivot = (double) Scale.firstOf(born - origin.ageFrames) - first;
        SweepFit fit = fitAlong(course, new SweepSearch(pivot, origin.spanBins / SIGNAL_BINS, slopeSpan(scale)));
        return new SweepFit(course.delayed(-first).plus(fit.course()), fit.amplitude(), fit.snr(), fit.onset());
    }

    private SweepFit fitAlong(Course guess, SweepSearch search) {
        double[] mixedRe = re.clone();
        double[] mixedIm = im.clone();
        guess.mixDown(mixedRe, mixedIm, re.length, (double) Scale.firstOf(firstFrame));
        return search.fit(mixedRe, mixedIm, re.length);
    }

    private double slopeSpan(Scale scale) {
        return scale.slope(origin.spanHzPerSecond) + 0.1 * Math.abs(course.slope());
    }

    private void dropFrames(int frames) {
        firstFrame += frames;
        re = Arrays.copyOfRange(re, frames * HOP, re.length);
        im = Arrays.copyOfRange(im, frames * HOP, im.length);
    }

    void save(StateWriter out) {
        course.save(out.putInt(view).putEnum(origin));
        out.putDouble(power)
                .putLong(born)
                .putLong(firstFrame)
                .putInt(dueFrames)
                .putArray(re)
                .putArray(im);
    }

    static Candidate restore(StateReader in) {
        Candidate candidate =
                new Candidate(in.getInt(), in.getEnum(Origin.class), Course.restore(in), in.getDouble(), in.getLong());
        candidate.firstFrame = in.getLong();
        candidate.dueFrames = in.getInt();
        candidate.re = in.getArray();
        candidate.im = in.getArray();
        return candidate;
    }
}
