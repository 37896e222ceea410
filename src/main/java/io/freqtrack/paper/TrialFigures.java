package io.freqtrack.paper;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.Estimator;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.plot.Axis;
import io.freqtrack.plot.Curve;
import io.freqtrack.plot.CurveColor;
import io.freqtrack.plot.Figure;
import io.freqtrack.plot.Panel;
import io.freqtrack.simulation.Convolution;
import io.freqtrack.simulation.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Pictures of a stretch of one trial: the paper's Figures 4 to 19. Where the paper tells domains apart by dashes, each
 * has a panel here.
 *
 * @param from the first sample shown, from 1, where the first product is
 * @param to the last
 */
record TrialFigures(Trial trial, int from, int to) {
    private static final Axis SAMPLE = Axis.of("sample n");
    /** Smaller errors are drawn at this level. */
    private static final double ROUNDING_RADIANS = 1e-10;

    TrialFigures(Trial trial) {
        this(trial, 1, Scenario.SAMPLES - 1);
    }

    TrialFigures between(int first, int last) {
        return new TrialFigures(trial, Math.max(1, first), Math.min(Scenario.SAMPLES - 1, last));
    }

    /** Samples and their products. The product without noise is drawn where it is known: where nothing fades. */
    Figure waveforms(boolean withTruth) {
        Panel samples = new Panel(
                "Waveform x[n]",
                SAMPLE,
                Axis.of("value"),
                List.of(
                        line("real", n -> trial.re[(int) n], CurveColor.BLUE),
                        line("imaginary", n -> trial.im[(int) n], CurveColor.RED),
                        line("magnitude", n -> sample((int) n).norm(), CurveColor.GREEN)));
        return Figure.of(
                samples,
                products("real", Complex::getReal, withTruth),
                products("imaginary", Complex::getImaginary, withTruth));
    }

    /** The paper's estimators in the complex and angle domains, and in the weighted one if asked. */
    Figure estimates(Axis y, boolean weighted) {
        List<Panel> panels = new ArrayList<>();
        panels.add(estimates("Complex domain", Algorithms.in(Domain.COMPLEX), y));
        panels.add(estimates("Angle domain (lsq unwrapped)", Algorithms.ON_ANGLES, y));
        if (weighted) {
            panels.add(estimates("Weighted domain", Algorithms.in(Domain.WEIGHTED), y));
        }
        return new Figure(panels);
    }

    /** On a sweep without noise the estimates all but coincide, so their errors are drawn too. */
    Figure estimatesAndErrors(Axis y) {
        List<Panel> panels = new ArrayList<>(estimates(y, false).panels());
        panels.add(errors("Error, complex domain", Algorithms.in(Domain.COMPLEX)));
        panels.add(errors("Error, angle domain (lsq unwrapped)", Algorithms.ON_ANGLES));
        return new Figure(panels);
    }

    Panel estimates(String title, List<EstimatorSpec> estimators, Axis y) {
        List<Curve> curves = new ArrayList<>();
        curves.add(line("measured", n -> product((int) n).getArgument() / (2 * Math.PI), CurveColor.GREY)
                .as(Curve.Style.DOTS));
        curves.add(line("true", trial.trueCycles::at, CurveColor.BLACK));
        for (EstimatorSpec spec : estimators) {
            double[] cycles = trial.estimates(new Estimator(spec));
            curves.add(line(spec, n -> cycles[(int) n - 1]));
        }
        return new Panel(title, SAMPLE, y, curves);
    }

    private Panel errors(String title, List<EstimatorSpec> estimators) {
        List<Curve> curves = new ArrayList<>();
        for (EstimatorSpec spec : estimators) {
            double[] cycles = trial.errors(new Estimator(spec));
            curves.add(line(spec, n -> Math.max(ROUNDING_RADIANS, 2 * Math.PI * Math.abs(cycles[(int) n - 1]))));
        }
        return new Panel(title, SAMPLE, Axis.of("radians per sample").log(), curves);
    }

    private Panel products(String name, ToDoubleFunction<Complex> part, boolean withTruth) {
        double[] raw = IntStream.range(1, Scenario.SAMPLES)
                .mapToObj(this::product)
                .mapToDouble(part)
                .toArray();
        List<Curve> curves = new ArrayList<>();
        curves.add(line("measured", n -> raw[(int) n - 1], CurveColor.GREY).as(Curve.Style.DOTS));
        for (Smoother smoother : Smoother.values()) {
            double[] smooth = new Convolution(Algorithms.design(smoother), raw[0]).next(raw);
            curves.add(line(smoother.toString(), n -> smooth[(int) n - 1], ResponseFigures.ink(smoother)));
        }
        if (withTruth) {
            curves.add(line("no noise", n -> part.applyAsDouble(trueProduct(n)), CurveColor.BLACK));
        }
        return new Panel("Product x[n]·x*[n−1], " + name + " part, and smoothed", SAMPLE, Axis.of("value"), curves);
    }

    private Curve line(EstimatorSpec spec, DoubleUnaryOperator value) {
        Smoother smoother = spec.smoother().smoother();
        return line((smoother + " " + Algorithms.number(spec)).strip(), value, ResponseFigures.ink(smoother));
    }

    private Curve line(String label, DoubleUnaryOperator value, CurveColor ink) {
        double[] samples = new double[to - from + 1];
        Arrays.setAll(samples, i -> from + i);
        return Curve.line(label, samples, value, ink);
    }

    private Complex sample(int n) {
        return new Complex(trial.re[n], trial.im[n]);
    }

    private Complex product(int n) {
        return sample(n).multiply(sample(n - 1).conjugate());
    }

    private Complex trueProduct(double n) {
        return new Complex(0, 2 * Math.PI * trial.trueCycles.at(n - 0.5)).exp();
    }
}
