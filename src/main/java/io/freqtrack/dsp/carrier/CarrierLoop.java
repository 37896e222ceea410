package io.freqtrack.dsp.carrier;

import io.freqtrack.dsp.ddc.Decimator;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A mixer and a decimator in a second-order frequency-locked loop, which keeps a signal in the middle of the passband,
 * with no lag on a steady sweep. The loop only steers. Each output comes with the mixer's phase step as it shows
 * through the filter, and an estimate that adds it back does not depend on where the mixer went.
 *
 * <p>While the signal pauses, or is too faint for this loop, the mixer coasts along the sweep or is guided from outside.
 */
public final class CarrierLoop {
    /** Takes the loop's outputs. */
    public interface Outputs {
        /** A sample is {@code faint} if the signal is absent from it, for all that its power tells. */
        void take(double re, double im, double tunedCycles, boolean faint);
    }

    /** Per output sample: as fast as the decimator's delay allows without much overshoot. */
    private static final double GAIN = 1.0 / 24;
    /** Critical damping. */
    private static final double SWEEP_GAIN = GAIN * GAIN / 4;
    /** Slow enough for a guide that speaks once in 64 outputs. */
    private static final double GUIDE_GAIN = 1.0 / 128;

    private static final double MEAN_SWEEP_SHARE = 1.0 / 128;
    /** After so many faint outputs the mean sweep is used: FSK and noise throw the momentary one about. */
    private static final int PAUSE_OUTPUTS = 8;

    private static final int LEAST_FACTOR_FOR_LANES = 16;
    private static final double[] UNFILTERED_WEIGHTS = {0, 1};

    private final int factor;
    private final @Nullable Decimator decimator;
    private final double[] stepWeights;
    /** The mixer's frequency in cycles per output sample, never wrapped: this interval's, then the earlier ones'. */
    private final double[] advances;

    private final Oscillator oscillator;
    private final KeyingDetector keying = new KeyingDetector();
    private boolean steering;
    private double sweep;
    private double meanSweep;
    private double lastRe;
    private double lastIm;
    private int faintOutputs;
    private int takenOfInterval;
    private long outputs;

    /** Begins at this frequency and slope, per input sample, and steers. */
    public CarrierLoop(int factor, double cycles, double slope) {
        this.factor = factor;
        decimator = factor == 1 ? null : new Decimator(factor);
        stepWeights =
                decimator == null ? UNFILTERED_WEIGHTS : decimator.design().phaseStepWeights();
        advances = new double[stepWeights.length];
        Arrays.fill(advances, cycles * factor);
        oscillator = new Oscillator(factor >= LEAST_FACTOR_FOR_LANES);
        oscillator.start(cycles());
        keying.start(0);
        sweep = slope * factor * factor;
        meanSweep = sweep;
        steering = true;
    }

    /** The mixer's frequency, per input sample. */
    public double cycles() {
        return advances[0] / factor;
    }

    /** The frequency's mean change from one output to the next, in cycles per output sample. */
    public double meanSweep() {
        return meanSweep;
    }

    /** Whether the signal is strong enough for its pauses to be told. */
    public boolean isStrong() {
        return keying.isStrong();
    }

    /** The mean power of the outputs, pauses left out. */
    public double power() {
        return keying.signalPower();
    }

    /** From now on the loop follows what it sees. */
    public void steer() {
        steering = true;
    }

    /** From now on the mixer keeps to the mean sweep. */
    public void coast() {
        steering = false;
        sweep = meanSweep;
    }

    /** Moves the mixer gently towards this frequency and sweep, both per output sample. */
    public void guide(double advance, double newSweep) {
        steering = false;
        meanSweep = newSweep;
        sweep = newSweep + GUIDE_GAIN * (advance - advances[0]);
    }

    /** Takes the samples from {@code from} up to {@code to}, and spoils them. */
    public void process(double[] re, double[] im, int from, int to, Outputs sink) {
        int next = from;
        while (next < to) {
            int end = Math.min(to, next + factor - takenOfInterval);
            oscillator.mix(re, im, next, end);
            if (decimator != null) {
                decimator.process(re, im, next, end, next);
            }
            takenOfInterval += end - next;
            if (takenOfInterval == factor) {
                takenOfInterval = 0;
                double step = phaseStep();
                retune(re[next], im[next]);
                sink.take(re[next], im[next], step, faintOutputs > 0);
            }
            next = end;
        }
    }

    private double phaseStep() {
        double behind = 0;
        for (int k = 1; k < advances.length; k++) {
            behind += stepWeights[k] * (advances[k] - advances[0]);
        }
        return advances[0] + behind;
    }

    private void retune(double re, double im) {
        double power = re * re + im * im;
        boolean afterFaint = faintOutputs > 0;
        faintOutputs = keying.isFaint(power, outputs) ? Math.min(faintOutputs + 1, PAUSE_OUTPUTS) : 0;
        boolean present = steering && !afterFaint && faintOutputs == 0;

        // The sine of the phase step, so that neither the level nor a wild sample can throw the loop.
        double scale = Math.sqrt(power * (lastRe * lastRe + lastIm * lastIm));
        boolean measurable = outputs++ > Decimator.PARTIAL_OUTPUTS && scale > 0 && present;
        double error = measurable ? (im * lastRe - re * lastIm) / (2 * Math.PI * scale) : 0;
        lastRe = re;
        lastIm = im;
        // On an exact tone the error dies away for ever. Rounding it ends that before it turns subnormal.
        error = (error + 1) - 1;
        sweep += SWEEP_GAIN * error;
        if (present) {
            meanSweep += MEAN_SWEEP_SHARE * ((sweep - meanSweep + 1) - 1);
        } else if (steering && faintOutputs == PAUSE_OUTPUTS) {
            sweep = meanSweep;
        }
        System.arraycopy(advances, 0, advances, 1, advances.length - 1);
        advances[0] += sweep + GAIN * error;
        oscillator.tune(cycles());
    }

    public void save(StateWriter out) {
        oscillator.save(out.putDoubles(advances));
        out.putDouble(sweep).putDouble(lastRe).putDouble(lastIm);
        keying.save(out.putDouble(meanSweep).putBoolean(steering));
        out.putInt(faintOutputs).putInt(takenOfInterval).putLong(outputs);
        if (decimator != null) {
            decimator.save(out);
        }
    }

    public void restore(StateReader in) {
        in.getDoubles(advances);
        oscillator.restore(in, cycles());
        sweep = in.getDouble();
        lastRe = in.getDouble();
        lastIm = in.getDouble();
        if (in.format() == StateFormat.FIRST) {
            meanSweep = sweep;
            keying.start(in.getDouble());
        } else {
            meanSweep = in.getDouble();
            steering = in.getBoolean();
            keying.restore(in);
        }
        faintOutputs = in.getInt();
        takenOfInterval = in.getInt();
        outputs = in.getLong();
        if (decimator != null) {
            decimator.restore(in);
        }
    }
}
