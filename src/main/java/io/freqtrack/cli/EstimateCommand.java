package io.freqtrack.cli;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.channel.Channel;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.cli.console.Progress;
import io.freqtrack.cli.console.StopSignal;
import io.freqtrack.cli.console.StoppablePipe;
import io.freqtrack.cli.estimate.EstimateOutput;
import io.freqtrack.cli.estimate.TrackPlot;
import io.freqtrack.cli.options.EstimatorOptions;
import io.freqtrack.cli.options.FrontEndOptions;
import io.freqtrack.cli.options.RecordingOptions;
import io.freqtrack.dsp.frontend.FrontEnd;
import io.freqtrack.recording.BlockReader;
import io.freqtrack.recording.Recording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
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
                    + " give them."
        },
        footer = {
            "",
            "Examples:",
            "  freqtrack estimate g001_868.3M_1024k.cu8 --squelch-db -20 > track.csv",
            "  freqtrack estimate mains.wav --tune 50 --decimate 120 --window 10s \\",
            "      --nominal-hz 50 --plot mains.png"
        })
@SuppressWarnings("NullAway.Init")
final class EstimateCommand implements Callable<Integer> {
    private static final String CHANNEL = "recording";
    /** Small enough to stay in the second-level cache between the read and the kernels. */
    private static final int BLOCK_BYTES = 256 << 10;
    /** How long a row may wait in the buffer while a file is read. */
    private static final long FLUSH_NANOS = 200_000_000;

    @ParentCommand
    private Main main;

    @Mixin
    private RecordingOptions input;

    @Mixin
    private FrontEndOptions frontEnd;

    @Mixin
    private EstimatorOptions estimator;

    @Option(names = "--every", paramLabel = "K", description = "Keep one estimate in K (default: ${DEFAULT-VALUE}).")
    private int every = 1;

    @Option(
            names = "--window",
            paramLabel = "TIME",
            description = "Write a row of statistics for each window this long, such as 1s, instead of the track.")
    private @Nullable Duration window;

    @Option(
            names = "--nominal-hz",
            paramLabel = "HZ",
            description = "The frequency that the windows' RMSE and bias are taken against.")
    private @Nullable Double nominalHz;

    @Option(names = "--plot", paramLabel = "FILE", description = "Also draw the track, as .png or .svg.")
    private @Nullable Path plotFile;

    @Override
    public Integer call() {
        ChannelSettings settings = settings();
        TrackPlot plot = plotFile == null ? null : new TrackPlot(plotFile);
        try (StopSignal stop = StopSignal.dormant();
                Recording recording =
                        input.open(main.console(), pipe -> new StoppablePipe(pipe, stop.listen()::requested))) {
            double maxBlockSeconds =
                    window == null ? Double.MAX_VALUE : (double) window.toMillis() / 1e3 * Limits.WINDOWS_PER_BLOCK / 2;
            estimate(
                    recording,
                    recording.blocks(CHANNEL, 0, BLOCK_BYTES, maxBlockSeconds, Instant.EPOCH),
                    settings,
                    plot);
            if (plot != null) {
                plot.write(input.name() + ", " + settings.estimators().get(0).name(), recording.sampleRateHz());
            }
        }
        return ExitCode.OK;
    }

    private void estimate(Recording recording, BlockReader blocks, ChannelSettings settings, @Nullable TrackPlot plot) {
        Block first = Objects.requireNonNull(blocks.next(), "a recording without samples is refused");
        FrontEnd suited = frontEndFor(settings, recording);
        input.announce(main.console(), recording, "time counts from the first sample");
        if (recording.format().isReal() || settings.frontEnd().decimate() > 1) {
            main.console()
                    .message("  band    " + rounded(suited.lowestHz()) + " to " + rounded(suited.highestHz())
                            + " Hz from the centre is usable (--tune and --decimate move it)");
        }
        warnOfStrayNominal(first.centerFrequencyHz(), suited);
        Channel channel = new Channel(CHANNEL, settings);
        EstimateOutput output = new EstimateOutput(
                main.console().out(), window != null, recording.sampleRateHz(), first.timestampNanos(), plot);
        try (Progress progress = new Progress(main.console().err(), input.name(), recording.sampleCount(), "samples")) {
            long flushedNanos = System.nanoTime();
            for (Block block = first; block != null; block = blocks.next()) {
                channel.accept(block, output);
                progress.advance(block.sampleCount());
                if (recording.isPipe() || System.nanoTime() - flushedNanos > FLUSH_NANOS) {
                    output.flush();
                    flushedNanos = System.nanoTime();
                }
                // A picture is still wanted after `head` has had enough.
                if (main.console().outClosed() && plot == null) {
                    return;
                }
            }
        }
        channel.finish(output);
        output.flush();
        if (!main.console().outClosed()) {
            output.warnings().forEach(warning -> main.console().message("warning: " + warning));
        }
    }

    /** Errors wrap at the sample rate, so a nominal frequency far outside the band can even give a perfect score. */
    private void warnOfStrayNominal(double centerHz, FrontEnd suited) {
        double lowestHz = centerHz + suited.lowestHz();
        double highestHz = centerHz + suited.highestHz();
        if (nominalHz != null && (nominalHz < lowestHz || nominalHz > highestHz)) {
            main.console()
                    .message(
                            "warning: --nominal-hz " + Text.plain(nominalHz) + " is outside the usable band, "
                                    + rounded(lowestHz) + " to " + rounded(highestHz)
                                    + " Hz, so the errors mean little; check --center, or bring it in with --tune and --decimate");
        }
    }

    private ChannelSettings settings() {
        if (nominalHz != null && window == null) {
            throw new UsageException("--nominal-hz is for the errors of windows; add --window, such as --window 1s");
        }
        if (window != null && (window.toMillis() < 1 || window.toNanosPart() % 1_000_000 != 0)) {
            throw new UsageException("--window must be a whole number of milliseconds, from 1ms");
        }
        try {
            // No block may wait: they come in order, and share one array.
            return new ChannelSettings(
                    frontEnd.spec(),
                    List.of(NamedEstimator.of(estimator.spec(every))),
                    nominalHz,
                    window == null ? ChannelSettings.NO_WINDOWS : window.toMillis(),
                    0);
        } catch (IllegalArgumentException e) {
            throw FrontEndOptions.refusal(String.valueOf(e.getMessage()));
        }
    }

    /** Refuses flags that do not suit the recording before anything is written. */
    private static FrontEnd frontEndFor(ChannelSettings settings, Recording recording) {
        try {
            return new FrontEnd(
                    settings.frontEnd(),
                    recording.sampleRateHz(),
                    recording.format().isReal());
        } catch (IllegalArgumentException e) {
            throw FrontEndOptions.refusal(String.valueOf(e.getMessage()));
        }
    }

    private static String rounded(double hz) {
        return new BigDecimal(hz, new MathContext(8)).stripTrailingZeros().toPlainString();
    }
}
