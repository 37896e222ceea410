package io.freqtrack.dsp.find.loop;

import io.freqtrack.dsp.math.Phasor;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Follows one carrier from a {@link SweepFit} until its phase slips or it goes, down to about 15 dB-Hz. It gives out
 * only steps that it can vouch for, and so lags by 0.1 to 2 s.
 *
 * <pre>{@code
 * SweepFit fit = new SweepSearch(0, 20 / rateHz, 200 / rateHz / rateHz).fit(re, im, count);
 * CarrierTracker tracker = new CarrierTracker(rateHz, samplesPerStep);
 * tracker.start(fit, re, im, count, 0);
 * tracker.take(moreRe, moreIm, 0, moreCount, false);
 * int steps = tracker.read(outRe, outIm, tunedCycles);
 * }</pre>
 *
 * <p>The carrier's phase moves from one step to the next by the angle between their samples plus {@code tunedCycles}.
 */
public final class CarrierTracker {
    /** A slip begins a little before the evidence for it. */
    private static final double MARGIN_SECONDS = 0.06;
    /** The natural frequency, in rad/s, of the smoothing that gives the heading. */
    private static final double HEADING_RATE = 2.5;

    private final int samplesPerStep;
    private final double stepHz;
    private final PhaseLoop loop;
    private final LockWatch lock;
    private final Steps steps = new Steps();
    private final Pauses pauses;
    private final Readout readout;
    private final Phasor mixer = new Phasor();
    private final Phasor turn = new Phasor();
    private final double[] stepRe;
    private final double[] stepIm;
    private final Levels levels;
    private final NoiseBeside noise = new NoiseBeside();

    private int filled;
    /** The position of the middle of the step that is being filled. */
    private double position;
    // The frequency and slope there, in steps, smoothed so that they can be carried far ahead.
    private double headingCycles;
    private double headingSlope;

    /** @param samplesPerStep so many are averaged for each step of the loop, of which there should be 50 to 200 a second */
    public CarrierTracker(double rateHz, int samplesPerStep) {
        this.samplesPerStep = samplesPerStep;
        stepHz = rateHz / samplesPerStep;
        loop = new PhaseLoop(stepHz);
        lock = new LockWatch(stepHz);
        pauses = new Pauses(steps, stepHz);
        readout = new Readout(steps, stepHz);
        levels = new Levels(stepHz);
        stepRe = new double[samplesPerStep];
        stepIm = new double[samplesPerStep];
    }

    /** Starts on the samples that were fitted, from the fit's onset. The first of them is at position {@code first}. */
    public void start(SweepFit fit, double[] re, double[] im, int count, long first) {
        Course course = fit.course().delayed((double) first);
        position = (double) (first + fit.onset().sure()) + (samplesPerStep - 1) / 2.0;
        double fittedSteps = (double) count / samplesPerStep;
        levels.start(fit, re, im, count, samplesPerStep);
        headingCycles = course.cyclesAt(position) * samplesPerStep;
        headingSlope = course.slope() * samplesPerStep * samplesPerStep;
        loop.start(course.phaseAt(position), headingCycles, headingSlope, fittedSteps, levels.cn0());
        take(re, im, fit.onset().sure(), count, false);
    }

    /** Takes samples; {@code crowded} says that another carrier is so close that an error may be its doing. */
    public void take(double[] re, double[] im, int from, int to, boolean crowded) {
        for (int i = from; i < to && !isLost(); i++) {
            stepRe[filled] = re[i];
            stepIm[filled] = im[i];
            if (++filled == samplesPerStep) {
                filled = 0;
                step(crowded);
            }
        }
    }

    /** Writes as many of the steps that are ready as the arrays hold, and returns their count. */
    public int read(double[] re, double[] im, double[] tunedCycles) {
        int withheld = Math.max(lock.doubtfulSteps(), pauses.doubtfulSteps()) + (int) (MARGIN_SECONDS * stepHz);
        int count = 0;
        for (; count < re.length && readout.read(withheld); count++) {
            re[count] = readout.re;
            im[count] = readout.im;
            tunedCycles[count] = readout.advance;
        }
        steps.forgetBefore(Math.min(
                readout.oldestNeeded(), steps.end() - withheld - Math.max(NoiseBeside.SIZE, pauses.stepsBefore())));
        return count;
    }

