package io.freqtrack.cli.estimate;

import io.freqtrack.Text;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.cli.options.Flags;
import io.freqtrack.cli.options.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Hands what a channel says to the rows and the picture, and notes what the rows do not show by themselves. */
public final class EstimateOutput implements ChannelOutput {
    /** What one listed signal has given, or all found ones together. */
    private static final class Tally {
        long estimates;
        long unsettled;
        /** The input samples that the first estimator's estimates stand for. */
        long estimatedSamples;

        @Nullable
        String firstEstimator;

        long windows;
        boolean hasErrorFigure;
    }

    private final Rows rows;
    private final @Nullable TrackPlot plot;
    private final Map<String, Tally> tallyBySignal = new LinkedHashMap<>();
    private final Tally tallyOfFound = new Tally();
    private final List<String> skipped = new ArrayList<>();
    /** The first few of the signals that {@code find} has named. */
    private final Set<String> found = new LinkedHashSet<>();

    private boolean finds;
    private @Nullable String onlySignal;
    private boolean foundTheWanted;
    private long leftOut;
    private long gaps;
    private long missingSamples;

    public EstimateOutput(Rows rows, @Nullable TrackPlot plot) {
        this.rows = rows;
        this.plot = plot;
    }

    void expect(ChannelSettings settings, @Nullable String wantedSignal) {
        settings.signals().forEach(signal -> tallyBySignal.put(signal.name(), new Tally()));
        finds = settings.find() != null;
        onlySignal = wantedSignal;
        if (plot != null) {
            plot.rank(List.copyOf(tallyBySignal.keySet()));
        }
    }

    @Override
    public void track(Track track) {
        String signal = RecordingRun.signalOf(track.channel());
        if (!tallyBySignal.containsKey(signal)) {
            Names.remember(found, signal);
            foundTheWanted |= signal.equals(onlySignal);
        }
        if (isWanted(track.channel())) {
            Tally tally = tally(track.channel());
            tally.estimates += track.count();
            tally.unsettled += track.unsettled();
            tally.firstEstimator = Objects.requireNonNullElse(tally.firstEstimator, track.estimator());
            tally.estimatedSamples +=
                    track.estimator().equals(tally.firstEstimator) ? track.count() * track.sampleStep() : 0;
            if (plot != null) {
                plot.add(track);
            }
            rows.track(track);
        }
    }

    @Override
    public void window(Window window) {
        if (isWanted(window.channel())) {
            Tally tally = tally(window.channel());
            tally.windows++;
            tally.hasErrorFigure |= window.rmseHz() != null || window.expectedRmseHz() != null;
            rows.window(window);
        }
    }

    @Override
    public void reading(Reading reading) {
        if (isWanted(reading.channel())) {
            tally(reading.channel()).hasErrorFigure |= reading.blindRmseHz() != null;
            rows.reading(reading);
        }
    }

    @Override
    public void rejected(Block block, Rejection rejection) {
        if (RecordingRun.signalOf(block.channel()).isEmpty()) {
            throw Flags.refusal(rejection.message());
        }
        skipped.add(rejection.message());
    }

    @Override
    public void gap() {
        gaps++;
    }

    @Override
    public void missing(long samples) {
        missingSamples += samples;
    }

    @Override
    public void leftOut() {
        leftOut++;
    }

    void flush() {
        rows.flush();
    }

    /** @param faultOf takes a signal's name, and for how many input samples it has estimates */
    List<String> warnings(BiFunction<String, Long, Optional<String>> faultOf, String cure) {
        List<String> warnings = new ArrayList<>(skipped);
        if (missingSamples > 0) {
            warnings.add(
                    missingSamples + " samples were lost or not finite, in " + gaps + (gaps == 1 ? " gap" : " gaps"));
        }
        if (leftOut > 0) {
            warnings.add(leftOut + (leftOut == 1 ? " carrier was" : " carriers were")
                    + " found but not followed; raise --most");
        }
        if (finds && found.isEmpty()) {
            warnings.add(
                    "no carrier was found. BPSK and QPSK need --phase-order; for FSK and short bursts, use --auto instead");
        } else if (finds && onlySignal != null && !foundTheWanted) {
            warnings.add("no signal named " + Text.quoted(onlySignal) + " was found; give --signal one of "
                    + Names.listed(found));
        } else if (tallyOfFound.estimates > 0 && tallyOfFound.unsettled == tallyOfFound.estimates) {
            warnings.add(
                    "no estimate of a found signal settled: each was held too briefly for this --length. Try a shorter one, or --auto instead");
        }
        tallyBySignal.forEach((signal, tally) -> {
            Optional<String> fault = faultOf.apply(signal, tally.estimatedSamples);
            String warning = fault.isPresent() && tally.estimates > 0
                    ? fault.get() + cure
                    : tally.estimates == 0
                            ? warningOf(tally) + fault.map(why -> "; " + why).orElse("") + cure
                            : warningOf(tally);
            if (warning != null) {
                warnings.add((signal.isEmpty() ? "" : "signal " + Text.quoted(signal) + ": ") + warning);
            }
        });
        return warnings;
    }

    private @Nullable String warningOf(Tally tally) {
        if (tally.estimates == 0) {
            return "no signal, so no estimates: the samples are too few, silent or under the squelch, or --tune auto found no steady carrier";
        }
        if (tally.unsettled == tally.estimates) {
            return "no estimate settled: the signal is too short for this --length, --every and --decimate";
        }
        if (rows.showsErrors() && tally.windows > 0 && !tally.hasErrorFigure) {
            return "no window has an error figure: blind_rmse_hz needs an unbroken track of about seven times --length; try a shorter one";
        }
        return null;
    }

    private boolean isWanted(String channel) {
        return onlySignal == null || onlySignal.equals(RecordingRun.signalOf(channel));
    }

    /** Found signals share one: they may be any number, and any may be brief. */
    private Tally tally(String channel) {
        return tallyBySignal.getOrDefault(RecordingRun.signalOf(channel), tallyOfFound);
    }
}
