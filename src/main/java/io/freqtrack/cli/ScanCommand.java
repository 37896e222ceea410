package io.freqtrack.cli;

import io.freqtrack.FailureException;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.cli.console.Console;
import io.freqtrack.cli.console.StopSignal;
import io.freqtrack.cli.console.StoppablePipe;
import io.freqtrack.cli.options.Flags;
import io.freqtrack.cli.options.KafkaOptions;
import io.freqtrack.cli.options.RecordingOptions;
import io.freqtrack.cli.scan.ChannelBlocks;
import io.freqtrack.cli.scan.ScanText;
import io.freqtrack.config.SettingValues;
import io.freqtrack.plot.Figure;
import io.freqtrack.recording.Recording;
import io.freqtrack.scan.Scan;
import io.freqtrack.scan.ScanRequest;
import io.freqtrack.scan.Scanner;
import io.freqtrack.scan.Survey;
import io.freqtrack.scan.Waterfalls;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Lists the signals in a recording or a live channel. */
@Command(
        name = "scan",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "List the signals in a recording, with the settings that follow each.",
            "The strongest comes first. It also tells what is wrong with the recording, such as clipping or a mirror image."
                    + " A file needs no Kafka."
        },
        footer = {
            "",
            "Examples:",
            "  freqtrack scan capture.wav --plot capture.png",
            "  freqtrack scan capture.wav --band 300:3k --rule > job.yaml",
            "  freqtrack scan --channel uhf-1 --json"
        })
@SuppressWarnings("NullAway.Init")
final class ScanCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Mixin
    private RecordingOptions input;

    @Option(
            names = "--channel",
            paramLabel = "NAME",
            description = "Look at this live channel on Kafka, instead of a file.")
    private @Nullable String channel;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "How much to look at of a pipe or a live channel (default: " + Survey.DEFAULT_SECONDS + ").")
    private double seconds = Survey.DEFAULT_SECONDS;

    @Option(
            names = "--band",
            paramLabel = "FROM:TO",
            description = "Look only between these offsets from the centre, such as -20k:20k.")
    private @Nullable String band;

    @Option(names = "--most", paramLabel = "N", description = "How many signals to list (default: ${DEFAULT-VALUE}).")
    private int most = ScanRequest.DEFAULT_MOST;

    @Option(names = "--swap-iq", description = "Exchange I and Q, for a receiver that mirrors its band.")
    private boolean swapIq;

    @Option(
            names = "--iq-skew",
            paramLabel = "N",
            description = "By how many samples Q lags I (default: as the mirror images tell).")
    private @Nullable Integer iqSkew;

    @Option(names = "--json", description = "Write a line of JSON for each signal, instead of the table.")
    private boolean json;

    @Option(names = "--rule", description = "Write a job file that follows the signals, instead of the table.")
    private boolean rule;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Also draw the waterfall with the signals marked, as PNG or SVG.")
    private @Nullable Path plotFile;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public Integer call() {
        check();
        ScanRequest request = Flags.refusing(
                () -> new ScanRequest(band == null ? null : SettingValues.band(band), most, swapIq, iqSkew));
        Console console = main.console();
        Survey survey = survey(console);
        Scan scan = Flags.refusing(() -> Scanner.scan(survey, request));
        if (scan.signals().isEmpty()) {
            console.message(ScanText.NO_SIGNAL);
        } else {
            lines(scan).forEach(console.out()::println);
        }
        if (!console.outClosed()) {
            scan.notes().forEach(note -> console.message("note: " + note));
        }
        if (plotFile != null) {
            draw(plotFile, survey, request, scan);
        }
        return ExitCode.OK;
    }

    private void check() {
        if (input.hasFile() == (channel != null)) {
            throw new UsageException("give either a FILE or --channel NAME");
        }
        if (json && rule) {
            throw new UsageException("--json and --rule both write to standard output; give one of them");
        }
        if (!(seconds > 0)) {
            throw new UsageException("--seconds must be more than 0, got " + seconds);
        }
        if (plotFile != null) {
            Figure.checkWritable(plotFile);
        }
    }

    private Survey survey(Console console) {
        try (StopSignal stop = StopSignal.dormant()) {
            if (channel != null) {
                return ChannelBlocks.survey(kafka.settings(), channel, seconds, stop.listen()::requested);
            }
            try (Recording recording = input.open(console, pipe -> new StoppablePipe(pipe, stop.listen()::requested))) {
                Survey survey = Survey.of(recording, seconds);
                input.announce(console, recording, "time counts from the first sample");
                return survey;
            }
        }
    }

    private List<String> lines(Scan scan) {
        if (json) {
            return scan.signals().stream().map(ScanText::json).toList();
        }
        return rule ? ScanText.jobFile(scan.signals(), channel) : ScanText.table(scan.signals());
    }

    private void draw(Path file, Survey survey, ScanRequest request, Scan scan) {
        if (!Waterfalls.canShow(survey)) {
            throw new UsageException("cannot draw " + file + ": there are too few samples for a spectrum");
        }
        try {
            Waterfalls.of(Text.printable(channel != null ? channel : input.name()), survey, request, scan)
                    .write(file);
        } catch (IOException e) {
            throw new FailureException("cannot write " + file + ": " + Text.rootMessage(e), e);
        }
    }
}
