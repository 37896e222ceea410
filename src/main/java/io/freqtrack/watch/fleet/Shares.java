package io.freqtrack.watch.fleet;

import io.freqtrack.watch.history.ReadingHistory;
import io.freqtrack.watch.history.SpectrumHistory;
import io.freqtrack.watch.history.TrackHistory;
import io.freqtrack.watch.history.WindowHistory;

/**
 * How much each estimator may hold, and each channel of spectra. Shares are powers of two, and shrink only, so that all
 * channels are visited a few dozen times in all.
 */
record Shares(int points, int windows, int readings, int spectrumBytes) {
    /** What a channel has while it is open, or while the fleet is small. */
    static final Shares MOST = new Shares(1 << 17, 1 << 12, 1 << 14, 8 << 20);

    private static final int POINTS_PER_CHANNEL = 1 << 19;
    private static final int WINDOWS_PER_CHANNEL = 1 << 13;
    private static final int READINGS_PER_CHANNEL = 1 << 15;

    Shares shrunkFor(Fleet.Budget budget, int estimators, int channelsWithSpectra) {
        return new Shares(
                Math.max(TrackHistory.LEAST_CAPACITY, share(points, budget.points(), estimators)),
                Math.max(WindowHistory.LEAST_CAPACITY, share(windows, budget.windows(), estimators)),
                Math.max(ReadingHistory.LEAST_CAPACITY, share(readings, budget.readings(), estimators)),
                share(spectrumBytes, budget.spectrumBytes(), channelsWithSpectra));
    }

    void applyTo(ChannelHistory channel) {
        int estimators = channel.series().size();
        for (Series series : channel.series().values()) {
            series.track().limitTo(share(points, POINTS_PER_CHANNEL, estimators));
            series.windows().limitTo(Math.min(windows, WINDOWS_PER_CHANNEL / estimators));
            series.readings().limitTo(Math.min(readings, READINGS_PER_CHANNEL / estimators));
        }
        SpectrumHistory spectra = channel.spectra();
        if (spectra != null) {
            spectra.limitTo(spectrumBytes);
        }
    }

    private static int share(int most, int whole, int holders) {
        return Math.min(most, Integer.highestOneBit(whole / Math.max(1, holders)));
    }
}
