package io.freqtrack.paper;

import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.plot.Axis;
import io.freqtrack.plot.Curve;
import io.freqtrack.plot.CurveColor;
import io.freqtrack.plot.Figure;
import io.freqtrack.plot.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexUtils;

/** Pictures of smoothers' responses: the paper's Figures 1 to 3, at any length. */
public final class ResponseFigures {
    private static final int POINTS = 801;
    private static final Axis CYCLES = Axis.of("frequency (cycles per sample)");

    private final List<SmootherSpec> smoothers;
    /** Sets the span of the frequency axes. */
    private final int shortest;

    public ResponseFigures(List<SmootherSpec> smoothers) {
        this.smoothers = List.copyOf(smoothers);
        this.shortest = smoothers.stream().mapToInt(SmootherSpec::length).min().orElseThrow();
    }

    /** The weights and the gain, which tell smoothers apart best. */
    public Figure overview() {
        return Figure.of(impulseResponses(), gainsDb());
    }

    Figure frequencyResponses() {
        Panel linear =
                panel("Gain", "|H|", 12.5, (design, f) -> design.response(f).norm());
        Panel error = panel(
                "Phase less that of a pure delay",
                "phase error (degrees)",
                0.5,
                (design, f) -> Math.toDegrees(phaseErrorRadians(design, f)));
        return Figure.of(linear, gainsDb(), phases(), error);
    }

    Panel impulseResponses() {
        int last = smoothers.stream()
                .mapToInt(spec -> (int) (spec.length() * (spec.smoother().isFinite() ? 1.1 : 2.5)))
                .max()
                .orElseThrow();
        double[] delays = Arrays.stream(Curve.grid(0, last, Math.min(POINTS, last + 1)))
                .map(Math::rint)
                .toArray();
        List<Curve> curves = new ArrayList<>();
        for (SmootherSpec spec : smoothers) {
            double[] h = SmootherDesign.of(spec).impulseResponse(last + 1);
            curves.add(Curve.line(label(spec), delays, m -> h[(int) m], ink(spec.smoother()))
                    .as(last < 150 ? Curve.Style.LINE_AND_DOTS : Curve.Style.LINE));
        }
        return new Panel("Impulse response", Axis.of("delay m (samples)"), Axis.of("h[m]"), curves);
    }

    static Figure differentiator() {
        double[] cycles = Curve.grid(0, 0.5, POINTS);
        Curve gain = Curve.line("1 − 1/z", cycles, f -> difference(f).norm(), CurveColor.BLUE);
        // At dc there is no response, and so no phase.
        Curve phase = Curve.line(
                "1 − 1/z",
                cycles,
                f -> f == 0 ? Double.NaN : Math.toDegrees(difference(f).getArgument()),
                CurveColor.BLUE);
        return Figure.of(
                new Panel("Gain", CYCLES, Axis.of("|H|"), List.of(gain)),
                new Panel("Phase", CYCLES, Axis.of("phase (degrees)"), List.of(phase)));
    }

    /** The paper's equation 20a. */
    static double phaseErrorRadians(SmootherDesign design, double cycles) {
        return design.response(cycles)
                .multiply(ComplexUtils.polar2Complex(1, 2 * Math.PI * cycles * design.delaySamples()))
                .getArgument();
    }

    /** As near to the paper's colours as the palette goes. */
    static CurveColor ink(Smoother smoother) {
        return switch (smoother) {
            case REC -> CurveColor.RED;
            case KAY -> CurveColor.GREEN;
            case CIC -> CurveColor.BLUE;
            case ERL -> CurveColor.SKY;
            case LSQ -> CurveColor.PURPLE;
            case BUT -> CurveColor.ORANGE;
        };
    }

    private static Complex difference(double cycles) {
        return Complex.ONE.subtract(ComplexUtils.polar2Complex(1, -2 * Math.PI * cycles));
    }

    private Panel gainsDb() {
        Panel all = panel(
                "Power gain",
                "|H|² (dB)",
                12.5,
                (design, f) -> 20 * Math.log10(Math.max(1e-9, design.response(f).norm())));
        return new Panel(all.title(), all.x(), all.y().between(-100, 5), all.curves());
    }

    /** Up to the first null of {@code rec}, past which the curves only jump by half turns. */
    private Panel phases() {
        Panel real = panel(
                "Phase; dashed, that of a pure delay of q",
                "phase (degrees)",
                0.99,
                (design, f) -> Math.toDegrees(phaseErrorRadians(design, f)) - 360 * f * design.delaySamples());
        List<Curve> curves = new ArrayList<>(real.curves());
        for (SmootherSpec spec : smoothers) {
            double delay = SmootherDesign.of(spec).delaySamples();
            curves.add(Curve.line("", Curve.grid(0, span(0.99), 2), f -> -360 * f * delay, ink(spec.smoother()))
                    .as(Curve.Style.DASHED));
        }
        return new Panel(real.title(), real.x(), real.y(), curves);
    }

    /** @param lobes the span of frequencies, in units of one over the length */
    private Panel panel(String title, String label, double lobes, ToDoubleBiFunction<SmootherDesign, Double> value) {
        double[] cycles = Curve.grid(0, span(lobes), POINTS);
        List<Curve> curves = new ArrayList<>();
        for (SmootherSpec spec : smoothers) {
            SmootherDesign design = SmootherDesign.of(spec);
            curves.add(Curve.line(label(spec), cycles, f -> value.applyAsDouble(design, f), ink(spec.smoother())));
        }
        return new Panel(title, CYCLES, Axis.of(label), curves);
    }

    private double span(double lobes) {
        return Math.min(0.5, lobes / shortest);
    }

    private static String label(SmootherSpec spec) {
        return spec.smoother() + ", " + spec.length();
    }
}
