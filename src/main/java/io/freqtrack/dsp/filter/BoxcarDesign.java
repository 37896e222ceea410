package io.freqtrack.dsp.filter;

import java.util.Map;
import org.hipparchus.complex.Complex;

/** {@code rec} and {@code cic}. */
public record BoxcarDesign(int stageLength, int stages) implements FilterDesign {
    @Override
    public Filter newFilter() {
        return new BoxcarFilter(stageLength, stages);
    }

    @Override
    public double delaySamples() {
        return stages * (stageLength - 1) / 2.0;
    }

    @Override
    public double secondMoment() {
        return delaySamples() * delaySamples() + stages * ((double) stageLength * stageLength - 1) / 12;
    }

    @Override
    public Complex response(double radians) {
        double half = radians / 2;
        double stage = half == 0 ? 1 : StrictMath.sin(stageLength * half) / (stageLength * StrictMath.sin(half));
        return linearPhase(StrictMath.pow(stage, stages), radians);
    }

    @Override
    public Map<String, double[]> coefficients() {
        return Map.of("stageLength", new double[] {stageLength}, "stages", new double[] {stages});
    }
}
