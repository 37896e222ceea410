package io.freqtrack.cli;

import io.freqtrack.KafkaSettings;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.FindSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.cli.console.Console;
import io.freqtrack.cli.console.StopSignal;
import io.freqtrack.cli.console.StoppablePipe;
import io.freqtrack.cli.estimate.EstimateOutput;
import io.freqtrack.cli.estimate.RecordingRun;
import io.freqtrack.cli.options.KafkaOptions;
import io.freqtrack.cli.options.RecordingOptions;
import io.freqtrack.cli.options.RuleOptions;
import io.freqtrack.cli.stability.RecordingReadings;
import io.freqtrack.cli.stability.StabilityPlot;
import io.freqtrack.cli.stability.StabilityReport;
import io.freqtrack.cli.stability.TopicReadings;
import io.freqtrack.config.JobFile;
import io.freqtrack.recording.Recording;
import io.freqtrack.stability.ReadingSeries;
import io.freqtrack.stability.Stability;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "stability",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Give a signal's Allan deviation and its relatives, as CSV.",
            "It measures a recording, with the flags of estimate. Without FILE, it takes the readings of --channel from"
                    + " Kafka, on the brokers and topics of --job. The columns are tau_seconds, terms, adev, adev_low,"
                    + " adev_high, mdev, tdev and hdev, all overlapping, at octaves of the window (default: 1s)."
        },
        footer = {
            "",
            "Examples:",
            "  freqtrack stability mains.wav --tune 50 --decimate 10 --nominal-hz 50 \\",
            "      --plot adev.png",
            "  freqtrack stability --channel roof --signal dcf77 --taus 1s,10s,100s"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StabilityCommand implements Callable<Integer> {
    /** The others say how samples become readings, which on Kafka the job has settled. */
    private static final Set<String> FLAGS_FOR_KAFKA = Set.of(
            "--channel", "--signal", "--job", "--bootstrap-servers", "--nominal-hz", "--window", "--taus", "--plot");

    @ParentCommand
    private Main main;

    @Spec
    private CommandSpec spec;

    @Mixin
    private RecordingOptions input;

    @Option(
            names = "--taus",
            split = ",",
            paramLabel = "TIME",
            description = "Averaging times such as 1s,10s,100s, instead of the octaves.")
    private List<Duration> taus = new ArrayList<>();

    @Option(names = "--plot", paramLabel = "FILE", description = "Also draw the log-log plot, as PNG or SVG.")
    private @Nullable Path plotFile;

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "Without FILE: Kafka's brokers (default: the job file's, or " + KafkaSettings.DEFAULT_SERVERS
                    + ").")
    private @Nullable String bootstrapServers;

    @Mixin
    private RuleOptions rule;

    @Override
    public Integer call() {
        StabilityPlot plot = plotFile == null ? null : new StabilityPlot(plotFile);
        Stability stability = Stability.of(input.hasFile() ? measureRecording() : readTopic(), rule.nominalHz());
        Duration window = rule.window();
        if (window != null && stability.readings() > 0 && window.toMillis() != stability.windowMillis()) {
            throw new UsageException("the job's windows are " + Text.plain(stability.windowMillis() / 1e3)
                    + " s long; leave --window out, and give other averaging times with --taus");
        }
        StabilityReport report = new StabilityReport(stability, taus);
        report.print(main.console());
        if (plot != null) {
            plot.write(withSignal(input.hasFile() ? input.name() : String.valueOf(rule.channel())), report);
        }
        return ExitCode.OK;
    }

    private ReadingSeries measureRecording() {
        if (bootstrapServers != null) {
            throw new UsageException("--bootstrap-servers is for readings on Kafka; leave it or the file out");
        }
        Duration window = ruleWindow();
        rule.check(window);
        Console console = main.console();
        try (StopSignal stop = StopSignal.dormant();
                Recording recording = input.open(console, pipe -> new StoppablePipe(pipe, stop.listen()::requested))) {
            RecordingRun run = new RecordingRun(console, input, recording, rule, window);
            ChannelSettings settings = run.settings();
            if (settings == null) {
                throw new UsageException(
                        "the scan found no signal to measure; if you know of one, give --tune and --decimate");
            }
            RecordingReadings readings = new RecordingReadings(settings);
            run.into(new EstimateOutput(readings, null), true);
            return readings.series();
        }
    }

    /** The window where {@code --window} is not given: that of the job file's rule, or else the default. */
    private Duration ruleWindow() {
        if (rule.isAuto()) {
            return Duration.ofMillis(SignalSettings.DEFAULT.windowMillis());
        }
        ChannelSettings base = rule.baseRule();
        FindSettings find = base.find();
        return Duration.ofMillis(
                (find != null ? find.template() : base.signals().get(0)).windowMillis());
    }

    private ReadingSeries readTopic() {
        String channel = rule.channel();
        if (channel == null) {
            throw new UsageException("give a recording as FILE, or --channel NAME for its readings on Kafka");
        }
        for (OptionSpec flag : spec.commandLine().getParseResult().matchedOptions()) {
            if (!flag.inherited() && !FLAGS_FOR_KAFKA.contains(flag.longestName())) {
                throw new UsageException(flag.longestName()
                        + " is for a recording; on Kafka, the job file says how the readings are made");
            }
        }
        Path job = spec.findOption("--job").getValue();
        KafkaSettings kafka = job == null
                ? KafkaSettings.of(KafkaSettings.DEFAULT_SERVERS)
                : JobFile.load(job).kafka();
        return TopicReadings.read(
                KafkaOptions.withServersFlag(kafka, bootstrapServers), withSignal(channel), main.console());
    }

    private String withSignal(String name) {
        return rule.signal() == null ? name : name + "/" + rule.signal();
    }
}
