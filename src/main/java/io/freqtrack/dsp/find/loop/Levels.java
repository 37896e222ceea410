package io.freqtrack.dsp.find.loop;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** The running amplitude and noise of a carrier that a loop holds on the real axis. */
final class Levels {
    private static final double MEMORY_SECONDS = 1;
    private static final double CLEAR_SNR = 12;
    private static final double RECENT_SNR = 20;
    /** Under this share of its amplitude the carrier counts as off. */
    private static final double ABSENT = 0.4;
    /** A step counts for no more than so many times the noise. */
    private static final double CRASH = 16;
    /** Stands in for the noise of a signal that has none. */
    private static final double LEAST_NOISE = 1e-14;

    /** In noise alone, magnitudes differ by less than quadrature parts do. */
    private static final double MAGNITUDE_ALLOWANCE = 3;

    private final double rateHz;
    private double amplitude;
    /** The variance of the real part: half the noise, and whatever keying and fading add. */
    private double spread;
    // Two measures of the noise, from the difference between steps. Keying does not move the quadrature part, and an
    // error of phase does not move the magnitude.
    private double quadratureNoise;
    private double magnitudeNoise;
    // The mean of the last few steps, over just enough of them to stand clear of the noise, and that noise's share.
    private double recentRe;
    private double recentIm;
    private double recentGain = 1;
    private double previousIm;
    private double previousMagnitude;

    Levels(double rateHz) {
        this.rateHz = rateHz;
    }

    /** Starts from the samples that were fitted, once averaged into steps. */
    void start(SweepFit fit, double[] re, double[] im, int count, int samplesPerStep) {
        double[] mixedRe = re.clone();
        double[] mixedIm = im.clone();
        fit.course().mixDown(mixedRe, mixedIm, count, 0);
        amplitude = fit.amplitude();
        recentRe = amplitude;
        int first = fit.onset().sure();
        for (int step = 0; first + samplesPerStep <= count; step++, first += samplesPerStep) {
            double x = 0;
            double y = 0;
            for (int i = first; i < first + samplesPerStep; i++) {
                x += mixedRe[i] / samplesPerStep;
                y += mixedIm[i] / samplesPerStep;
            }
            spread += ((x - amplitude) * (x - amplitude) - spread) / (step + 1);
            addNoise(x, y, step == 0 ? 0 : 1.0 / step, Double.MAX_VALUE);
        }
    }

    /** Takes a step into the recent mean alone. */
    void glance(double re, double im) {
        double snr = keyedCn0() / rateHz;
        recentGain = Math.min(1, 2 * snr / (RECENT_SNR + snr));
        recentRe += recentGain * (re - recentRe);
        recentIm += recentGain * (im - recentIm);
    }

    /** Whether a carrier has just been there, more than a quarter turn from where the loop has it. */
    boolean isOutOfPhase() {
        return recentRe < -0.2 * Math.abs(recentIm)
                && isClear(recentRe, recentIm, 0.75 * recentGain / (2 - recentGain));
    }

    /** Takes a step. In a pause it tells only of the noise. */
    void add(double re, double im, boolean paused) {
        double gain = 1 / (MEMORY_SECONDS * rateHz);
        if (!paused) {
            double deviation = re - amplitude;
            amplitude += gain * deviation;
            spread += gain * (deviation * deviation - spread);
        }
        addNoise(re, im, gain, CRASH * noise());
    }

    private void addNoise(double re, double im, double gain, double most) {
        double magnitude = Math.sqrt(re * re + im * im);
        double across = im - previousIm;
        double along = magnitude - previousMagnitude;
        quadratureNoise += gain * (Math.min(across * across, most) - quadratureNoise);
        magnitudeNoise += gain * (Math.min(along * along, most) - magnitudeNoise);
        previousIm = im;
        previousMagnitude = magnitude;
    }

    /** The mean, with the shortest pauses included. */
    double amplitude() {
        return amplitude;
    }

    double power() {
        return amplitude * amplitude + swing();
    }

    /** The variance of one complex sample. */
    double noise() {
        double noise = Math.min(quadratureNoise, MAGNITUDE_ALLOWANCE * magnitudeNoise);
        return Math.max(noise, LEAST_NOISE * amplitude * amplitude + Double.MIN_NORMAL);
    }

    /** Whether a sample's angle can be believed: it is well over the noise, and no filter's ringing after a key-up. */
    boolean isClear(double re, double im) {
        return isClear(re, im, 1);
    }

    private boolean isClear(double re, double im, double shareOfNoise) {
        return re * re + im * im > Math.max(CLEAR_SNR * shareOfNoise * noise(), 0.05 * amplitude * amplitude);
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
        double guess = amplitude + (re - amplitude) * swing() / (swing() + noise() / 2);
        // Noise that is taken for a weak carrier would steer the loop through a pause.
        double least = ABSENT * amplitude;
        return guess < least || recentRe * recentRe + recentIm * recentIm < least * least ? 0 : guess;
    }

    /** The amplitude's own variance, less a margin for the error in measuring the noise. */
    private double swing() {
        return Math.max(0, spread - 0.7 * noise());
    }

    void save(StateWriter out) {
        out.putDouble(amplitude).putDouble(spread).putDouble(quadratureNoise).putDouble(magnitudeNoise);
        out.putDouble(recentRe).putDouble(recentIm).putDouble(previousIm).putDouble(previousMagnitude);
    }

    void restore(StateReader in) {
        amplitude = in.getDouble();
        spread = in.getDouble();
        quadratureNoise = in.getDouble();
        magnitudeNoise = in.getDouble();
        recentRe = in.getDouble();
        recentIm = in.getDouble();
        previousIm = in.getDouble();
        previousMagnitude = in.getDouble();
    }
}
