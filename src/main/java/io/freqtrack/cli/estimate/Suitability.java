package io.freqtrack.cli.estimate;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.channel.signal.SignalPlan;
import io.freqtrack.cli.options.Flags;
import io.freqtrack.dsp.frontend.FrontEnd;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Holds a rule's signals against a recording. As in the job, one that does not suit is skipped and the others go on. */
final class Suitability {
    private final List<String> remarks = new ArrayList<>();
    private final ChannelSettings settings;

    /** Refuses a rule of which nothing is left. */
    Suitability(ChannelSettings wanted, StreamIdentity stream) {
        List<SignalSettings> suited = new ArrayList<>();
        List<UsageException> refusals = new ArrayList<>();
        for (SignalSettings signal : wanted.signals()) {
            try {
                remarkOn(SignalPlan.of(signal, stream), stream);
                suited.add(signal);
            } catch (SignalPlan.Unsuited e) {
                String why = e.rejection().message();
                refusals.add(signal.isNamed() ? new UsageException(lead(signal) + why) : Flags.refusal(why));
                remarks.add("warning: " + lead(signal) + why + ". It is skipped");
            }
        }
        if (suited.isEmpty() && wanted.find() == null) {
            throw refusals.get(0);
        }
        settings = wanted.withSignals(suited);
    }

    ChannelSettings settings() {
        return settings;
    }

    /** Lines for the user. */
    List<String> remarks() {
        return remarks;
    }

    private void remarkOn(SignalPlan plan, StreamIdentity stream) {
        SignalSettings signal = plan.settings();
        FrontEnd frontEnd = plan.frontEnd();
        if (!signal.isNamed() && (stream.real() || signal.frontEnd().decimate() > 1)) {
            remarks.add("  band    " + rounded(frontEnd.lowestHz()) + " to " + rounded(frontEnd.highestHz())
                    + " Hz from the centre is usable (--tune and --decimate move it)");
        }
        if (!signal.isNamed()
                && signal.frontEnd().band() != null
                && !signal.frontEnd().autoTune()) {
            remarks.add(
                    "warning: --band only limits a search, and has no effect here; add --auto, --find or --tune auto");
        }
        // Errors wrap at the sample rate, so a nominal frequency far outside the band can even give a perfect score.
        double lowestHz = stream.centerHz() + frontEnd.lowestHz();
        double highestHz = stream.centerHz() + frontEnd.highestHz();
        Double nominalHz = signal.nominalHz();
        if (nominalHz != null
                && signal.windowMillis() != ChannelSettings.NO_WINDOWS
                && (nominalHz < lowestHz || nominalHz > highestHz)) {
            remarks.add("warning: " + lead(signal) + "--nominal-hz " + Text.plain(nominalHz)
                    + " is outside the usable band, " + rounded(lowestHz) + " to " + rounded(highestHz)
                    + " Hz, so the errors mean little; check --center, or bring it in with --tune and --decimate");
        }
    }

    private static String lead(SignalSettings signal) {
        return signal.isNamed() ? "signal " + Text.quoted(signal.name()) + ": " : "";
    }

    private static String rounded(double hz) {
        return new BigDecimal(hz, new MathContext(8)).stripTrailingZeros().toPlainString();
    }
}
