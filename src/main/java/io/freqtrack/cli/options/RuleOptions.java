package io.freqtrack.cli.options;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.Extent;
import io.freqtrack.channel.settings.FindSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.config.ChannelRule;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.config.SettingValues;
import io.freqtrack.scan.ScanRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how a recording is treated: a rule of a job file, the keys of one as flags, or both. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class RuleOptions {
    @Option(
            names = "--auto",
            description =
                    "Scan the recording, and follow each signal with the settings that suit it. Other flags win over those.")
    private boolean auto;

    @Option(
            names = "--job",
            paramLabel = "JOB.yaml",
            description = "Follow the signals of a job file's rule. Other flags win over its keys.")
    private @Nullable Path jobFile;

    @Option(
            names = "--channel",
            paramLabel = "NAME",
            description = "With a file, take the rule of --job that this channel gets, instead of the first.")
    private @Nullable String channel;

    @Option(
            names = "--find",
            description =
                    "Find carriers as they come and go, and follow each with a PLL, as the job does. The defaults are then kay, --length 1s and --every 100ms.")
    private boolean find;

    @Option(
            names = "--most",
            paramLabel = "N",
            description = "How many signals --auto follows (default: " + ScanRequest.DEFAULT_MOST
                    + "), or --find at a time (default: " + FindSettings.DEFAULT_MOST + ").")
    private @Nullable Integer most;

    @Option(names = "--signal", paramLabel = "NAME", description = "Keep only the signal of this name, such as fsk1.")
    private @Nullable String signal;

    @Mixin
    private FrontEndOptions frontEnd;

    @Mixin
    private EstimatorOptions estimator;

    @Option(
            names = "--every",
            paramLabel = "K|TIME",
            description = "Keep one estimate in K, or one for each duration such as 100ms (default: 1).")
    private @Nullable String every;

    @Option(
            names = "--window",
            paramLabel = "TIME",
            description =
                    "The gate time, such as 1s. With it, estimate writes a row of statistics for each window instead of the track.")
    private @Nullable Duration window;

    @Option(
            names = "--nominal-hz",
            paramLabel = "HZ",
            description = "The absolute frequency that errors are taken against.")
    private @Nullable Double nominalHz;

    public FrontEndOptions frontEnd() {
        return frontEnd;
    }

    /** Whether the rule comes from a job file or finds its signals, so that the rows must name them. */
    public boolean namesSignals() {
        return jobFile != null || find || auto;
    }

    /** Whether the rule is to come from a scan of the recording. */
    public boolean isAuto() {
        return auto;
    }

    public ScanRequest scanRequest() {
        return frontEnd.scanRequest(most != null ? most : ScanRequest.DEFAULT_MOST);
    }

    /** Refuses flags that are wrong whatever the recording, before it is opened. */
    public void check(@Nullable Duration defaultWindow) {
        if (channel != null && jobFile == null) {
            throw new UsageException("with a file, --channel picks a rule of --job; add that, or pick one of the"
                    + " file's own channels with --file-channel");
        }
        if (!auto) {
            over(baseRule(), defaultWindow);
        } else if (jobFile != null || find) {
            throw new UsageException(
                    "--auto chooses the rule itself, so it goes with neither --job nor --find; leave one of them out");
        } else {
            scanRequest();
            windowMillis(window);
        }
    }

    public @Nullable String channel() {
        return channel;
    }

    /** The bare name of the only signal that is wanted. */
    public @Nullable String signal() {
        return signal;
    }

    public @Nullable Duration window() {
        return window;
    }

    public @Nullable Double nominalHz() {
        return nominalHz;
    }

    /** The rule before the flags for its keys: that of {@code --job}, or else the default. */
    public ChannelSettings baseRule() {
        ChannelSettings rule =
                jobFile != null ? ruleOf(jobFile) : new ChannelSettings(List.of(SignalSettings.DEFAULT), 0, null, null);
        if (most != null && !find && rule.find() == null) {
            throw new UsageException("--most limits the signals that are found; add --auto or --find");
        }
        return find || most != null ? finding(rule) : rule;
    }

    /**
     * The flags that were given, over a rule. No block waits in the result: they come in order, and share one array.
     *
     * @param defaultWindow for when {@code --window} is not given; null for tracks alone. Windows come with readings
     */
    public ChannelSettings over(ChannelSettings rule, @Nullable Duration defaultWindow) {
        long windowMillis = windowMillis(window != null ? window : defaultWindow);
        Extent everyGiven = every == null ? null : Flags.parse("every", every, SettingValues::extent);
        return Flags.refusing(() -> onlyTheWantedSignal(rule)
                .withEachSignal(each -> new SignalSettings(
                        each.name(),
                        frontEnd.over(each.frontEnd()),
                        each.estimators().stream()
                                .map(one -> estimator.over(one, everyGiven))
                                .distinct()
                                .toList(),
                        nominalHz != null ? nominalHz : each.nominalHz(),
                        each.blockReference(),
                        windowMillis,
                        windowMillis != ChannelSettings.NO_WINDOWS)));
    }

    private ChannelSettings ruleOf(Path file) {
        JobConfig job = JobFile.load(file);
        ChannelRule rule = channel == null ? job.rules().get(0) : job.ruleFor(channel);
        if (rule == null) {
            throw new UsageException("no rule of " + file + " matches --channel " + Text.quoted(String.valueOf(channel))
                    + "; its rules match "
                    + Names.listed(job.rules().stream().map(ChannelRule::match).toList()));
        }
        return rule.settings();
    }

    private ChannelSettings finding(ChannelSettings rule) {
        FindSettings own = rule.find();
        SignalSettings unnamed = rule.unnamed();
        SignalSettings common = Objects.requireNonNullElse(unnamed, SignalSettings.DEFAULT);
        SignalSettings template = own != null
                ? own.template()
                : common.estimators().equals(SignalSettings.DEFAULT.estimators())
                        ? common.withEstimators(List.of(FindSettings.DEFAULT_ESTIMATOR))
                        : common;
        FindSettings found = Flags.refusing(() -> new FindSettings(
                template,
                most != null ? most : own != null ? own.most() : FindSettings.DEFAULT_MOST,
                own != null ? own.holdForMillis() : FindSettings.DEFAULT_HOLD_FOR_MILLIS));
        return new ChannelSettings(unnamed == null ? rule.signals() : List.of(), 0, found, null);
    }

    /** A name that no listed signal has may still be that of one to be found. */
    private ChannelSettings onlyTheWantedSignal(ChannelSettings rule) {
        if (signal == null) {
            return new ChannelSettings(rule.signals(), 0, rule.find(), null);
        }
        List<SignalSettings> named =
                rule.signals().stream().filter(SignalSettings::isNamed).toList();
        List<SignalSettings> wanted =
                named.stream().filter(each -> each.name().equals(signal)).toList();
        if (wanted.isEmpty() && rule.find() == null) {
            throw new UsageException("there is no signal named " + Text.quoted(signal)
                    + (named.isEmpty()
                            ? "; leave --signal out, since the one signal here has no name"
                            : "; give --signal one of "
                                    + Names.listed(named.stream()
                                            .map(SignalSettings::name)
                                            .toList())));
        }
        return new ChannelSettings(wanted, 0, wanted.isEmpty() ? rule.find() : null, null);
    }

    private static long windowMillis(@Nullable Duration length) {
        if (length != null && (length.toMillis() < 1 || length.toNanosPart() % 1_000_000 != 0)) {
            throw new UsageException("--window must be a whole number of milliseconds, from 1ms");
        }
        return length == null ? ChannelSettings.NO_WINDOWS : length.toMillis();
    }
}
