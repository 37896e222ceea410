package io.freqtrack.config;

import io.freqtrack.Text;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.dsp.frontend.Band;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a rule's {@code signals}, and the keys that they inherit from it. */
final class SignalSection {
    static final List<String> INHERITED_KEYS = List.of(
            "nominalHz",
            "window",
            "readings",
            "iqSkew",
            "swapIq",
            "removeDc",
            "tune",
            "band",
            "decimate",
            "phaseOrder",
            "squelchDb",
            "estimators");
    static final List<String> KEYS = Stream.concat(Stream.of("name", "reference"), INHERITED_KEYS.stream())
            .toList();
    static final List<String> ESTIMATOR_KEYS =
            List.of("name", "smoother", "domain", "length", "stages", "shape", "order", "every");

    private SignalSection() {}

    static List<SignalSettings> read(Value list, SignalSettings rule) {
        List<Value> entries = list.isEmpty() ? List.of() : list.items();
        if (entries.isEmpty() || entries.size() > Limits.SIGNALS) {
            throw list.mistake("signals must list from 1 to " + Limits.SIGNALS
                    + " signals such as '- {name: beacon, tune: 2k, decimate: 64}', got " + entries.size());
        }
        Map<String, Integer> lineOfName = new HashMap<>();
        List<SignalSettings> signals = new ArrayList<>();
        for (Value entry : entries) {
            SignalSettings signal = signal(entry, rule);
            Integer earlier = lineOfName.put(signal.name(), entry.line());
            if (earlier != null) {
                throw entry.mistake("the signal of line " + earlier + " is already named " + Text.quoted(signal.name())
                        + "; give one of them another name");
            }
            signals.add(signal);
        }
        return signals;
    }

    /** What a section sets, over what it inherits. */
    static SignalSettings inherit(Section keys, SignalSettings inherited) {
        return keys.checked(() -> new SignalSettings(
                inherited.name(),
                frontEnd(keys, inherited.frontEnd()),
                keys.get("estimators")
                        .map(list -> list.items().stream()
                                .map(SignalSection::estimator)
                                .toList())
                        .orElse(inherited.estimators()),
                number(keys, "nominalHz", inherited.nominalHz()),
                inherited.blockReference(),
                keys.get("window", SettingValues::windowMillis, inherited.windowMillis()),
                flag(keys, "readings", inherited.readings())));
    }

    private static SignalSettings signal(Value entry, SignalSettings rule) {
        Section keys = new Section(entry, KEYS);
        String name = keys.get("name")
                .map(Value::text)
                .filter(text -> !text.isBlank())
                .orElseThrow(() -> entry.mistake("each of signals needs a name, such as 'name: beacon'"));
        String reference = keys.get("reference")
                .map(value -> value.oneOf(List.of("block", "nominal", "none")))
                .orElse("nominal");
        SignalSettings settings = inherit(keys, rule);
        return keys.checked(() -> settings.withName(name)
                .withReference(reference.equals("none") ? null : settings.nominalHz(), reference.equals("block")));
    }

    private static FrontEndSpec frontEnd(Section keys, FrontEndSpec inherited) {
        FrontEndSpec spec = inherited
                .withIqSkew(keys.get("iqSkew", Quantities::smallInteger, inherited.iqSkew()))
                .withSwapIq(flag(keys, "swapIq", inherited.swapIq()))
                .withRemoveDc(flag(keys, "removeDc", inherited.removeDc()))
                .withBand(keys.get("band").map(SignalSection::band).orElse(inherited.band()))
                .withDecimate(keys.get("decimate", Quantities::smallInteger, inherited.decimate()))
                .withPhaseOrder(keys.get("phaseOrder", Quantities::smallInteger, inherited.phaseOrder()))
                .withSquelchDb(number(keys, "squelchDb", inherited.squelchDb()));
        return keys.get("tune", text -> SettingValues.tuned(spec, text), spec);
    }

    private static Band band(Value range) {
        String text = range.joined(":");
        try {
            return SettingValues.band(text);
        } catch (IllegalArgumentException e) {
            throw range.mistake(String.valueOf(e.getMessage()));
        }
    }

    private static NamedEstimator estimator(Value entry) {
        Section keys = Section.ofEntry(entry, ESTIMATOR_KEYS);
        NamedEstimator usual = SignalSettings.DEFAULT.estimators().get(0);
        SmootherSpec smoother = usual.spec().smoother();
        return keys.checked(() -> {
            EstimatorSpec kind = new EstimatorSpec(
                    new SmootherSpec(
                            keys.get("smoother", Smoother::parse, smoother.smoother()),
                            smoother.length(),
                            keys.get("stages", Quantities::smallInteger, smoother.stages()),
                            keys.get("shape", Quantities::smallInteger, smoother.shape()),
                            keys.get("order", Quantities::smallInteger, smoother.order())),
                    keys.get("domain", Domain::parse, usual.spec().domain()),
                    1);
            NamedEstimator estimator = NamedEstimator.of(
                    kind,
                    keys.get("length", SettingValues::extent, usual.length()),
                    keys.get("every", SettingValues::extent, usual.every()));
            return keys.get("name").map(Value::text).map(estimator::withName).orElse(estimator);
        });
    }

    private static boolean flag(Section keys, String key, boolean fallback) {
        return keys.get(key).map(Value::flag).orElse(fallback);
    }

    private static @Nullable Double number(Section keys, String key, @Nullable Double fallback) {
        return keys.get(key).map(value -> value.as(Quantities::number)).orElse(fallback);
    }
}