    /** The position that the next step to be read describes. */
    public double nextPosition() {
        return position - (double) readout.waiting() * samplesPerStep;
    }

    /** The position up to which the carrier is known to have been held. */
    public double heldUntil() {
        return position - (double) lock.doubtfulSteps() * samplesPerStep;
    }

    /** Once true it stays so, and the tracker takes no more. What is ready can still be read. */
    public boolean isLost() {
        return lock.isLost() || pauses.isBroken();
    }

    /** True in a pause, and once it is lost. */
    public boolean isAway() {
        return isLost() || lock.isPaused();
    }

    /** The carrier's phase as the loop has it now. */
    public Course course() {
        return inSamples(loop.phase, loop.cycles, loop.slope);
    }

    /** Where its frequency is going, with the loop's jitter smoothed away; the phase means nothing. */
    public Course heading() {
        return inSamples(0, headingCycles, headingSlope);
    }

    public double amplitude() {
        return levels.amplitude();
    }

    /** The mean power, with that of keying and fading. */
    public double power() {
        return levels.power();
    }

    /** Per Hz; NaN for about the first half second. */
    public double noiseDensity() {
        return noise.variance() / stepHz;
    }

    /** The noise bandwidth of the steps that are read. */
    public double bandwidthHz() {
        return readout.bandwidthHz(levels.cn0());
    }

    public long stateBytes() {
        return 300 + steps.stateBytes() + pauses.stateBytes();
    }

    private Course inSamples(double phase, double cycles, double slope) {
        return new Course(position, phase, cycles / samplesPerStep, slope / samplesPerStep / samplesPerStep);
    }

    private void step(boolean crowded) {
        double cycles = loop.cycles / samplesPerStep;
        mixer.set(Phasor.phaseOf(loop.phase + cycles * (samplesPerStep - 1) / 2));
        turn.set(Phasor.phaseOf(cycles));
        // Horner's rule turns each sample forward to the last one's phase.
        double sumRe = 0;
        double sumIm = 0;
        for (int i = 0; i < samplesPerStep; i++) {
            double x = sumRe;
            sumRe = x * turn.cos - sumIm * turn.sin + stepRe[i];
            sumIm = x * turn.sin + sumIm * turn.cos + stepIm[i];
        }
        double re = (sumRe * mixer.cos + sumIm * mixer.sin) / samplesPerStep;
        double im = (sumIm * mixer.cos - sumRe * mixer.sin) / samplesPerStep;

        levels.glance(re, im);
        int pauseSteps = lock.add(re, levels, loop.phaseError(), loop.isStrained());
        if (pauseSteps > 0) {
            pauses.add(pauseSteps);
        }
        double slope = loop.slope;
        double advance = loop.step(re, im, levels, lock.isSteady() && !crowded);
        if (!crowded) {
            levels.add(re, im, lock.isPaused());
        }
        readout.add(re, im, advance, slope, levels);
        noise.review(steps, levels);
        if (loop.isStrained() && lock.doubtfulSteps() == 0) {
            pauses.addSwerve();
        }
        pauses.review(lock.doubtfulSteps() > 0, levels);
        position += samplesPerStep;
        headingCycles += headingSlope;
        if (lock.doubtfulSteps() == 0) {
            double gain = HEADING_RATE / stepHz;
            double error = loop.cycles - headingCycles;
            headingCycles += 2 * gain * error;
            headingSlope += gain * gain * error;
        }
    }

    public void save(StateWriter out) {
        out.putDouble(position).putDouble(headingCycles).putDouble(headingSlope);
        out.putInt(filled).putDoubles(stepRe, 0, filled).putDoubles(stepIm, 0, filled);
        loop.save(out);
        levels.save(out);
        noise.save(out);
        lock.save(out);
        steps.save(out);
        pauses.save(out);
        readout.save(out);
    }

    public void restore(StateReader in) {
        position = in.getDouble();
        headingCycles = in.getDouble();
        headingSlope = in.getDouble();
        filled = in.getInt();
        in.getDoubles(stepRe, 0, filled);
        in.getDoubles(stepIm, 0, filled);
        loop.restore(in);
        levels.restore(in);
        noise.restore(in);
        lock.restore(in);
        steps.restore(in);
        pauses.restore(in);
        readout.restore(in);
    }
}
