package io.freqtrack.config;

import io.freqtrack.Text;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.FindSettings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.dsp.frontend.Band;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A rule in words, with all that it inherits filled in. */
public final class RuleText {
    private RuleText() {}

    /** The first line begins with {@code lead}. */
    public static List<String> lines(String lead, ChannelRule rule) {
        ChannelSettings settings = rule.settings();
        String head = lead + " \"" + rule.match() + "\" of line " + rule.line() + ": ";
        String order = "reorderBlocks " + settings.reorderBlocks();
        String spectrum = settings.spectrum() == null
                ? ""
                : ", spectrum " + millis(settings.spectrum().periodMillis());
        List<String> lines = new ArrayList<>();
        SignalSettings unnamed = settings.unnamed();
        if (unnamed != null) {
            lines.add(head + window(unnamed) + ", " + order + spectrum + rest(unnamed));
            addEstimators(unnamed, "  ", lines);
            return lines;
        }
        lines.add(head + order + spectrum);
        for (SignalSettings signal : settings.signals()) {
            lines.add("  signal " + signal.name() + ": " + window(signal)
                    + (signal.blockReference() ? ", reference block" : "") + rest(signal));
            addEstimators(signal, "    ", lines);
        }
        FindSettings find = settings.find();
        if (find != null) {
            lines.add("  find: most " + find.most() + ", holdFor " + millis(find.holdForMillis()) + ", "
                    + window(find.template()) + rest(find.template()));
            addEstimators(find.template(), "    ", lines);
        }
        return lines;
    }

    private static String window(SignalSettings signal) {
        return "window " + millis(signal.windowMillis());
    }

    private static String rest(SignalSettings signal) {
        FrontEndSpec spec = signal.frontEnd();
        Band band = spec.band();
        return (signal.readings() ? ", readings" : "")
                + (signal.nominalHz() == null ? "" : ", nominalHz " + Text.plain(signal.nominalHz()))
                + (spec.iqSkew() != 0 ? ", iqSkew " + spec.iqSkew() : "")
                + (spec.swapIq() ? ", swapIq" : "")
                + (spec.removeDc() ? ", removeDc" : "")
                + (spec.autoTune() ? ", tune auto" : "")
                + (spec.tuneHz() != 0 ? ", tune " + Text.plain(spec.tuneHz()) : "")
                + (band != null ? ", band " + Text.plain(band.lowHz()) + " to " + Text.plain(band.highHz()) : "")
                + (spec.decimate() > 1 ? ", decimate " + spec.decimate() : "")
                + (spec.phaseOrder() > 1 ? ", phaseOrder " + spec.phaseOrder() : "")
                + (spec.squelchDb() != null ? ", squelchDb " + Text.plain(spec.squelchDb()) : "");
    }

    private static void addEstimators(SignalSettings signal, String indent, List<String> lines) {
        signal.estimators().forEach(estimator -> lines.add(indent + describe(estimator)));
    }

    private static String describe(NamedEstimator estimator) {
        SmootherSpec smoother = estimator.spec().smoother();
        String parameter = switch (smoother.smoother()) {
            case REC, KAY -> "";
            case CIC -> ", stages " + smoother.stages();
            case ERL, LSQ -> ", shape " + smoother.shape();
            case BUT -> ", order " + smoother.order();
        };
        return estimator.name() + ": " + smoother.smoother() + ", "
                + estimator.spec().domain() + ", length " + estimator.length() + parameter + ", every "
                + estimator.every();
    }

    private static String millis(long millis) {
        return Quantities.format(Duration.ofMillis(millis));
    }
}
