package io.freqtrack.dsp.filter;

import java.util.Map;
import org.hipparchus.complex.Complex;

/** {@code kay}: {@code w[m] = scale · (m + 1)(M - m)}. */
public record KayDesign(int length) implements FilterDesign {
    @Override
    public Filter newFilter() {
        return new KayFilter(length);
    }

    @Override
    public double delaySamples() {
        return (length - 1) / 2.0;
    }

    @Override
    public double secondMoment() {
        return delaySamples() * delaySamples() + variance();
    }

    @Override
    public Complex response(double radians) {
        double half = radians / 2;
        if (Math.abs(length * half) < 1e-3) {
            // The closed form cancels near dc.
            return linearPhase(1 - variance() * radians * radians / 2, radians);
        }
        double sum = (length + 2) * StrictMath.sin(length * half) - length * StrictMath.sin((length + 2) * half);
        return linearPhase(scale() * sum / (4 * StrictMath.pow(StrictMath.sin(half), 3)), radians);
    }

    @Override
    public Map<String, double[]> coefficients() {
        return Map.of("scale", new double[] {scale()});
    }

    private double scale() {
        return 6 / (length * (length + 1.0) * (length + 2.0));
    }

    private double variance() {
        return (length - 1.0) * (length + 3.0) / 20;
    }
}
