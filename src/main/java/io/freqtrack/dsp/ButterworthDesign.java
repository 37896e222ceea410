package io.freqtrack.dsp;

import java.util.Map;
import org.hipparchus.complex.Complex;

/** {@code but}: the analogue prototype with a cutoff of 2π/M, by the bilinear transform without pre-warping. */
final class ButterworthDesign implements FilterDesign {
    private final int order;
    private final double cutoffRadians;
    private final double direct;
    private final double[] poles;
    private final double[] taps;
    private final double[] steadyState;

    ButterworthDesign(int length, int order) {
        this.order = order;
        cutoffRadians = 2 * Math.PI / length;
        int sections = (order + 1) / 2;
        poles = new double[2 * sections];
        taps = new double[2 * sections];
        steadyState = new double[2 * sections];
        double unscaledDirect = prototype(new Complex(2 / cutoffRadians), -1).getReal();
        double gain = unscaledDirect;
        for (int k = 0; k < sections; k++) {
            Complex analogue = unitPole(k).multiply(cutoffRadians);
            Complex twoLessPole = analogue.negate().add(2);
            Complex pole = analogue.add(2).divide(twoLessPole);
            Complex residue = prototype(unitPole(k), k).multiply(cutoffRadians);
            // A section stands for its conjugate too, unless its pole is real.
            Complex tap = residue.multiply(pole.add(1)).divide(twoLessPole).multiply(2 * k + 1 == order ? 1 : 2);
            Complex steady = Complex.ONE.divide(pole.negate().add(1));
            put(poles, k, pole);
            put(taps, k, tap.conjugate());
            put(steadyState, k, steady);
            gain += tap.multiply(steady).getReal();
        }
        // The poles were rounded; this makes the dc gain 1 for the poles as they are.
        direct = unscaledDirect / gain;
        for (int i = 0; i < taps.length; i++) {
            taps[i] /= gain;
        }
    }

    @Override
    public Filter newFilter() {
        return new ModalFilter(direct, poles, taps, steadyState);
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
        return Map.of("direct", new double[] {direct}, "poles", poles.clone(), "taps", taps.clone());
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

    private static void put(double[] pairs, int index, Complex value) {
        pairs[2 * index] = value.getReal();
        pairs[2 * index + 1] = value.getImaginary();
    }
}
