package io.freqtrack.dsp.measure;

import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * The M2M4 estimator: it measures the signal-to-noise ratio blindly, from the second and fourth moments of {@code |x|}.
 * That takes a signal of constant magnitude, so the meter also checks that the power varies from sample to sample as
 * noise alone would make it. Fading, keying, a second tone or noise of another colour fail that check. Filtered PSK can
 * pass it, but its power dips at each jump of the phase, whereas noise skews the power upwards: that is a second check.
 */
public final class SnrMeter {
    private static final int MIN_SAMPLES = 64;
    /** The relative standard deviation of a ratio that is still reported: about 0.8 dB. */
    private static final double MAX_UNCERTAINTY = 0.2;
    /** By how much the power's correlation may differ from noise's, besides chance. */
    private static final double CORRELATION_TOLERANCE = 0.1;

    /** By how much the power's skewness may fall short of noise's, besides chance. */
    private static final double SKEWNESS_TOLERANCE = 0.3;

    private long count;
    /** The first power. The sums are of the differences from it, so that a high ratio is not lost in rounding. */
    private double pivot;

    private double sum;
    private double sumOfSquares;
    /** NaN in a meter from format 1, which then passes that check. */
    private double sumOfCubes;

    private double sumOfNeighbours;
    private double previous;

    public void add(double[] re, double[] im, int from, int to) {
        if (count == 0 && from < to) {
            pivot = re[from] * re[from] + im[from] * im[from];
        }
        double pivot = this.pivot;
        double sum = this.sum;
        double sumOfSquares = this.sumOfSquares;
        double sumOfCubes = this.sumOfCubes;
        double sumOfNeighbours = this.sumOfNeighbours;
        double previous = this.previous;
        for (int i = from; i < to; i++) {
            double deviation = re[i] * re[i] + im[i] * im[i] - pivot;
            sum += deviation;
            sumOfSquares += deviation * deviation;
            sumOfCubes += deviation * deviation * deviation;
            sumOfNeighbours += deviation * previous;
            previous = deviation;
        }
        this.sum = sum;
        this.sumOfSquares = sumOfSquares;
        this.sumOfCubes = sumOfCubes;
        this.sumOfNeighbours = sumOfNeighbours;
        this.previous = previous;
        count += to - from;
    }

    /** False while there are too few samples to tell anything. */
    public boolean hasEnough() {
        return count >= MIN_SAMPLES;
    }

    /** The signal's power over the noise's, or NaN where it cannot be told. */
    public double snr(NoiseCorrelation noise, double toneCycles) {
        if (!hasEnough()) {
            return Double.NaN;
        }
        double shift = sum / count;
        double power = pivot + shift;
        double variance = sumOfSquares / count - shift * shift;
        double signal = Math.sqrt(power * power - variance);
        double snr = signal * (power + signal) / variance;

        double chance = Math.sqrt(noise.samplesPerIndependent() / count);
        // Noise alone gives (signal/power)² a standard deviation of 2·chance.
        boolean aboveNoise = signal * signal > Math.min(0.8, 10 * chance) * power * power;
        double uncertainty = chance * Math.sqrt(2 + (8 + (10 + (4 + 1 / snr) / snr) / snr) / snr);

        double neighbour = noise.correlation(1);
        double expected =
                neighbour * (2 * snr * StrictMath.cos(noise.detuningRadians(toneCycles)) + neighbour) / (2 * snr + 1);
        // The first deviation is 0 and the last has no successor; the terms in `previous` make up for those ends.
        double seen = ((sumOfNeighbours + shift * previous) / count - shift * shift * (1 + 1.0 / count)) / variance;
        boolean steady = Math.abs(seen - expected) < CORRELATION_TOLERANCE + 3 * chance;

        double third = sumOfCubes / count - shift * (3 * variance + shift * shift);
        double skewness = third / (variance * Math.sqrt(variance));
        double noiseSkewness = (6 * snr + 2) / ((2 * snr + 1) * Math.sqrt(2 * snr + 1));
        // Gaussian values give a skewness a standard deviation of √6·chance.
        boolean dips = skewness < noiseSkewness - SKEWNESS_TOLERANCE - 10 * chance;

        boolean told = variance > 0 && aboveNoise && steady && !dips && uncertainty <= MAX_UNCERTAINTY;
        return told ? snr : Double.NaN;
    }

    public void save(StateWriter out) {
        out.putLong(count).putDouble(pivot).putDouble(sum).putDouble(sumOfSquares);
        out.putDouble(sumOfNeighbours).putDouble(previous).putDouble(sumOfCubes);
    }

    public static SnrMeter restore(StateReader in) {
        SnrMeter meter = new SnrMeter();
        meter.count = in.getLong();
        meter.pivot = in.getDouble();
        meter.sum = in.getDouble();
        meter.sumOfSquares = in.getDouble();
        meter.sumOfNeighbours = in.getDouble();
        meter.previous = in.getDouble();
        meter.sumOfCubes = in.format() == StateFormat.FIRST ? Double.NaN : in.getDouble();
        return meter;
    }
}
