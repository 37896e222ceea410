package io.freqtrack.cli.estimate;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.cli.options.Flags;
import io.freqtrack.cli.options.RuleOptions;
import io.freqtrack.cli.scan.ScanText;
import io.freqtrack.dsp.frontend.Band;
import io.freqtrack.recording.BlockReader;
import io.freqtrack.scan.FoundSignal;
import io.freqtrack.scan.Scan;
import io.freqtrack.scan.Scanner;
import io.freqtrack.scan.Survey;
import io.freqtrack.scan.choose.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rule that a scan finds, under the flags that were given. */
final class AutoRule {
    private final Scan scan;
    private final @Nullable ChannelSettings settings;

    AutoRule(Survey survey, RuleOptions flags, @Nullable Duration defaultWindow) {
        scan = Flags.refusing(() -> Scanner.scan(survey, flags.scanRequest()));
        List<SignalSettings> found = scan.signals().stream()
                .map(signal -> SignalSettings.DEFAULT
                        .withName(signal.name())
                        .withReference(null, false)
                        .withFrontEnd(signal.settings().frontEnd())
                        .withEstimators(
                                List.of(NamedEstimator.of(signal.settings().estimator()))))
                .toList();
        // --band has limited the scan. Within it each signal keeps its own, or all would lock on the strongest.
        settings = found.isEmpty()
                ? null
                : flags.over(new ChannelSettings(found, 0, null, null), defaultWindow)
                        .withEachSignal(each -> each.frontEnd().autoTune()
                                ? each.withFrontEnd(each.frontEnd().withBand(bandOf(found(each))))
                                : each.withFrontEnd(each.frontEnd().withBand(null)));
    }

    /** The first seconds of a pipe. Copies of the blocks that this takes go to {@code held}. */
    static Survey surveyStart(BlockReader blocks, Collection<Block> held) {
        return Survey.ofStart(
                () -> {
                    Block block = blocks.next();
                    if (block != null) {
                        held.add(block.copyInto(new byte[block.samplesLength()]));
                    }
                    return block;
                },
                Survey.DEFAULT_SECONDS);
    }

    private static Band bandOf(FoundSignal signal) {
        Band chosen = signal.settings().frontEnd().band();
        double reachHz = signal.bandwidthHz()
                + Math.abs(signal.driftHzPerSecond()) * (signal.endSeconds() - signal.startSeconds());
        return chosen != null ? chosen : new Band(signal.offsetHz() - reachHz, signal.offsetHz() + reachHz);
    }

    private FoundSignal found(SignalSettings signal) {
        return scan.signals().stream()
                .filter(each -> each.name().equals(signal.name()))
                .findFirst()
                .orElseThrow();
    }

    /** Null where there is no signal. */
    @Nullable
    ChannelSettings settings() {
        return settings;
    }

    /** Tells the user what was chosen. */
    List<String> remarks(double rateHz) {
        List<String> lines = new ArrayList<>();
        for (SignalSettings signal : settings == null ? List.<SignalSettings>of() : settings.signals()) {
            lines.add("  signal  " + signal.name() + ", " + ScanText.summary(found(signal)) + ":");
            lines.add("          "
                    + ScanText.flags(new Settings(
                            signal.frontEnd(),
                            signal.at(rateHz).estimators().get(0).spec(),
                            Double.NaN,
                            0)));
        }
        scan.notes().forEach(note -> lines.add("note: " + note));
        if (settings == null) {
            lines.add("warning: " + ScanText.NO_SIGNAL);
        }
        return lines;
    }
}
