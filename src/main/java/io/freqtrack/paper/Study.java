package io.freqtrack.paper;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.simulation.Scenario;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;

/** The paper's runs and analysis, done again with the estimators that the job runs. */
public final class Study {
    final long seed;
    final int trials;
    private final Map<Scenario, Map<EstimatorSpec, Double>> rmseRadians = new EnumMap<>(Scenario.class);

    /** Runs the trials. {@code progress} hears how many are done, on any thread. */
    public Study(long seed, int trials, LongConsumer progress) {
        this.seed = seed;
        this.trials = trials;
        for (Scenario run : Scenario.values()) {
            rmseRadians.put(run, MonteCarlo.rmseRadians(run.signal(), run.seed(seed), trials, progress));
        }
    }

    /** What {@code progress} will add up to. */
    public static long work(int trials) {
        return (long) Scenario.values().length * trials;
    }

    public static int figureCount() {
        return PublishedValue.ALL.size();
    }

    /** The paper's numbers and their tolerances, each with ours in a last column. */
    public String csv() {
        return PublishedValue.ALL.stream()
                .map(printed -> printed.row() + "," + measure(printed.cell()) + "\n")
                .collect(Collectors.joining("", PublishedValue.HEADER + ",measured\n", ""));
    }

    /** A line for each number that is outside its tolerance. */
    public List<String> misses() {
        return PublishedValue.ALL.stream()
                .filter(printed -> !printed.accepts(measure(printed.cell())))
                .map(this::describe)
                .toList();
    }

    double rmseRadians(Scenario run, EstimatorSpec estimator) {
        return Objects.requireNonNull(
                Objects.requireNonNull(rmseRadians.get(run)).get(estimator));
    }

    /** One of the trials that were run, or would be with more. */
    Trial trial(Scenario run, int index) {
        return new Trial(run.signal(), run.seed(seed), index);
    }

    double measure(Cell cell) {
        SmootherDesign design = Algorithms.design(cell.smoother());
        double gain = design.response(0.25 / Algorithms.LENGTH).norm();
        double idealCurvature = -design.delaySamples() * design.delaySamples();
        return switch (cell.quantity()) {
            case DELAY -> design.delaySamples();
            case WNG_LPF -> design.wngLowPass();
            case WNG_BPF -> design.wngBandPass();
            case RMSE -> rmseRadians(cell.scenario(), cell.estimator());
            case EXPECTED_RMSE -> expectedRmseRadians(cell.scenario(), design);
            case GAIN -> gain;
            case GAIN_IDEAL -> design.response(0).norm();
            case GAIN_ERROR -> gain - design.response(0).norm();
            case CURVATURE -> -design.secondMoment();
            case CURVATURE_IDEAL -> idealCurvature;
            case CURVATURE_ERROR -> -design.secondMoment() - idealCurvature;
        };
    }

    /** By equation 10 in noise, and by equation 20 on the linear sweep. */
    private static double expectedRmseRadians(Scenario run, SmootherDesign design) {
        if (run.sigma > 0) {
            double snrDb = -10 * Math.log10(2 * run.sigma * run.sigma);
            return 2 * Math.PI * design.expectedRmseCycles(Domain.ANGLE, snrDb);
        }
        return Math.abs(ResponseFigures.phaseErrorRadians(design, run.cycles.at(1) - run.cycles.at(0)));
    }

    private String describe(PublishedValue printed) {
        Cell cell = printed.cell();
        return String.format(
                Locale.ROOT,
                "Table %d, %s%s, %s: measured %.3e, the paper has %.3e ± %.1e",
                cell.table(),
                cell.smoother(),
                cell.domain() == null ? "" : " " + cell.domain(),
                cell.quantity().heading,
                measure(cell),
                printed.value(),
                printed.tolerance());
    }
}
