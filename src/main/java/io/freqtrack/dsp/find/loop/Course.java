package io.freqtrack.dsp.find.loop;

import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.math.Phasor;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * The phase of a linear sweep, as it is at the sample position {@code at}.
 *
 * @param phase in cycles
 * @param cycles the frequency, per sample; it may lie far outside ±1/2, where the samples are of a band's alias
 * @param slope the frequency's change per sample
 */
public record Course(double at, double phase, double cycles, double slope) {
    public double cyclesAt(double position) {
        return cycles + slope * (position - at);
    }

    public double phaseAt(double position) {
        double time = position - at;
        return Cycles.wrap(phase + time * (cycles + 0.5 * slope * time));
    }

    /** The sweep whose phase is the sum of both, told at the other's position. */
    public Course plus(Course other) {
        return new Course(
                other.at, phaseAt(other.at) + other.phase, cyclesAt(other.at) + other.cycles, slope + other.slope);
    }

    /** The same sweep where positions are counted from {@code samples} earlier. */
    public Course delayed(double samples) {
        return new Course(at + samples, phase, cycles, slope);
    }

    /** The sweep's image at negative frequencies. */
    public Course mirrored() {
        return new Course(at, -phase, -cycles, -slope);
    }

    /** Takes this phase out of {@code count} samples, the first of which is at position {@code first}. */
    public void mixDown(double[] re, double[] im, int count, double first) {
        Oscillator oscillator = new Oscillator(this, first);
        for (int i = 0; i < count; i++, oscillator.advance()) {
            double x = re[i];
            re[i] = x * oscillator.re + im[i] * oscillator.im;
            im[i] = im[i] * oscillator.re - x * oscillator.im;
        }
    }

    /** Adds a carrier of this phase to the samples. */
    public void addTo(double[] re, double[] im, int count, double first, double amplitude) {
        Oscillator oscillator = new Oscillator(this, first);
        for (int i = 0; i < count; i++, oscillator.advance()) {
            re[i] += amplitude * oscillator.re;
            im[i] += amplitude * oscillator.im;
        }
    }

    public void save(StateWriter out) {
        out.putDouble(at).putDouble(phase).putDouble(cycles).putDouble(slope);
    }

    public static Course restore(StateReader in) {
        return new Course(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
    }

    /** Two rotations a sample in place of a sine and a cosine. It drifts by 1e-9 in a few thousand samples. */
    private static final class Oscillator {
        private final Phasor step;
        private final Phasor bend;
        double re;
        double im;

        Oscillator(Course course, double first) {
            step = new Phasor().set(Phasor.phaseOf(course.phaseAt(first)));
            re = step.cos;
            im = step.sin;
            step.set(Phasor.phaseOf(course.cyclesAt(first + 0.5)));
            bend = new Phasor().set(Phasor.phaseOf(course.slope));
        }

        void advance() {
            double x = re;
            re = x * step.cos - im * step.sin;
            im = x * step.sin + im * step.cos;
            double cos = step.cos;
            step.cos = cos * bend.cos - step.sin * bend.sin;
            step.sin = cos * bend.sin + step.sin * bend.cos;
        }
    }
}
