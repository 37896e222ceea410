package io.freqtrack.cli;

import io.freqtrack.UsageException;
import io.freqtrack.cli.console.Console;
import io.freqtrack.cli.console.StopSignal;
import io.freqtrack.cli.console.StoppablePipe;
import io.freqtrack.cli.estimate.EstimateOutput;
import io.freqtrack.cli.estimate.ExportedRows;
import io.freqtrack.cli.estimate.RecordingRun;
import io.freqtrack.cli.estimate.TrackPlot;
import io.freqtrack.cli.format.FormatOptions;
import io.freqtrack.cli.options.RecordingOptions;
import io.freqtrack.cli.options.RuleOptions;
import io.freqtrack.recording.Recording;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Runs a recording through the job's own channel code, with neither Kafka nor Flink. */
@Command(
        name = "estimate",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Track the frequency in a recording, as CSV. Needs no Kafka.",
            "The columns are sample,seconds,offset_hz,frequency_hz,settled. Each row stands at the instant that it"
                    + " describes. Format, rate, centre and start come from the file's header or name, unless flags"
                    + " give them. With --auto, --job or --find, each row begins with signal,estimator and ends with its time in UTC."
        },
        footer = {
            "",
            "Examples:",
            "  freqtrack estimate capture.wav --auto --plot capture.png > tracks.csv",
            "  freqtrack estimate g001_868.3M_1024k.cu8 --squelch-db -20 > track.csv",
            "  freqtrack estimate mains.wav --tune 50 --decimate 120 --window 10s \\",
            "      --nominal-hz 50 --plot mains.png",
            "  freqtrack estimate mains.wav --job jobs/mains.yaml"
        })
@SuppressWarnings("NullAway.Init")
final class EstimateCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Mixin
    private RecordingOptions input;

    @Mixin
    private RuleOptions rule;

    @Mixin
    private FormatOptions format;

    @Option(names = "--plot", paramLabel = "FILE", description = "Also draw the tracks, as PNG or SVG.")
    private @Nullable Path plotFile;

    @Override
    public Integer call() {
        format.check(List.of(input.file()));
        // The formats of other programs hold readings, which need windows.
        Duration defaultWindow = format.format().isTable() ? null : Duration.ofSeconds(1);
        if (rule.nominalHz() != null && rule.window() == null && defaultWindow == null) {
            throw new UsageException("--nominal-hz is for the errors of windows; add --window, such as --window 1s");
        }
        rule.check(defaultWindow);
        TrackPlot plot = plotFile == null ? null : new TrackPlot(plotFile);
        Console console = main.console();
        try (StopSignal stop = StopSignal.dormant();
                Recording recording = input.open(console, pipe -> new StoppablePipe(pipe, stop.listen()::requested))) {
            RecordingRun run = new RecordingRun(console, input, recording, rule, defaultWindow);
            try (ExportedRows rows = new ExportedRows(
                    format,
                    console,
                    run.settings(),
                    rule.namesSignals(),
                    rule.window() != null,
                    recording.sampleRateHz(),
                    run.startNanos())) {
                run.into(new EstimateOutput(rows, plot), plot != null || format.hasFile());
            }
            if (plot != null) {
                plot.write(input.name(), recording.sampleRateHz());
            }
        }
        return ExitCode.OK;
    }
}
