package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** Measures the phase and the power of one window's samples. Frequencies are in cycles per sample, or NaN. */
public final class WindowMeter {
    private final PhaseCounter counter = new PhaseCounter();
    private final PhaseFit fit;
    private final PhaseNoiseMeter phaseNoise = new PhaseNoiseMeter();

    /** The next sample lies {@code runStart + runSamples} samples after the window's middle. */
    private double runStart;

    private long runSamples;
    private double firstTime = Double.POSITIVE_INFINITY;
    private double lastTime = Double.NEGATIVE_INFINITY;

    private long samples;
    private long heldSamples;
    private long flippingSamples;
    private double energy;
    private double heldEnergy;
    /** The place in the band, summed with the weights of {@link #heldEnergy}. */
    private double heldBandCycles;

    public WindowMeter(double windowSamples) {
        fit = new PhaseFit(windowSamples);
    }

    /** The next sample lies this many samples after the window's middle, and does not follow the last. */
    public void beginRun(double time) {
        runStart = time;
        runSamples = 0;
        counter.spoil();
        fit.beginSegment();
    }

    /** Follows {@link #beginRun}, where the window's start lies this share of a step before the first of these samples. */
    public void startCounter(PhaseSteps steps, double share) {
        if (steps.held[0] && (steps.tied[0] || share == 0)) {
            counter.start(share, steps.cycles[0]);
        }
    }

    public void add(PhaseSteps steps, int count) {
        for (int i = 0; i < count; i++) {
            if (runSamples > 0) {
                counter.add(steps.cycles[i]);
                if (!steps.tied[i]) {
                    counter.spoil();
                    fit.beginSegment();
                }
            }
            double time = runStart + (double) runSamples++;
            if (steps.weights[i] > 0) {
                fit.add(time, counter.phase(), steps.weights[i]);
            }
            phaseNoise.add(steps.cycles[i], steps.tracked[i]);
            energy += steps.powers[i];
            if (steps.held[i]) {
                heldSamples++;
                heldEnergy += steps.powers[i];
                heldBandCycles += steps.powers[i] * steps.bandCycles[i];
            }
            flippingSamples += steps.flipping[i] ? 1 : 0;
        }
        firstTime = Math.min(firstTime, runStart);
        lastTime = runStart + (double) (runSamples - 1);
        samples += count;
    }

    /** Takes samples whose phase tells nothing, but whose power counts. */
    public void addPower(double[] re, double[] im, int count) {
        for (int i = 0; i < count; i++) {
            energy += re[i] * re[i] + im[i] * im[i];
        }
        samples += count;
    }

    /** The mean frequency, where the window's end lies this share of a step before the first of these later samples. */
    public double counterCycles(PhaseSteps later, double share) {
        return later.tied[0] && !isFlipping() ? counter.cyclesUpTo(1 - share, later.cycles[0]) : Double.NaN;
    }

    /**
     * The fit at the window's middle. There is none unless samples lie on both sides of it.
     *
     * @param density the noise's density at the signal, over that of white noise of the same power
     * @param knownSnr the signal's power over the noise's in a band as wide as the rate, where it is known; else NaN. A
     *     filter that is slower than the window leaves no residual to tell the error by
     */
    public Fit fit(double density, double knownSnr) {
        boolean told = hasCarrier() && !isFlipping() && firstTime <= 0 && lastTime >= 0;
        double leastVariance = meanPower() / (8 * Math.PI * Math.PI * knownSnr);
        return told ? fit.atTimeZero(density, leastVariance) : Fit.NONE;
    }

    /** True where most of the energy came while the phase was held. */
    public boolean hasCarrier() {
        return heldEnergy > energy / 2;
    }

    /** True where the phase was lost nearly all the time. */
    public boolean isNoise() {
        return heldSamples < samples / 16;
    }

    /** True where the signal is keyed in phase, and so has no carrier. */
    public boolean isFlipping() {
        return flippingSamples > samples / 4;
    }

    /** Where in the front end's band the carrier lay; NaN without one. */
    public double bandCycles() {
        return hasCarrier() ? heldBandCycles / heldEnergy : Double.NaN;
    }

    /** True where a phase-locked loop gave most of the phase. The samples' spectrum then lacks half of the noise. */
    public boolean isTracked() {
        return phaseNoise.terms() > samples / 2;
    }

    /** The signal's power over the noise's while that loop gave the phase, or NaN. */
    public double trackedSnr(NoiseCorrelation noise) {
        return phaseNoise.snr(noise);
    }

    /** Of signal and noise together. */
    public double meanPower() {
        return energy / (double) samples;
    }

    public long samples() {
        return samples;
    }

    public void save(StateWriter out) {
        counter.save(out);
        fit.save(out);
        phaseNoise.save(out);
        out.putDouble(runStart).putLong(runSamples).putDouble(firstTime).putDouble(lastTime);
        out.putLong(samples).putLong(heldSamples).putLong(flippingSamples);
        out.putDouble(energy).putDouble(heldEnergy).putDouble(heldBandCycles);
    }

    public void restore(StateReader in) {
        counter.restore(in);
        fit.restore(in);
        phaseNoise.restore(in);
        runStart = in.getDouble();
        runSamples = in.getLong();
        firstTime = in.getDouble();
        lastTime = in.getDouble();
        samples = in.getLong();
        heldSamples = in.getLong();
        flippingSamples = in.getLong();
        energy = in.getDouble();
        heldEnergy = in.getDouble();
        heldBandCycles = in.getDouble();
    }
}
