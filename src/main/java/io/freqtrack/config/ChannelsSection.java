package io.freqtrack.config;

import io.freqtrack.Checks;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.FindSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.channel.settings.SpectrumSettings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a job file's {@code channels}. */
final class ChannelsSection {
    static final List<String> KEYS = Stream.of(
                    List.of("match", "reorderBlocks"),
                    SignalSection.INHERITED_KEYS,
                    List.of("signals", "find", "spectrum"))
            .flatMap(List::stream)
            .toList();
    static final List<String> FIND_KEYS = List.of("most", "holdFor");

    private static final int MAX_RULES = 10_000;

    /** In all rules together. It bounds the work, which aliases could otherwise multiply. */
    private static final int MAX_ESTIMATORS = 1_000_000;

    private final SignalSettings inherited;
    private final int reorderBlocks;
    private long estimators;

    private ChannelsSection(Section top) {
        inherited = SignalSection.inherit(top, SignalSettings.DEFAULT);
        reorderBlocks = reorderBlocks(top, ChannelSettings.DEFAULT_REORDER_BLOCKS);
    }

    /** The rules take {@code window} and {@code reorderBlocks} from the top level, where they have none. */
    static List<ChannelRule> read(Value list, Section top) {
        ChannelsSection reader = new ChannelsSection(top);
        List<Value> entries = list.isEmpty() ? List.of() : list.items();
        if (entries.isEmpty() || entries.size() > MAX_RULES) {
            throw list.mistake("channels must list from 1 to " + MAX_RULES + " rules such as '- match: \"*\"', got "
                    + entries.size());
        }
        return entries.stream().map(reader::rule).toList();
    }

    private ChannelRule rule(Value entry) {
        Section rule = Section.ofEntry(entry, KEYS);
        String match = rule.get("match").map(Value::text).orElse("*");
        rule.checked(() -> new Glob(match));
        Optional<Value> find = rule.get("find").filter(value -> value.isMapping() || value.flag());
        SignalSettings common =
                SignalSection.inherit(rule, inherited.withWindows(inherited.windowMillis(), find.isPresent()));
        List<SignalSettings> signals = rule.get("signals")
                .map(list -> SignalSection.read(list, common))
                .orElse(find.isPresent() ? List.of() : List.of(common));
        estimators +=
                signals.stream().mapToInt(signal -> signal.estimators().size()).sum();
        if (estimators > MAX_ESTIMATORS) {
            throw entry.mistake("the rules up to here have over " + MAX_ESTIMATORS
                    + " estimators, the limit for a job file; match several channels with one rule");
        }
        ChannelSettings settings = rule.checked(() -> new ChannelSettings(
                signals,
                reorderBlocks(rule, reorderBlocks),
                find.map(value -> find(value, rule, common)).orElse(null),
                rule.get("spectrum")
                        .map(value -> new SpectrumSettings(
                                common.frontEnd(),
                                value.as(Quantities::duration).toMillis()))
                        .orElse(null)));
        return new ChannelRule(match, entry.line(), settings);
    }

    private static int reorderBlocks(Section section, int fallback) {
        int blocks = section.get("reorderBlocks", Quantities::smallInteger, fallback);
        return section.checked(() -> {
            Checks.inRange("reorderBlocks", blocks, 0, Limits.REORDER_BLOCKS);
            return blocks;
        });
    }

    private static FindSettings find(Value find, Section rule, SignalSettings common) {
        SignalSettings template = rule.get("estimators").isPresent()
                ? common
                : common.withEstimators(List.of(FindSettings.DEFAULT_ESTIMATOR));
        if (!find.isMapping()) {
            return new FindSettings(template, FindSettings.DEFAULT_MOST, FindSettings.DEFAULT_HOLD_FOR_MILLIS);
        }
        Section keys = new Section(find, FIND_KEYS);
        return keys.checked(() -> new FindSettings(
                template,
                keys.get("most", Quantities::smallInteger, FindSettings.DEFAULT_MOST),
                keys.get(
                        "holdFor",
                        text -> Quantities.duration(text).toMillis(),
                        FindSettings.DEFAULT_HOLD_FOR_MILLIS)));
    }
}
