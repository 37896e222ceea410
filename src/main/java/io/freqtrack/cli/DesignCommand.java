package io.freqtrack.cli;

import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.settings.Extent;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.cli.design.DesignSheet;
import io.freqtrack.cli.design.DesignText;
import io.freqtrack.cli.options.EstimatorOptions;
import io.freqtrack.cli.options.Flags;
import io.freqtrack.cli.options.Ranges;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.LengthSearch;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.paper.ResponseFigures;
import io.freqtrack.plot.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "design",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Show a smoother's delay, noise gains, bandwidth and expected error.",
            "Without --smoother it compares all six. The error is that of a steady tone in white noise."
        },
        footer = {
            "",
            "Examples:",
            "  freqtrack design --length 100 --snr-db 20 --sample-rate 48k",
            "  freqtrack design --target-rmse-hz 0.5 --snr-db 20 --sample-rate 48k"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DesignCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Spec
    private CommandSpec command;

    @Mixin
    private EstimatorOptions estimator;

    @Option(
            names = "--snr-db",
            paramLabel = "DB",
            description = "The signal's power over the noise's in the whole band, after any decimation.")
    private @Nullable Double snrDb;

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "The rate after any decimation.")
    private @Nullable Double sampleRateHz;

    @Option(
            names = "--target-rmse-hz",
            paramLabel = "HZ",
            description = "Find the shortest length that reaches this error, at --snr-db and --sample-rate."
                    + " The exit code is 1 if none does.")
    private @Nullable Double targetRmseHz;

    @Option(names = "--json", description = "Print an object for one smoother, or an array of them for all.")
    private boolean json;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the responses, as PNG or SVG.")
    private @Nullable Path plot;

    @Override
    public Integer call() throws IOException {
        checkConditions();
        boolean one = given("--smoother");
        List<SmootherSpec> smoothers = one ? List.of(oneSmoother()) : allSmoothers();
        if (plot != null) {
            Figure.checkWritable(plot);
        }
        Domain domain = domain();
        List<DesignSheet> sheets = new ArrayList<>(smoothers.parallelStream()
                .map(smoother -> new DesignSheet(sized(smoother, domain), domain, snrDb, sampleRateHz))
                .toList());
        if (targetRmseHz != null) {
            sheets.removeIf(this::explainedMiss);
        } else {
            sheets.stream()
                    .filter(DesignSheet::belowThreshold)
                    .forEach(sheet -> main.console().message(sheet.thresholdAdvice()));
        }
        if (sheets.isEmpty()) {
            return ExitCode.SOFTWARE;
        }
        if (plot != null) {
            new ResponseFigures(sheets.stream().map(DesignSheet::smoother).toList())
                    .overview()
                    .write(plot);
        }
        main.console().out().print(json ? DesignText.json(sheets, one) : DesignText.table(sheets, one));
        return ExitCode.OK;
    }

    private void checkConditions() {
        if (snrDb != null) {
            Ranges.checkSnrDb(snrDb);
        }
        if (sampleRateHz != null) {
            Ranges.check("--sample-rate", sampleRateHz, Limits.MIN_RATE_HZ, Limits.MAX_RATE_HZ);
        }
        if (targetRmseHz == null) {
            return;
        }
        if (!(targetRmseHz > 0)) {
            throw new UsageException("--target-rmse-hz must be above 0, got " + DesignText.number(targetRmseHz));
        }
        if (snrDb == null || sampleRateHz == null) {
            throw new UsageException("--target-rmse-hz needs --snr-db and --sample-rate");
        }
        if (given("--length")) {
            throw new UsageException("--target-rmse-hz finds the length; leave --length out");
        }
    }

    /** Each smoother takes those of the flags that apply to it. One that cannot is left out, with the reason. */
    private List<SmootherSpec> allSmoothers() {
        Domain domain = domain();
        // The recursive smoothers reach furthest.
        int length = length(Smoother.ERL.maxLength());
        Ranges.check("--length", length, SmootherSpec.MIN_LENGTH, Smoother.ERL.maxLength());
        List<SmootherSpec> smoothers = new ArrayList<>();
        for (Smoother smoother : Smoother.values()) {
            if (length > smoother.maxLength()) {
                main.console().message(smoother + " is left out: its longest length is " + smoother.maxLength());
            } else if (!smoother.supports(domain)) {
                main.console()
                        .message(smoother + " is left out: its negative weights rule out the " + domain + " domain");
            } else {
                smoothers.add(estimator.withItsFlags(SmootherSpec.of(smoother, length)));
            }
        }
        return smoothers;
    }

    private SmootherSpec oneSmoother() {
        NamedEstimator chosen = estimator.over(NamedEstimator.of(EstimatorSpec.DEFAULT), null);
        return chosen.spec()
                .smoother()
                .withLength(length(chosen.spec().smoother().smoother().maxLength()));
    }

    private int length(int longest) {
        Extent length = Objects.requireNonNullElse(estimator.length(), Extent.samples(SmootherSpec.DEFAULT_LENGTH));
        if (length.isDuration() && sampleRateHz == null) {
            throw new UsageException("--length " + length + " is a duration, and needs --sample-rate");
        }
        double rateHz = sampleRateHz == null ? 1 : sampleRateHz;
        return Flags.refusing(() -> length.samplesAt(rateHz, "length", SmootherSpec.MIN_LENGTH, longest));
    }

    private Domain domain() {
        return estimator.domain(EstimatorSpec.DEFAULT.domain());
    }

    private SmootherSpec sized(SmootherSpec smoother, Domain domain) {
        if (targetRmseHz == null || snrDb == null || sampleRateHz == null) {
            return smoother;
        }
        return LengthSearch.shortest(smoother, domain, snrDb, targetRmseHz / sampleRateHz);
    }

    /** Tells whether the best length falls short of the target, and if so says why. */
    private boolean explainedMiss(DesignSheet sheet) {
        double target = Objects.requireNonNull(targetRmseHz);
        if (sheet.rmseHz() <= target) {
            return false;
        }
        SmootherSpec spec = sheet.smoother();
        String miss = "no length of " + spec.smoother() + " reaches " + DesignText.number(target) + " Hz";
        main.console()
                .message(
                        sheet.belowThreshold()
                                ? miss + " for certain. " + sheet.thresholdAdvice()
                                : miss + ": its longest, " + spec.length() + ", gives "
                                        + DesignText.number(sheet.rmseHz())
                                        + " Hz. Decimate first, so that each sample spans more time");
        return true;
    }

    private boolean given(String flag) {
        return command.commandLine().getParseResult().hasMatchedOption(flag);
    }
}
