package io.freqtrack.paper;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.Estimator;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.plot.Axis;
import io.freqtrack.plot.Figure;
import io.freqtrack.simulation.Scenario;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the trial and the stretch that each of the report's figures shows. */
final class ReportFigures {
    private static final Axis CYCLES = Axis.of("cycles per sample");
    private static final Axis WHOLE_BAND = CYCLES.between(-0.5, 0.5);
    /** Enough samples of a steady tone, and few enough to see its cycles. */
    private static final int TONE_SAMPLES = 200;

    private static final int SEARCHED_TRIALS = 20;

    private ReportFigures() {}

    /** By their numbers in the paper, and by letters for the additions. */
    static Map<String, Figure> of(Study study, NoiseStudy noise) {
        Map<String, Figure> figures = new HashMap<>();
        ResponseFigures responses = new ResponseFigures(Algorithms.SMOOTHERS);
        figures.put("1", ResponseFigures.differentiator());
        figures.put("2", Figure.of(responses.impulseResponses()));
        figures.put("3", responses.frequencyResponses());

        TrialFigures quiet = first(study, Scenario.RUN1);
        figures.put("4", quiet.between(1, TONE_SAMPLES).waveforms(true));
        figures.put("5", quiet.estimates(CYCLES, false));
        figures.put("6", quiet.between(400, 400 + TONE_SAMPLES).estimates(CYCLES.between(0.0997, 0.1003), false));
        figures.put("7", first(study, Scenario.RUN2).between(1, TONE_SAMPLES).waveforms(true));
        figures.put("8", first(study, Scenario.RUN3).estimates(WHOLE_BAND, false));
        figures.put("9", first(study, Scenario.RUN4).estimates(WHOLE_BAND, false));
        figures.put("10", first(study, Scenario.RUN5).waveforms(true));
        figures.put("11", first(study, Scenario.RUN5).estimatesAndErrors(CYCLES));
        figures.put("12", first(study, Scenario.RUN6).waveforms(true));
        figures.put("13", first(study, Scenario.RUN6).estimatesAndErrors(CYCLES));

        TrialFigures fading = first(study, Scenario.RUN7);
        figures.put("14", fading.waveforms(false));
        figures.put("15", fading.estimates(CYCLES, true));
        figures.put(
                "16",
                detail(fading.trial(), Smoother.REC, Domain.ANGLE, 40).estimates(CYCLES.between(0.15, 0.25), true));
        Trial worst = worstForButterworth(study);
        figures.put("17", new TrialFigures(worst).waveforms(false));
        figures.put("18", new TrialFigures(worst).estimates(CYCLES, true));
        figures.put("19", detail(worst, Smoother.BUT, Domain.COMPLEX, 15).waveforms(false));

        figures.put("A", noise.byDomain(Smoother.KAY));
        figures.put("B", noise.bySmoother());
        figures.put(
                "C",
                new Figure(Stream.of(Scenario.RUN3, Scenario.RUN4)
                        .map(run -> first(study, run)
                                .between(400, 400 + TONE_SAMPLES)
                                .estimates(
                                        "Unwrapped domain, " + run,
                                        Algorithms.in(Domain.UNWRAPPED),
                                        CYCLES.between(0.385, 0.415)))
                        .toList()));
        return figures;
    }

    private static TrialFigures first(Study study, Scenario run) {
        return new TrialFigures(study.trial(run, 0));
    }

    private static Trial worstForButterworth(Study study) {
        Estimator estimator = new Estimator(Algorithms.of(Smoother.BUT, Domain.COMPLEX));
        return IntStream.rangeClosed(1, SEARCHED_TRIALS)
                .mapToObj(index -> study.trial(Scenario.RUN7, index))
                .max(Comparator.comparingDouble(trial -> trial.meanSquareError(estimator)))
                .orElseThrow();
    }

    /** The samples within reach of an estimator's greatest error. */
    private static TrialFigures detail(Trial trial, Smoother smoother, Domain domain, int reach) {
        double[] errors = trial.errors(new Estimator(Algorithms.of(smoother, domain)));
        int spike = IntStream.range(Trial.FIRST_SCORED, Scenario.SAMPLES)
                .boxed()
                .max(Comparator.comparingDouble(n -> Math.abs(errors[n - 1])))
                .orElseThrow();
        return new TrialFigures(trial).between(spike - reach, spike + reach);
    }
}
