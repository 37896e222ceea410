package io.freqtrack.dsp.find.loop;

import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * A third-order phase-locked loop in the form of a Kalman filter of phase, frequency and slope, in cycles and steps.
 *
 * <p>Each sample weighs as much as the carrier in it, so the loop is narrow on a faint carrier, wide on a strong one, and
 * coasts through a pause. Its natural frequency is {@code (2·jerk·C/N₀)^(1/6)}. Where the phase error shows that the
 * carrier moves more than an orbit makes it, the jerk is raised, as far as the noise allows.
 */
final class PhaseLoop {
    private static final double TURN = 2 * Math.PI;
    /** In rad²/s⁵. It gives 4.5 rad/s at 18 dB-Hz, the best for a low pass at UHF. */
    private static final double ORBIT_JERK = 66;
    /** A stronger carrier widens the loop no further: that would only take in its neighbours. */
    private static final double MOST_CN0 = 3e5;
    /** The natural frequency stays under C/N₀ over this, which keeps the jitter under 0.2 rad. */
    private static final double LEAST_LOOP_SNR = 20;

    private static final double STRAIN_RADIANS = 0.35;
    private static final double CALMING_SECONDS = 0.7;

    private final double rateHz;
    double phase;
    double cycles;
    double slope;
    /** The covariance's upper triangle, by rows. */
    private final double[] p = new double[6];
    /** The jerk, in units of an orbit's. */
    private double agility = 1;
    /** The phase error in radians, smoothed until noise leaves a tenth of a radian in it. */
    private double strain;

    PhaseLoop(double rateHz) {
        this.rateHz = rateHz;
    }

    /** Starts from a fit to so many steps, with the errors that it has at its edge. */
    void start(double startPhase, double startCycles, double startSlope, double steps, double cn0) {
        phase = startPhase;
        cycles = startCycles;
        slope = startSlope;
        double variance = rateHz / (2 * Math.min(cn0, MOST_CN0) * TURN * TURN) / steps;
        p[0] = 9 * variance;
        p[3] = 192 * variance / (steps * steps);
        p[5] = 720 * variance / (steps * steps * steps * steps);
    }

    /**
     * Takes a sample from which {@link #phase} was taken out, and moves on by one step.
     *
     * @param mayWiden false where an error of phase says nothing about the carrier's movement
     * @return how far the phase has moved
     */
    double step(double re, double im, Levels levels, boolean mayWiden) {
        boolean clear = levels.isClear(re, im);
        double amplitude = clear ? Math.sqrt(re * re + im * im) : levels.amplitudeIn(re);
        double correction = 0;
        if (amplitude > 0) {
            // In noise the angle is biased, and the quadrature part is not.
            double radians = clear ? StrictMath.atan2(im, re) : im / amplitude;
            double snr = amplitude * amplitude / levels.noise() * Math.min(1, MOST_CN0 / levels.cn0());
            adapt(radians, snr, mayWiden, Math.min(levels.cn0(), MOST_CN0));
            correction = correct(radians / TURN, 2 * snr * TURN * TURN);
        }
        double advance = correction + cycles + slope / 2;
        phase = Cycles.wrap(phase + advance);
        cycles += slope;
        spreadCovariance();
        return advance;
    }

    /** The standard error of {@link #phase}. */
    double phaseError() {
        return Math.sqrt(p[0]);
    }

    /** Whether the carrier's phase has left the loop's by more than noise explains. */
    boolean isStrained() {
        return Math.abs(strain) > STRAIN_RADIANS;
    }

    private void adapt(double radians, double snr, boolean mayWiden, double cn0) {
        strain += Math.min(0.5, snr / 25) * (radians - strain);
        double widest = Math.min(cn0 / LEAST_LOOP_SNR, rateHz);
        double cube = widest * widest * widest;
        double most = Math.max(1, cube * cube / (2 * ORBIT_JERK * cn0));
        if (mayWiden && isStrained() && agility < most) {
            agility *= 2;
            // More jerk takes many steps to show in the gains, and by then the phase would have slipped.
            double surprise = strain / TURN * Math.min(1, widest / rateHz);
            p[0] += surprise * surprise;
            p[3] += surprise * surprise * widest / rateHz * widest / rateHz / 4;
        }
        agility = Math.max(1, Math.min(most, agility * (1 - 1 / (CALMING_SECONDS * rateHz))));
    }

    private double correct(double error, double information) {
        double weight = information / (1 + information * p[0]);
        double p0 = p[0];
        double p1 = p[1];
        double p2 = p[2];
        cycles += weight * p1 * error;
        slope += weight * p2 * error;
        p[0] -= weight * p0 * p0;
        p[1] -= weight * p0 * p1;
        p[2] -= weight * p0 * p2;
        p[3] -= weight * p1 * p1;
        p[4] -= weight * p1 * p2;
        p[5] -= weight * p2 * p2;
        return weight * p0 * error;
    }

    private void spreadCovariance() {
        double jerk = agility * ORBIT_JERK / (TURN * TURN) / (rateHz * rateHz * rateHz * rateHz * rateHz);
        p[0] += 2 * p[1] + p[2] + p[3] + p[4] + p[5] / 4 + jerk / 20;
        p[1] += p[2] + p[3] + 1.5 * p[4] + p[5] / 2 + jerk / 8;
        p[2] += p[4] + p[5] / 2 + jerk / 6;
        p[3] += 2 * p[4] + p[5] + jerk / 3;
        p[4] += p[5] + jerk / 2;
        p[5] += jerk;
    }

    void save(StateWriter out) {
        out.putDouble(phase).putDouble(cycles).putDouble(slope).putDoubles(p);
        out.putDouble(agility).putDouble(strain);
    }

    void restore(StateReader in) {
        phase = in.getDouble();
        cycles = in.getDouble();
        slope = in.getDouble();
        in.getDoubles(p);
        agility = in.getDouble();
        strain = in.getDouble();
    }
}
