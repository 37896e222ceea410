package io.freqtrack.cli.scan;

import io.freqtrack.Text;
import io.freqtrack.cli.options.Flags;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.frontend.Band;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.scan.choose.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A signal's settings as keys of a job file and as flags. One list gives both, so they cannot differ. */
final class SignalKeys {
    /** @param values none for a switch, and two for a band */
    private record Key(String name, List<String> values) {
        Key(String name, Object value) {
            this(name, List.of(value instanceof Double number ? Text.plain(number) : value.toString()));
        }

        String yaml() {
            return name + ": "
                    + switch (values.size()) {
                        case 0 -> "true";
                        case 1 -> values.get(0);
                        default -> values.toString();
                    };
        }

        Stream<String> flag() {
            return values.isEmpty() ? Stream.of(Flags.of(name)) : Stream.of(Flags.of(name), String.join(":", values));
        }
    }

    private final List<Key> frontEnd = new ArrayList<>();
    private final List<Key> estimator;

    SignalKeys(Settings settings) {
        FrontEndSpec spec = settings.frontEnd();
        addIf(spec.iqSkew() != 0, new Key("iqSkew", spec.iqSkew()));
        addIf(spec.swapIq(), new Key("swapIq", List.of()));
        addIf(spec.removeDc(), new Key("removeDc", List.of()));
        frontEnd.add(new Key("tune", spec.autoTune() ? "auto" : (Object) spec.tuneHz()));
        Band band = spec.band();
        if (band != null) {
            frontEnd.add(new Key("band", List.of(Text.plain(band.lowHz()), Text.plain(band.highHz()))));
        }
        frontEnd.add(new Key("decimate", spec.decimate()));
        addIf(spec.phaseOrder() > 1, new Key("phaseOrder", spec.phaseOrder()));
        Double squelchDb = spec.squelchDb();
        if (squelchDb != null) {
            frontEnd.add(new Key("squelchDb", squelchDb));
        }
        EstimatorSpec chosen = settings.estimator();
        estimator = Stream.of(
                        new Key("smoother", chosen.smoother().smoother()),
                        new Key("domain", chosen.domain()),
                        new Key("length", chosen.smoother().length()),
                        new Key("every", chosen.every()))
                .filter(key -> !key.equals(new Key("domain", EstimatorSpec.DEFAULT.domain())))
                .toList();
    }

    private void addIf(boolean needed, Key key) {
        if (needed) {
            frontEnd.add(key);
        }
    }

    /** The arguments for {@code estimate}. */
    List<String> flags() {
        return Stream.concat(frontEnd.stream(), estimator.stream())
                .flatMap(Key::flag)
                .toList();
    }

    /** A line for each key of the signal. */
    List<String> yaml() {
        return Stream.concat(
                        frontEnd.stream().map(Key::yaml),
                        Stream.of(estimator.stream()
                                .map(Key::yaml)
                                .collect(Collectors.joining(", ", "estimators: [{", "}]"))))
                .toList();
    }
}
