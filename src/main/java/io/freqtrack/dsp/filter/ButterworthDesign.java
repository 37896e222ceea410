package io.freqtrack.dsp.filter;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;

/** {@code but}: the analogue prototype with a cutoff of 2π/M, by the bilinear transform without pre-warping. */
public final class ButterworthDesign implements FilterDesign {
    private final int order;
    private final double cutoffRadians;
    private final double direct;
    /** One of each conjugate pair: {@code h[m] = Σ Re(tap · pole^(m-1))} from m = 1 on. */
    private final Complex[] poles;

    private final Complex[] taps;
    private final ModalFilter.Tables tables;

    public ButterworthDesign(int length, int order) {
        this.order = order;
        cutoffRadians = 2 * Math.PI / length;
        poles = new Complex[(order + 1) / 2];
        taps = new Complex[poles.length];
        double unscaledDirect = prototype(new Complex(2 / cutoffRadians), -1).getReal();
        double gain = unscaledDirect;
        for (int k = 0; k < poles.length; k++) {
            Complex analogue = unitPole(k).multiply(cutoffRadians);
            Complex twoLessPole = analogue.negate().add(2);
            poles[k] = analogue.add(2).divide(twoLessPole);
            Complex residue = prototype(unitPole(k), k).multiply(cutoffRadians);
            // A pole stands for its conjugate too, unless it is real.
            taps[k] = residue.multiply(poles[k].add(1)).divide(twoLessPole).multiply(2 * k + 1 == order ? 1 : 2);
            gain += taps[k].divide(poles[k].negate().add(1)).getReal();
        }
        // The poles were rounded; this makes the dc gain 1 for the poles as they are.
        direct = unscaledDirect / gain;
        for (int k = 0; k < taps.length; k++) {
            taps[k] = taps[k].divide(gain);
        }
        tables = new ModalFilter.Tables(direct, poles, taps);
    }

    @Override
    public Filter newFilter() {
        return new ModalFilter(tables);
    }

    @Override
    public double delaySamples() {
        return 1 / (cutoffRadians * StrictMath.sin(Math.PI / (2 * order)));
    }

    @Override
    public double secondMoment() {
        // From the second order up, the magnitude is flat at dc.
        return (order == 1 ? 2 : 1) * delaySamples() * delaySamples();
    }

    @Override
    public Complex response(double radians) {
        return prototype(new Complex(0, 2 * StrictMath.tan(radians / 2) / cutoffRadians), -1);
    }

    @Override
    public Map<String, double[]> coefficients() {
        return Map.of("direct", new double[] {direct}, "poles", inPairs(poles), "taps", inPairs(taps));
    }

    /** The prototype with a cutoff of 1 at {@code s}, less the factor of one pole, or of none for -1. */
    private Complex prototype(Complex s, int poleLeftOut) {
        Complex value = Complex.ONE;
        for (int k = 0; k < order; k++) {
            if (k != poleLeftOut) {
                value = value.divide(s.subtract(unitPole(k)));
            }
        }
        return value;
    }

    private Complex unitPole(int k) {
        double angle = Math.PI * (order - 1 - 2 * k) / (2 * order);
        return new Complex(-StrictMath.cos(angle), StrictMath.sin(angle));
    }

    private static double[] inPairs(Complex[] values) {
        return Arrays.stream(values)
                .flatMapToDouble(value -> DoubleStream.of(value.getReal(), value.getImaginary()))
                .toArray();
    }
}
