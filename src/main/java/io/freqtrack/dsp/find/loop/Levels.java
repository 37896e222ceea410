package io.freqtrack.dsp.find.loop;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** The running amplitude and noise of a carrier that a loop holds on the real axis. */
final class Levels {
    private static final double MEMORY_SECONDS = 1;
    private static final double CLEAR_SNR = 12;
    /** Stands in for the noise of a signal that has none. */
    private static final double LEAST_NOISE = 1e-14;

    private final double rateHz;
    private double amplitude;
    /** The variance of the real part: half the noise, and whatever keying and fading add. */
    private double spread;

    private double noise;
    private double previousIm;

    Levels(double rateHz, double amplitude, double spread, double noise) {
        this.rateHz = rateHz;
        this.amplitude = amplitude;
        this.noise = noise;
        this.spread = spread;
    }

    /** The levels in the samples that were fitted, once averaged into steps. */
    static Levels of(SweepFit fit, double[] re, double[] im, int count, int samplesPerStep, double stepHz) {
        double[] mixedRe = re.clone();
        double[] mixedIm = im.clone();
        fit.course().mixDown(mixedRe, mixedIm, count, 0);
        int steps = count / samplesPerStep;
        double spread = 0;
        double noise = 0;
        double before = 0;
        for (int step = 0; step < steps; step++) {
            double deviation = -fit.amplitude();
            double quadrature = 0;
            for (int i = step * samplesPerStep; i < (step + 1) * samplesPerStep; i++) {
                deviation += mixedRe[i] / samplesPerStep;
                quadrature += mixedIm[i] / samplesPerStep;
            }
            spread += deviation * deviation / steps;
            noise += (quadrature - before) * (quadrature - before) / steps;
            before = quadrature;
        }
        return new Levels(stepHz, fit.amplitude(), spread, noise);
    }

    void add(double re, double im) {
        double gain = 1 / (MEMORY_SECONDS * rateHz);
        double deviation = re - amplitude;
        amplitude += gain * deviation;
        spread += gain * (deviation * deviation - spread);
        // A difference of the quadrature part sees neither keying nor a slow error of phase. A crash is clipped.
        double difference = im - previousIm;
        noise += gain * (Math.min(difference * difference, 16 * noise()) - noise);
        previousIm = im;
    }

    /** The mean, pauses included. */
    double amplitude() {
        return amplitude;
    }

    double power() {
        return amplitude * amplitude + swing();
    }

    /** The variance of one complex sample. */
    double noise() {
        return Math.max(noise, LEAST_NOISE * amplitude * amplitude + Double.MIN_NORMAL);
    }

    /** Whether a sample's angle can be believed: it is well over the noise, and no filter's ringing after a key-up. */
    boolean isClear(double re, double im) {
        return re * re + im * im > Math.max(CLEAR_SNR * noise(), 0.05 * amplitude * amplitude);
    }

    /** The carrier's power over the noise density, in Hz. */
    double cn0() {
        return amplitude * amplitude / noise() * rateHz;
    }

    /** The same for the power while a keyed carrier is on. */
    double keyedCn0() {
        double on = amplitude + swing() / amplitude;
        return on * on / noise() * rateHz;
    }

    /** The amplitude that a carrier of this strength would have. */
    double amplitudeAt(double cn0) {
        return Math.sqrt(cn0 * noise() / rateHz);
    }

    /** The best guess of the amplitude in one sample: the mean if it is steady, the sample's own if it is keyed. */
    double amplitudeIn(double re) {
        return Math.max(0, amplitude + (re - amplitude) * swing() / (swing() + noise() / 2));
    }

    /** The amplitude's own variance, less a margin for the error in measuring the noise. */
    private double swing() {
        return Math.max(0, spread - 0.7 * noise());
    }

    void save(StateWriter out) {
        out.putDouble(amplitude).putDouble(spread).putDouble(noise).putDouble(previousIm);
    }

    void restore(StateReader in) {
        amplitude = in.getDouble();
        spread = in.getDouble();
        noise = in.getDouble();
        previousIm = in.getDouble();
    }
}
