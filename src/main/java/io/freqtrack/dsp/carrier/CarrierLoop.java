package io.freqtrack.dsp.carrier;

import io.freqtrack.dsp.ddc.Decimator;
import io.freqtrack.dsp.math.Phasor;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A mixer and a decimator in a second-order frequency-locked loop, which keeps a signal in the middle of the passband,
 * with no lag on a steady sweep. The loop only steers. Each output comes with the mixer's phase step as it shows
 * through the filter, and an estimate that adds it back does not depend on where the mixer went.
 */
public final class CarrierLoop {
    /** Per output sample: as fast as the decimator's delay allows without much overshoot. */
    private static final double GAIN = 1.0 / 24;
    /** Critical damping. */
    private static final double SWEEP_GAIN = GAIN * GAIN / 4;

    private static final double[] UNFILTERED_WEIGHTS = {0, 1};
    /** A sudden fall by 40 dB leaves only what leaks through the stop band, which can look like a signal. */
    private static final double FAINT_POWER = 1e-4;

    private static final int FAINT_OUTPUTS = 8;
    private static final double POWER_SHARE = 1.0 / 64;

    private final int factor;
    private final @Nullable Decimator decimator;
    private final double[] stepWeights;
    /** The mixer's frequency in cycles per output sample, never wrapped: this interval's, then the earlier ones'. */
    private final double[] advances;

    private final Phasor oscillator = new Phasor();
    private final Phasor turn = new Phasor();
    private double sweep;
    private double lastRe;
    private double lastIm;
    private double meanPower;
    private int faintOutputs;
    private int takenOfInterval;
    private long outputs;

    public CarrierLoop(int factor) {
        this.factor = factor;
        decimator = factor == 1 ? null : new Decimator(factor);
        stepWeights =
                decimator == null ? UNFILTERED_WEIGHTS : decimator.design().phaseStepWeights();
        advances = new double[stepWeights.length];
    }

    /** Begins afresh at this frequency, in cycles per input sample. */
    public void start(double cycles) {
        if (decimator != null) {
            decimator.reset();
        }
        Arrays.fill(advances, cycles * factor);
        oscillator.set(0);
        setTurn();
        sweep = 0;
        lastRe = 0;
        lastIm = 0;
        meanPower = 0;
        faintOutputs = 0;
        takenOfInterval = 0;
        outputs = 0;
    }

    /** The mixer's frequency, per input sample. */
    public double cycles() {
        return advances[0] / factor;
    }

    public long outputs() {
        return outputs;
    }

    public boolean signalVanished() {
        return faintOutputs >= FAINT_OUTPUTS;
    }

    /**
     * Takes the samples from {@code from} up to {@code to}, and writes the outputs from index 0 of the same arrays.
     *
     * @return how many outputs there are
     */
    public int process(double[] re, double[] im, int from, int to, double[] tunedCycles) {
        int written = 0;
        int next = from;
        while (next < to) {
            int end = Math.min(to, next + factor - takenOfInterval);
            mix(re, im, next, end);
            if (decimator == null) {
                re[written] = re[next];
                im[written] = im[next];
            } else {
                decimator.process(re, im, next, end, written);
            }
            takenOfInterval += end - next;
            next = end;
            if (takenOfInterval == factor) {
                takenOfInterval = 0;
                tunedCycles[written] = phaseStep();
                steer(re[written], im[written]);
                written++;
            }
        }
        return written;
    }

    // Only the oscillator's frequency matters, so its phase may gather rounding errors.
    private void mix(double[] re, double[] im, int from, int to) {
        double cos = oscillator.cos;
        double sin = oscillator.sin;
        double turnCos = turn.cos;
        double turnSin = turn.sin;
        for (int i = from; i < to; i++) {
            double x = re[i];
            re[i] = x * cos - im[i] * sin;
            im[i] = x * sin + im[i] * cos;
            double turned = cos * turnCos - sin * turnSin;
            sin = cos * turnSin + sin * turnCos;
            cos = turned;
        }
        oscillator.cos = cos;
        oscillator.sin = sin;
    }

    private double phaseStep() {
        double behind = 0;
        for (int k = 1; k < advances.length; k++) {
            behind += stepWeights[k] * (advances[k] - advances[0]);
        }
        return advances[0] + behind;
    }

    private void steer(double re, double im) {
        double power = re * re + im * im;
        if (!signalVanished()) {
            faintOutputs = decimator != null && power < FAINT_POWER * meanPower ? faintOutputs + 1 : 0;
        }
        meanPower += POWER_SHARE * (power - meanPower);

        // The sine of the phase step, so that neither the level nor a wild sample can throw the loop.
        double scale = Math.sqrt(power * (lastRe * lastRe + lastIm * lastIm));
        boolean measurable = outputs++ > Decimator.PARTIAL_OUTPUTS && scale > 0;
        double error = measurable ? (im * lastRe - re * lastIm) / (2 * Math.PI * scale) : 0;
        lastRe = re;
        lastIm = im;
        // On an exact tone the error dies away for ever. Rounding it ends that before it turns subnormal.
        error = (error + 1) - 1;
        sweep += SWEEP_GAIN * error;
        System.arraycopy(advances, 0, advances, 1, advances.length - 1);
        advances[0] += sweep + GAIN * error;
        setTurn();

        double toUnit = 1.5 - 0.5 * (oscillator.cos * oscillator.cos + oscillator.sin * oscillator.sin);
        oscillator.cos *= toUnit;
        oscillator.sin *= toUnit;
    }

    private void setTurn() {
        turn.set(Phasor.phaseOf(-cycles()));
    }

    public void save(StateWriter out) {
        out.putDoubles(advances).putDouble(oscillator.cos).putDouble(oscillator.sin);
        out.putDouble(sweep).putDouble(lastRe).putDouble(lastIm).putDouble(meanPower);
        out.putInt(faintOutputs).putInt(takenOfInterval).putLong(outputs);
        if (decimator != null) {
            decimator.save(out);
        }
    }

    public void restore(StateReader in) {
        in.getDoubles(advances);
        oscillator.cos = in.getDouble();
        oscillator.sin = in.getDouble();
        sweep = in.getDouble();
        lastRe = in.getDouble();
        lastIm = in.getDouble();
        meanPower = in.getDouble();
        faintOutputs = in.getInt();
        takenOfInterval = in.getInt();
        outputs = in.getLong();
        if (decimator != null) {
            decimator.restore(in);
        }
        setTurn();
    }
}
