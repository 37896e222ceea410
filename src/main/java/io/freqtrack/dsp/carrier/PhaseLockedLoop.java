package io.freqtrack.dsp.carrier;

import io.freqtrack.dsp.math.Phasor;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * A third-order phase-locked loop, as narrow as the signal's strength demands. It gives the phase as its own plus the
 * quadrature part that is left. That sum is linear in the noise, so unlike an angle it cannot slip from one sample to
 * the next, and to first order it does not depend on the loop's width.
 *
 * <p>A cumulative sum (Page's test) watches the in-phase part, and tells when the loop itself slips or the signal goes.
 * Phases are in cycles, and time is in samples.
 */
public final class PhaseLockedLoop {
    /** The natural frequency in radians, over the signal-to-noise ratio. It leaves 15 degrees of jitter. */
    private static final double RATE_PER_SNR = 0.07;

    private static final double FASTEST_RATE = 0.1;
    /** The levels follow eight times more slowly than the phase. */
    private static final double LEVEL_SHARE_PER_RATE = 1.0 / 8;
    /** Where the slowest loop is this much faster than the signal's strength asks for, it slips all the time. */
    private static final double MOST_EXCESS_RATE = 4;

    private static final double LEAST_VARIANCE = 1e-12;
    // The deficit that ends the lock. Noise alone reaches it about once in exp(12) samples.
    private static final double LEAST_DEFICIT = 8;
    private static final double DEFICIT_PER_VARIANCE = 16;

    private final double slowestRate;
    private final Phasor phasor = new Phasor();
    /** The loop's phase less the mixer's, at the last sample. */
    private double phase;
    /** The step to the next sample. */
    private double advance;

    private double cycles;
    private double slope;
    private double lastError;
    private double amplitude;
    // Of the two parts, in units of the amplitude.
    private double inPhaseVariance;
    private double quadratureVariance;
    /** By how much the in-phase parts have fallen short of half the amplitude, since they last had not. */
    private double deficit;

    /** @param slowestRate the least natural frequency, in radians per sample */
    public PhaseLockedLoop(double slowestRate) {
        this.slowestRate = slowestRate;
    }

    /** Sets the phase less the mixer's at the sample before the next, the step to the next, and that step's change. */
    public void start(double lastPhase, double nextCycles, double newSlope) {
        phase = lastPhase;
        advance = nextCycles;
        cycles = nextCycles;
        slope = newSlope;
        lastError = 0;
        deficit = 0;
    }

    /** Sets the carrier's amplitude, and the variances of the samples' two parts around it. */
    public void setLevels(double newAmplitude, double inPhase, double quadrature) {
        amplitude = newAmplitude;
        inPhaseVariance = inPhase / (amplitude * amplitude) + LEAST_VARIANCE;
        quadratureVariance = quadrature / (amplitude * amplitude) + LEAST_VARIANCE;
    }

    /**
     * Takes a sample, and returns the signal's phase step to it.
     *
     * @param mixerCycles the step that a mixer has already taken out of it
     */
    public double take(double re, double im, double mixerCycles) {
        phase += advance - mixerCycles;
        phase -= Math.rint(phase);
        phasor.set(Phasor.phaseOf(phase));
        // A limiter, so that neither a crash nor a sudden rise multiplies the loop's gain.
        double limit = 2.5 + 3 * Math.sqrt(inPhaseVariance + quadratureVariance);
        double scale = 1 / Math.max(amplitude, Math.sqrt(re * re + im * im) / limit);
        double inPhase = (re * phasor.cos + im * phasor.sin) * scale;
        double quadrature = (im * phasor.cos - re * phasor.sin) * scale;
        deficit = Math.max(0, deficit + 0.5 - inPhase);

        double error = (quadrature / (2 * Math.PI) + 1) - 1;
        double step = advance + error - lastError;
        lastError = error;
        double rate = rate();
        slope += rate * rate * rate * error;
        cycles += slope + 1.1 * rate * rate * error;
        advance = cycles + 2.4 * rate * error;

        double share = LEVEL_SHARE_PER_RATE * rate;
        amplitude += share * amplitude * (inPhase - 1);
        inPhaseVariance += share * ((inPhase - 1) * (inPhase - 1) + LEAST_VARIANCE - inPhaseVariance);
        quadratureVariance += share * (quadrature * quadrature + LEAST_VARIANCE - quadratureVariance);
        return step;
    }

    /** By how much the phase that it gave for the last sample, which is passed again, exceeds that sample's angle. */
    public double excessOver(double re, double im) {
        double inPhase = re * phasor.cos + im * phasor.sin;
        double quadrature = im * phasor.cos - re * phasor.sin;
        return lastError - StrictMath.atan2(quadrature, inPhase) / (2 * Math.PI);
    }

    private double wantedRate() {
        return RATE_PER_SNR / (2 * quadratureVariance);
    }

    private double rate() {
        return Math.max(slowestRate, Math.min(FASTEST_RATE, wantedRate()));
    }

    /** Whether nothing so far speaks against the lock. */
    public boolean isSure() {
        return deficit == 0;
    }

    public boolean hasSlipped() {
        return deficit > LEAST_DEFICIT + DEFICIT_PER_VARIANCE * inPhaseVariance
                || MOST_EXCESS_RATE * wantedRate() < slowestRate;
    }

    /** By how many samples a slip may begin before the last at which the loop was sure. */
    public int marginSamples() {
        return (int) (1 / rate() + 6 * inPhaseVariance);
    }

    /** The smoothed phase step to the next sample. */
    public double cycles() {
        return cycles;
    }

    public double slope() {
        return slope;
    }

    public double amplitude() {
        return amplitude;
    }

    public void save(StateWriter out) {
        out.putDouble(phase)
                .putDouble(advance)
                .putDouble(cycles)
                .putDouble(slope)
                .putDouble(lastError);
        out.putDouble(amplitude)
                .putDouble(inPhaseVariance)
                .putDouble(quadratureVariance)
                .putDouble(deficit);
    }

    public void restore(StateReader in) {
        phase = in.getDouble();
        advance = in.getDouble();
        cycles = in.getDouble();
        slope = in.getDouble();
        lastError = in.getDouble();
        amplitude = in.getDouble();
        inPhaseVariance = in.getDouble();
        quadratureVariance = in.getDouble();
        deficit = in.getDouble();
    }
}
