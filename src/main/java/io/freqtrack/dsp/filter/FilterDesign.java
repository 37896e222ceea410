package io.freqtrack.dsp.filter;

import java.util.Map;
import org.hipparchus.complex.Complex;

/**
 * What one family of smoothers knows in closed form. State that one machine saved must continue bit for bit on another,
 * so coefficients come from {@link StrictMath} and plain arithmetic alone. That includes the sums, products and
 * quotients of Hipparchus's {@code Complex}, whose results {@code ReleasedChannelsTest} holds through its upgrades.
 */
public interface FilterDesign {

    Filter newFilter();

    /** {@code Σ m h[m]}. */
    double delaySamples();

    /** {@code Σ m² h[m]}. */
    double secondMoment();

    /** The response at a frequency from -π to π radians per sample. */
    Complex response(double radians);

    Map<String, double[]> coefficients();

    /** The response of symmetric weights, from its real amplitude. */
    default Complex linearPhase(double amplitude, double radians) {
        double phase = -radians * delaySamples();
        return new Complex(amplitude * StrictMath.cos(phase), amplitude * StrictMath.sin(phase));
    }
}
