package io.freqtrack.paper;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.simulation.Scenario;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A place in the paper's tables. It says what to measure, and holds no value, so none can be copied. */
record Cell(
        int table,
        @Nullable Scenario run,
        Smoother smoother,
        @Nullable Domain domain,
        Quantity quantity) {
    /** For the cells that belong to a run. */
    Scenario scenario() {
        return Objects.requireNonNull(run);
    }

    /** For the cells that hold an RMSE. */
    EstimatorSpec estimator() {
        return Algorithms.of(smoother, Objects.requireNonNull(domain));
    }
}
