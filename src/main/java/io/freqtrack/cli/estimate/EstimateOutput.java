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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Hands what a channel says to the rows and the picture, and notes what the rows do not show by themselves. */
public final class EstimateOutput implements ChannelOutput {
    /** What one listed signal has given. */
    private static final class Tally {
        long estimates;
        long unsettled;
        /** The input samples that the first estimator's estimates stand for. */
        long estimatedSamples;

        @Nullable
        String firstEstimator;

        long windows;
        long windowsWithSnr;
    }

    private final Rows rows;
    private final @Nullable TrackPlot plot;
    private final Map<String, Tally> tallyBySignal = new LinkedHashMap<>();
    private final List<String> skipped = new ArrayList<>();
    private @Nullable String onlySignal;
    private long leftOut;
    private long gaps;
    private long missingSamples;

    public EstimateOutput(Rows rows, @Nullable TrackPlot plot) {
        this.rows = rows;
        this.plot = plot;
    }

    void expect(ChannelSettings settings, @Nullable String wantedSignal) {
        settings.signals().forEach(signal -> tallyBySignal.put(signal.name(), new Tally()));
        onlySignal = wantedSignal;
        if (wantedSignal != null) {
            tallyBySignal.putIfAbsent(wantedSignal, new Tally());
        }
    }

    @Override
    public void track(Track track) {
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
            tally.windowsWithSnr += window.snrDb() == null ? 0 : 1;
            rows.window(window);
        }
    }

    @Override
    public void reading(Reading reading) {
        if (isWanted(reading.channel())) {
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

    private static @Nullable String warningOf(Tally tally) {
        if (tally.estimates == 0) {
            return "no signal, so no estimates: the samples are too few, silent or under the squelch, or --tune auto found no steady carrier";
        }
        if (tally.unsettled == tally.estimates) {
            return "no estimate settled: the signal is too short for this --length, --every and --decimate";
        }
        if (tally.windows > 0 && tally.windowsWithSnr == 0) {
            return "no window has an SNR, which takes 64 samples or more of one signal of steady magnitude in white noise; try a narrower band or another --window";
        }
        return null;
    }

    private boolean isWanted(String channel) {
        return onlySignal == null || onlySignal.equals(RecordingRun.signalOf(channel));
    }

    /** Found signals are not kept count of: they may be any number, and any may be brief. */
    private Tally tally(String channel) {
        return Objects.requireNonNullElseGet(tallyBySignal.get(RecordingRun.signalOf(channel)), Tally::new);
    }
}
