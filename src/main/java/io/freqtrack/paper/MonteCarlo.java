package io.freqtrack.paper;

import io.freqtrack.dsp.Estimator;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.simulation.SimulatedSignal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Runs trials of all estimators on all cores. Each trial has its own seed, and sums are taken in the trials' order, so
 * the number of cores changes no bit of the result.
 */
final class MonteCarlo {
    private static final int TRIALS_PER_TASK = 25;

    private MonteCarlo() {}

    /** The RMSE of each estimator, in radians per sample. {@code progress} hears of trials done, on any thread. */
    static Map<EstimatorSpec, Double> rmseRadians(
            SimulatedSignal signal, long seed, int trials, LongConsumer progress) {
        List<double[]> sums = IntStream.rangeClosed(0, (trials - 1) / TRIALS_PER_TASK)
                .parallel()
                .mapToObj(task -> {
                    int first = task * TRIALS_PER_TASK;
                    int count = Math.min(TRIALS_PER_TASK, trials - first);
                    double[] part = sumOfMeanSquares(signal, seed, first, count);
                    progress.accept(count);
                    return part;
                })
                .toList();
        Map<EstimatorSpec, Double> rmse = new HashMap<>();
        for (int i = 0; i < Algorithms.ALL.size(); i++) {
            double total = 0;
            for (double[] part : sums) {
                total += part[i];
            }
            rmse.put(Algorithms.ALL.get(i), 2 * Math.PI * Math.sqrt(total / trials));
        }
        return rmse;
    }

    private static double[] sumOfMeanSquares(SimulatedSignal signal, long seed, int first, int count) {
        List<Estimator> estimators = Algorithms.ALL.stream().map(Estimator::new).toList();
        double[] sums = new double[estimators.size()];
        for (int index = first; index < first + count; index++) {
            Trial trial = new Trial(signal, seed, index);
            for (int i = 0; i < sums.length; i++) {
                sums[i] += trial.meanSquareError(estimators.get(i));
            }
        }
        return sums;
    }
}
