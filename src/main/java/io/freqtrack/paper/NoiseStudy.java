package io.freqtrack.paper;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.plot.Axis;
import io.freqtrack.plot.Curve;
import io.freqtrack.plot.CurveColor;
import io.freqtrack.plot.Figure;
import io.freqtrack.plot.Panel;
import io.freqtrack.simulation.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** The RMSE of every estimator against the SNR, on the tone of RUN1, beside the Cramér-Rao bound. */
final class NoiseStudy {
    private static final double[] SNR_DB = Curve.grid(-4, 30, 18);
    /** The samples under a finite smoother: one more than its phase steps. */
    private static final int SAMPLES = Algorithms.LENGTH + 1;

    private final List<Map<EstimatorSpec, Double>> rmseRadians;

    NoiseStudy(long seed, int trialsPerRun, LongConsumer progress) {
        rmseRadians = Arrays.stream(SNR_DB)
                .mapToObj(snrDb -> MonteCarlo.rmseRadians(
                        Scenario.RUN1.signal().withSnrDb(snrDb), seed, trialsPerPoint(trialsPerRun), progress))
                .toList();
    }

    static int trialsPerPoint(int trialsPerRun) {
        return Math.max(1, trialsPerRun / 10);
    }

    static long work(int trialsPerRun) {
        return (long) SNR_DB.length * trialsPerPoint(trialsPerRun);
    }

    /** The root of {@code 6 / (SNR · N(N² - 1))}. */
    static double boundRadians(double snrDb) {
        return Math.sqrt(6 / (Math.pow(10, snrDb / 10) * SAMPLES * (SAMPLES * SAMPLES - 1)));
    }

    /** One smoother in all its domains. */
    Figure byDomain(Smoother smoother) {
        // The weighted domain comes first: the others, which it all but matches in turn, are drawn over it.
        return Figure.of(panel(
                smoother + " of length " + Algorithms.LENGTH + ", on a tone at 0.1 cycles per sample",
                Stream.of(
                        curve("weighted", Algorithms.of(smoother, Domain.WEIGHTED), CurveColor.ORANGE),
                        curve("complex", Algorithms.of(smoother, Domain.COMPLEX), CurveColor.BLUE),
                        curve("angle", Algorithms.of(smoother, Domain.ANGLE), CurveColor.RED),
                        curve("unwrapped", Algorithms.of(smoother, Domain.UNWRAPPED), CurveColor.GREEN))));
    }

    /** A panel for each domain, with all its smoothers. */
    Figure bySmoother() {
        return new Figure(Stream.of(Domain.values())
                .map(domain -> panel(
                        "Domain: " + domain, Algorithms.in(domain).stream().map(this::curve)))
                .toList());
    }

    private Curve curve(EstimatorSpec spec) {
        Smoother smoother = spec.smoother().smoother();
        return curve(smoother.toString(), spec, ResponseFigures.ink(smoother));
    }

    private Curve curve(String label, EstimatorSpec spec, CurveColor ink) {
        double[] rmse = rmseRadians.stream()
                .mapToDouble(all -> Objects.requireNonNull(all.get(spec)))
                .toArray();
        return Curve.line(label, SNR_DB, rmse, ink).as(Curve.Style.LINE_AND_DOTS);
    }

    private static Panel panel(String title, Stream<Curve> curves) {
        double[] ends = {SNR_DB[0], SNR_DB[SNR_DB.length - 1]};
        Curve bound = Curve.line("Cramér-Rao", ends, NoiseStudy::boundRadians, CurveColor.BLACK)
                .as(Curve.Style.DASHED);
        Axis y = Axis.of("RMSE (radians per sample)").between(4e-4, 2).log();
        return new Panel(
                title,
                Axis.of("SNR (dB)"),
                y,
                Stream.concat(curves, Stream.of(bound)).toList());
    }
}
