package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** Follows a signal's power, which says how far each sample's phase can be trusted. */
final class Envelope {
    private static final int MEAN_SAMPLES = 64;
    private static final double RECENT_GAIN = 1.0 / 4;
    /** Of the mean power. Noise can carry such a sample round the origin in small steps. */
    private static final double FAINT = 0.1;
    /** Keeps a zero from dividing. */
    private static final double NEARLY_ZERO = 1e-150;

    private int samples;
    private double power;
    private double recentPower;
    private double meanPower;
    /** The relative change of the magnitude from one sample to the next. Noise moves the phase by as many radians. */
    private double roughness;

    private double meanRoughness;

    void reset() {
        samples = 0;
    }

    void add(double newPower) {
        double next = newPower + NEARLY_ZERO;
        if (samples == 0) {
            power = recentPower = meanPower = next;
            meanRoughness = 0;
        }
        samples = Math.min(MEAN_SAMPLES, samples + 1);
        double gain = 1.0 / samples;
        roughness = Math.abs(next - power) / (next + power);
        power = next;
        meanRoughness += gain * (roughness + NEARLY_ZERO - meanRoughness);
        recentPower += RECENT_GAIN * (power - recentPower);
        meanPower += gain * (power - meanPower);
    }

    double recentPower() {
        return recentPower;
    }

    double meanPower() {
        return meanPower;
    }

    boolean isFaint() {
        return power < FAINT * meanPower;
    }

    /** The sample's share of the mean power, up to 1. */
    double strength() {
        return power < meanPower ? power / meanPower : 1;
    }

    /** How far noise may have moved the last step: six standard deviations, from a hundredth to a quarter of a cycle. */
    double stepMarginCycles() {
        return Math.min(0.25, 0.01 + 1.2 * Math.max(roughness, meanRoughness));
    }

    /** The likeliest fit weighs a phase by the sample's magnitude times the signal's. A crash must not outweigh all. */
    double weight() {
        return Math.min(Math.sqrt(power * recentPower), 3 * meanPower);
    }

    void save(StateWriter out) {
        out.putInt(samples)
                .putDouble(power)
                .putDouble(recentPower)
                .putDouble(meanPower)
                .putDouble(meanRoughness);
    }

    void restore(StateReader in) {
        samples = in.getInt();
        power = in.getDouble();
        recentPower = in.getDouble();
        meanPower = in.getDouble();
        meanRoughness = in.getDouble();
    }
}
