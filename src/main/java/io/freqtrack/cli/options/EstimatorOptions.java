package io.freqtrack.cli.options;

import io.freqtrack.UsageException;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherSpec;
import picocli.CommandLine.Option;

/** The flags that choose an estimator. They have the names of its keys in the job file. */
public final class EstimatorOptions {
    @Option(
            names = "--smoother",
            paramLabel = "NAME",
            description = "rec, kay, cic, erl, lsq or but. Without it, estimate uses erl and design compares all six.")
    private String smoother = EstimatorSpec.DEFAULT.smoother().smoother().toString();

    @Option(
            names = "--domain",
            paramLabel = "NAME",
            description = "What is smoothed: complex, angle, unwrapped or weighted (default: ${DEFAULT-VALUE}).")
    private String domain = EstimatorSpec.DEFAULT.domain().toString();

    @Option(
            names = "--length",
            paramLabel = "M",
            description = "The smoother's length in samples, after any decimation (default: ${DEFAULT-VALUE}).")
    private int length = SmootherSpec.DEFAULT_LENGTH;

    @Option(names = "--stages", paramLabel = "K", description = "The stages of cic (default: ${DEFAULT-VALUE}).")
    private int stages = SmootherSpec.DEFAULT_STAGES;

    @Option(names = "--shape", paramLabel = "K", description = "The shape of erl and lsq (default: ${DEFAULT-VALUE}).")
    private int shape = SmootherSpec.DEFAULT_SHAPE;

    @Option(names = "--order", paramLabel = "N", description = "The order of but (default: ${DEFAULT-VALUE}).")
    private int order = SmootherSpec.DEFAULT_ORDER;

    /** Refuses bad values by a {@link UsageException}. */
    public EstimatorSpec spec(int every) {
        try {
            return new EstimatorSpec(
                    new SmootherSpec(Smoother.parse(smoother), length, stages, shape, order),
                    Domain.parse(domain),
                    every);
        } catch (IllegalArgumentException e) {
            // Each refusal begins with the setting's name, which is also the flag's.
            throw new UsageException("--" + e.getMessage(), e);
        }
    }
}
