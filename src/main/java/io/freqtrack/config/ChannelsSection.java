package io.freqtrack.config;

import io.freqtrack.Text;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Reads a job file's {@code channels}. */
final class ChannelsSection {
    static final List<String> KEYS = List.of(
            "match",
            "nominalHz",
            "window",
            "reorderBlocks",
            "swapIq",
            "removeDc",
            "tune",
            "decimate",
            "squelchDb",
            "estimators");
    static final List<String> ESTIMATOR_KEYS =
            List.of("name", "smoother", "domain", "length", "stages", "shape", "order", "every");

    private static final int MAX_RULES = 10_000;
    private static final ChannelSettings DEFAULTS = new ChannelSettings(
            FrontEndSpec.NONE,
            List.of(NamedEstimator.of(EstimatorSpec.DEFAULT)),
            null,
            1000,
            ChannelSettings.DEFAULT_REORDER_BLOCKS);

    private ChannelsSection() {}

    /** The rules take {@code window} and {@code reorderBlocks} from the top level, where they have none. */
    static List<ChannelRule> read(Value list, Section top) {
        ChannelSettings inherited = settings(top, DEFAULTS);
        List<Value> entries = list.isEmpty() ? List.of() : list.items();
        if (entries.isEmpty() || entries.size() > MAX_RULES) {
            throw list.mistake("channels must list from 1 to " + MAX_RULES + " rules such as '- match: \"*\"', got "
                    + entries.size());
        }
        return entries.stream().map(entry -> rule(entry, inherited)).toList();
    }

    private static ChannelRule rule(Value entry, ChannelSettings inherited) {
        Section rule = entry(entry, KEYS);
        String match = rule.get("match").map(Value::text).orElse("*");
        rule.checked(() -> new Glob(match));
        return new ChannelRule(match, entry.line(), settings(rule, inherited));
    }

    private static ChannelSettings settings(Section rule, ChannelSettings inherited) {
        return rule.checked(() -> new ChannelSettings(
                frontEnd(rule),
                rule.get("estimators").map(ChannelsSection::estimators).orElse(inherited.estimators()),
                number(rule, "nominalHz").orElse(null),
                rule.get("window", ChannelsSection::windowMillis, inherited.windowMillis()),
                rule.get("reorderBlocks", Quantities::smallInteger, inherited.reorderBlocks())));
    }

    private static FrontEndSpec frontEnd(Section rule) {
        boolean autoTune = rule.get("tune", text -> text.strip().equalsIgnoreCase("auto"), false);
        return new FrontEndSpec(
                rule.get("swapIq").map(Value::flag).orElse(false),
                rule.get("removeDc").map(Value::flag).orElse(false),
                autoTune ? 0 : rule.get("tune", ChannelsSection::tuneHz, 0.0),
                autoTune,
                rule.get("decimate", Quantities::smallInteger, 1),
                number(rule, "squelchDb").orElse(null));
    }

    private static List<NamedEstimator> estimators(Value list) {
        return list.items().stream().map(ChannelsSection::estimator).toList();
    }

    private static NamedEstimator estimator(Value entry) {
        Section keys = entry(entry, ESTIMATOR_KEYS);
        SmootherSpec usual = EstimatorSpec.DEFAULT.smoother();
        return keys.checked(() -> {
            EstimatorSpec spec = new EstimatorSpec(
                    new SmootherSpec(
                            keys.get("smoother", Smoother::parse, usual.smoother()),
                            keys.get("length", Quantities::smallInteger, usual.length()),
                            keys.get("stages", Quantities::smallInteger, usual.stages()),
                            keys.get("shape", Quantities::smallInteger, usual.shape()),
                            keys.get("order", Quantities::smallInteger, usual.order())),
                    keys.get("domain", Domain::parse, EstimatorSpec.DEFAULT.domain()),
                    keys.get("every", Quantities::smallInteger, EstimatorSpec.DEFAULT.every()));
            return new NamedEstimator(keys.get("name").map(Value::text).orElse(spec.defaultName()), spec);
        });
    }

    /** A lone hyphen is a slip, and as a rule it would take every channel. */
    private static Section entry(Value entry, List<String> keys) {
        if (entry.isEmpty()) {
            throw entry.mistake(entry.key() + " is empty; remove it, or write {} for the defaults");
        }
        return new Section(entry, keys);
    }

    private static Optional<Double> number(Section rule, String key) {
        return rule.get(key).map(value -> value.as(Quantities::number));
    }

    private static double tuneHz(String text) {
        try {
            return Quantities.number(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "tune must be auto, or Hz from the centre such as -12.5k, got " + Text.quoted(text), e);
        }
    }

    private static long windowMillis(String text) {
        Duration window = Quantities.duration(text);
        long millis = window.toMillis();
        if (millis < 1 || millis > Limits.MAX_WINDOW_MILLIS || !window.equals(Duration.ofMillis(millis))) {
            throw new IllegalArgumentException(
                    "window must be whole milliseconds, from 1ms to 366d, got " + Text.quoted(text));
        }
        return millis;
    }
}
