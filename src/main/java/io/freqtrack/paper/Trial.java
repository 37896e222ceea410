package io.freqtrack.paper;

import io.freqtrack.dsp.Estimator;
import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.simulation.FrequencySegment;
import io.freqtrack.simulation.Polynomial;
import io.freqtrack.simulation.Scenario;
import io.freqtrack.simulation.SimulatedSignal;
import io.freqtrack.simulation.Synthesizer;
import java.util.Objects;

/** One random instance of a signal, {@link Scenario#SAMPLES} long, and what estimators make of it. */
final class Trial {
    /** The paper leaves the first eighth to the smoothers' start. */
    static final int FIRST_SCORED = (int) Math.ceil((Scenario.SAMPLES - 1) / 8.0);

    final double[] re = new double[Scenario.SAMPLES];
    final double[] im = new double[Scenario.SAMPLES];
    final Polynomial trueCycles;

    /** The signal must be one piece for that long. */
    Trial(SimulatedSignal signal, long seed, int index) {
        FrequencySegment piece =
                new Synthesizer(signal, 1, Synthesizer.derive(seed, index)).next(Scenario.SAMPLES, re, im);
        trueCycles = Objects.requireNonNull(piece.cycles());
    }

    /** Element k is the estimate after sample k + 1, in cycles per sample. */
    double[] estimates(Estimator estimator) {
        double[] cycles = new double[Scenario.SAMPLES - 1];
        estimator.reset();
        estimator.process(re, im, 0, Scenario.SAMPLES, cycles);
        return cycles;
    }

    /** The same, less the truth at the instant that each describes, wrapped. */
    double[] errors(Estimator estimator) {
        double[] errors = estimates(estimator);
        double delay = estimator.delaySamples();
        for (int k = 0; k < errors.length; k++) {
            errors[k] = Cycles.wrap(errors[k] - trueCycles.at(k + 1 - delay));
        }
        return errors;
    }

    /** In square cycles per sample, over the samples that the paper scores. */
    double meanSquareError(Estimator estimator) {
        double[] errors = errors(estimator);
        double sum = 0;
        for (int n = FIRST_SCORED; n < Scenario.SAMPLES; n++) {
            sum += errors[n - 1] * errors[n - 1];
        }
        return sum / (Scenario.SAMPLES - FIRST_SCORED);
    }
}
