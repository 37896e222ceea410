package io.freqtrack.cli.options;

import io.freqtrack.channel.settings.Extent;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.config.SettingValues;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherSpec;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose an estimator. They have the names of its keys in the job file. */
public final class EstimatorOptions {
    @Option(
            names = "--smoother",
            paramLabel = "NAME",
            description =
                    "rec (moving average), kay (Kay's parabolic window), cic (cascaded moving averages), erl (Erlang IIR), lsq (least-squares IIR) or but (Butterworth). Without it, estimate uses erl and design compares all six.")
    private @Nullable String smoother;

    @Option(
            names = "--domain",
            paramLabel = "NAME",
            description = "What is smoothed: complex, angle, unwrapped or weighted (default: unwrapped).")
    private @Nullable String domain;

    @Option(
            names = "--length",
            paramLabel = "M|TIME",
            description =
                    "The smoother's length in samples, after any decimation, or as a duration such as 500ms (default: "
                            + SmootherSpec.DEFAULT_LENGTH + ").")
    private @Nullable String length;

    @Option(
            names = "--stages",
            paramLabel = "K",
            description = "The stages of cic (default: " + SmootherSpec.DEFAULT_STAGES + ").")
    private @Nullable Integer stages;

    @Option(
            names = "--shape",
            paramLabel = "K",
            description = "The shape of erl and lsq (default: " + SmootherSpec.DEFAULT_SHAPE + ").")
    private @Nullable Integer shape;

    @Option(
            names = "--order",
            paramLabel = "N",
            description = "The order of but (default: " + SmootherSpec.DEFAULT_ORDER + ").")
    private @Nullable Integer order;

    public @Nullable Extent length() {
        return length == null ? null : Flags.parse("length", length, SettingValues::extent);
    }

    public Domain domain(Domain fallback) {
        String given = domain;
        return given == null ? fallback : Flags.refusing(() -> Domain.parse(given));
    }

    /** A smoother with those of the flags that apply to it. */
    public SmootherSpec withItsFlags(SmootherSpec spec) {
        return Flags.refusing(() -> switch (spec.smoother()) {
            case REC, KAY -> spec;
            case CIC -> spec.withStages(stages == null ? spec.stages() : stages);
            case ERL, LSQ -> spec.withShape(shape == null ? spec.shape() : shape);
            case BUT -> spec.withOrder(order == null ? spec.order() : order);
        });
    }

    /** The flags that were given, over an estimator. A name of its own stays, and a default one follows the change. */
    public NamedEstimator over(NamedEstimator base, @Nullable Extent every) {
        return Flags.refusing(() -> {
            NamedEstimator changed = NamedEstimator.of(
                    new EstimatorSpec(
                            smootherOver(base.spec().smoother()),
                            domain(base.spec().domain()),
                            1),
                    Objects.requireNonNullElse(length(), base.length()),
                    Objects.requireNonNullElse(every, base.every()));
            return base.hasDefaultName() ? changed : changed.withName(base.name());
        });
    }

    private SmootherSpec smootherOver(SmootherSpec base) {
        Smoother kind = smoother == null ? base.smoother() : Smoother.parse(smoother);
        SmootherSpec usual = kind == base.smoother() ? base : SmootherSpec.of(kind, SmootherSpec.MIN_LENGTH);
        return new SmootherSpec(
                kind,
                SmootherSpec.MIN_LENGTH,
                stages == null ? usual.stages() : stages,
                shape == null ? usual.shape() : shape,
                order == null ? usual.order() : order);
    }
}
