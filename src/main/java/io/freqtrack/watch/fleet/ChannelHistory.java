package io.freqtrack.watch.fleet;

import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.watch.history.SpectrumHistory;
import io.freqtrack.watch.history.TimeRange;
import io.freqtrack.watch.view.Views;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What is held under one value of the records' {@code channel}, which names an input or one of an input's signals. */
final class ChannelHistory {
    private static final int TREND_WINDOWS = 40;
    private static final Views.Figures NO_FIGURES = new Views.Figures(null, null, null, null, 0, null, null);

    /** Tracks and windows do not tell what a slash in a name means. Readings and spectra do. */
    enum Role {
        UNKNOWN,
        INPUT,
        SIGNAL
    }

    /** What all the signals of one input have in common. */
    record Stream(long id, double centerHz) {}

    private final String name;
    private final TreeMap<String, Series> series = new TreeMap<>();
    private @Nullable SpectrumHistory spectra;
    private @Nullable RestartLog restarts;
    private @Nullable Stream stream;
    private Role role = Role.UNKNOWN;
    private long lastSeenMillis;

    ChannelHistory(String name) {
        this.name = name;
    }

    String name() {
        return name;
    }

    Role role() {
        return role;
    }

    /** That of its newest track. */
    @Nullable
    Stream stream() {
        return stream;
    }

    Map<String, Series> series() {
        return series;
    }

    @Nullable
    SpectrumHistory spectra() {
        return spectra;
    }

    SpectrumHistory startSpectra() {
        spectra = new SpectrumHistory();
        return spectra;
    }

    void seenAt(long millis) {
        lastSeenMillis = Math.max(lastSeenMillis, millis);
    }

    void learnFrom(Track track) {
        stream = new Stream(track.streamId(), track.centerFrequencyHz());
        // Every estimator reports the same restart.
        if (track.startsAfter() == StartCause.RESTART && track.estimator().equals(series.firstKey())) {
            restarts = restarts != null ? restarts : new RestartLog();
            restarts.restarted(track.streamId(), lastSeenMillis);
        }
    }

    void learnFrom(Reading reading) {
        role = reading.signal() == null ? Role.INPUT : Role.SIGNAL;
    }

    /** An input with {@code find} may have no track to tell of its restarts. */
    void learnFrom(Spectrum spectrum) {
        role = Role.INPUT;
        Stream before = stream;
        stream = new Stream(spectrum.streamId(), spectrum.centerFrequencyHz());
        if (series.isEmpty() && before != null && before.id() != spectrum.streamId()) {
            restarts = restarts != null ? restarts : new RestartLog();
            restarts.restarted(spectrum.streamId(), lastSeenMillis);
        }
    }

    boolean streamsAlternate(long nowMillis) {
        return restarts != null && restarts.alternatesAt(nowMillis);
    }

    double ageSeconds(long nowMillis) {
        return Math.max(0, nowMillis - lastSeenMillis) / 1e3;
    }

    /** The time that its estimators and spectra cover. */
    @Nullable
    TimeRange range() {
        TimeRange held = spectra == null ? null : spectra.range();
        for (Series one : series.values()) {
            held = TimeRange.covering(held, one.range());
        }
        return held;
    }

    /** The time that so many of the newest estimates take, for its slowest estimator. */
    double secondsOfNewest(int estimates) {
        return series.values().stream()
                .mapToDouble(one -> one.secondsOfNewest(estimates))
                .max()
                .orElse(0);
    }

    Views.Figures figures() {
        return series.isEmpty() ? NO_FIGURES : series.firstEntry().getValue().figures();
    }

    /** @param band the one that it is a signal of, if any */
    Views.Row row(long nowMillis, @Nullable Band band) {
        Map.Entry<String, Series> first = series.firstEntry();
        return new Views.Row(
                name,
                first == null ? "" : first.getKey(),
                series.size(),
                figures(),
                first == null ? List.of() : first.getValue().windows().trendHz(TREND_WINDOWS),
                ageSeconds(nowMillis),
                band == null ? null : band.input(),
                band != null && band.hasEnded(this));
    }
}
