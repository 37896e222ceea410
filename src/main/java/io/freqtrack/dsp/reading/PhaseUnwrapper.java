package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Follows the phase of a front end's samples without smoothing it, and says where whole turns may have been lost.
 *
 * <p>A step is taken as it comes, unless noise may have added a turn to it: it is near half a turn from the expected
 * one, or a sample is faint. Then a {@link PhaseReference} settles the turn, if it is in lock and the samples that
 * follow agree with it. Otherwise the phase is no longer tied to what came before. Steps are differences of the
 * samples' own angles, so the arctangent's error does not add up.
 */
public final class PhaseUnwrapper {
    /** Noise alone stays tied for this long about once in ten thousand tries. */
    private static final int HELD_SAMPLES = 16;

    private static final int DOUBT_SAMPLES = 3;
    /** A sample further than this from the reference disagrees with it. */
    private static final double AGREES_CYCLES = 0.25;
    /** Each sample that disagrees adds this to the dissent, and each that agrees takes 1 off. */
    private static final int DISSENT_OF_ONE = 4;

    private static final int MOST_DISSENT = 9;
    /** In cycles: no more than rounding. */
    private static final double SAME_ANGLE = 1e-13;
    /** Of the carrier's power. */
    private static final double PAUSE_POWER = 0.4;

    private final Envelope envelope = new Envelope();
    private final PhaseReference reference = new PhaseReference();
    private final FlipDetector flips = new FlipDetector();

    private boolean running;
    private double previousAngle;
    private int doubtSamples;
    private int dissent;
    /** Samples until the phase counts as held again. */
    private int untilHeld;

    private double carrierPower;
    private boolean paused;

    /** The next sample does not follow the last. */
    public void breakOff() {
        running = false;
        untilHeld = 0;
    }

    /** The same, where the samples between were in doubt: the phase must then prove steady again. */
    public void distrust() {
        running = false;
        untilHeld = HELD_SAMPLES;
    }

    /**
     * Takes up to a chunk of samples.
     *
     * @param tunedCycles the mixer's share of each step; null where the tuning is fixed
     */
    public void process(double[] re, double[] im, double @Nullable [] tunedCycles, int count, PhaseSteps out) {
        Kernels.current().angles().cycles(re, im, count, out.ratios, out.angles);
        for (int i = 0; i < count; i++) {
            out.powers[i] = re[i] * re[i] + im[i] * im[i];
        }
        for (int i = 0; i < count; i++) {
            out.tracked[i] = running && tunedCycles != null && Math.abs(out.angles[i] - previousAngle) < SAME_ANGLE;
            if (running) {
                step(i, out);
            } else {
                start(i, out);
            }
            previousAngle = out.angles[i];
            out.bandCycles[i] = reference.stepCycles();
            out.held[i] = untilHeld == 0;
            out.paused[i] = paused;
        }
        if (tunedCycles != null) {
            for (int i = 0; i < count; i++) {
                out.cycles[i] += tunedCycles[i];
            }
        }
    }

    private void start(int i, PhaseSteps out) {
        running = true;
        doubtSamples = dissent = 0;
        carrierPower = 0;
        paused = false;
        reference.reset();
        envelope.reset();
        envelope.add(out.powers[i]);
        out.cycles[i] = 0;
        out.weights[i] = envelope.weight();
        out.tied[i] = false;
        out.flipping[i] = false;
    }

    private void step(int i, PhaseSteps out) {
        boolean wasFaint = envelope.isFaint();
        envelope.add(out.powers[i]);
        double change = out.angles[i] - previousAngle;
        boolean aliased = reference.returnToBand();
        double expected = reference.stepCycles();
        double surprise = Cycles.wrap(change - expected);
        double error = Cycles.wrap(reference.lagCycles() + surprise);
        boolean nearHalfTurn = reference.expectsStep() && Math.abs(surprise) > 0.5 - envelope.stepMarginCycles();
        boolean doubtful = !out.tracked[i] && (nearHalfTurn || wasFaint || envelope.isFaint());
        doubtSamples = doubtful ? DOUBT_SAMPLES : Math.max(0, doubtSamples - 1);

        boolean tied = !doubtful;
        boolean agrees = true;
        double step = expected + surprise;
        if (reference.isLocked() && (doubtSamples > 0 || dissent > 0)) {
            step = expected + error - reference.lagCycles();
            agrees = Math.abs(error) < AGREES_CYCLES;
            if (!envelope.isFaint()) {
                dissent = agrees ? Math.max(0, dissent - 1) : dissent + DISSENT_OF_ONE;
            }
            tied = dissent <= MOST_DISSENT;
        } else if (dissent > 0) {
            tied = false;
        }
        tied &= !aliased;
        reference.follow(surprise, error, agrees ? envelope.strength() : 0);
        if (!tied) {
            if (dissent > 0) {
                reference.jump();
            }
            doubtSamples = dissent = 0;
        }
        hold(tied);
        out.cycles[i] = change + Math.rint(step - change);
        // The noise in a loop's phase does not depend on the sample's magnitude.
        out.weights[i] = out.tracked[i] ? envelope.meanPower() : agrees ? envelope.weight() : 0;
        out.tied[i] = tied;
        out.flipping[i] = flips.isFlipping(change);
    }

    private void hold(boolean tied) {
        untilHeld = tied ? Math.max(0, untilHeld - 1) : HELD_SAMPLES;
        if (untilHeld == 0) {
            paused = false;
            carrierPower = envelope.meanPower();
        } else if (envelope.recentPower() < PAUSE_POWER * carrierPower) {
            paused = true;
        }
    }

    public void save(StateWriter out) {
        flips.save(out.putBoolean(running).putInt(untilHeld));
        if (running) {
            out.putDouble(previousAngle).putInt(doubtSamples).putInt(dissent);
            envelope.save(out.putDouble(carrierPower).putBoolean(paused));
            reference.save(out);
        }
    }

    public void restore(StateReader in) {
        running = in.getBoolean();
        untilHeld = in.getInt();
        flips.restore(in);
        if (running) {
            previousAngle = in.getDouble();
            doubtSamples = in.getInt();
            dissent = in.getInt();
            carrierPower = in.getDouble();
            paused = in.getBoolean();
            envelope.restore(in);
            reference.restore(in);
        }
    }
}
