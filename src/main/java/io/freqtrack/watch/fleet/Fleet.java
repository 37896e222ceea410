package io.freqtrack.watch.fleet;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.watch.history.SpectrumHistory;
import io.freqtrack.watch.view.Views;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Every channel's recent past, in bounded memory. The budget is shared evenly, so more channels mean less detail for
 * each; the few that were opened last get more. When names alone fill their budget, the channel that has been silent
 * longest goes.
 *
 * <p>Views are copies, so no lock is held while a browser reads one.
 */
public final class Fleet {
    /**
     * What all channels share.
     *
     * @param indexBytes for names and the objects around the rest
     * @param points of 17 bytes each
     * @param windows of about 80 bytes each
     * @param readings of about 96 bytes each
     */
    public record Budget(long indexBytes, int points, int windows, int readings, int spectrumBytes) {
        /** 42 + 102 + 40 + 24 + 32 MiB, and 83 MiB more for the opened channels. */
        public static final Budget DEFAULT = new Budget(42 << 20, 6 << 20, 1 << 19, 1 << 18, 32 << 20);
    }

    /** As many as a rule can name and find at once. Past it a band of bursts gives way, and not the other channels. */
    static final int SIGNALS_PER_INPUT = 2 * Limits.SIGNALS;

    private static final int MAX_SPECTRUM_LEVELS = 1 << 16;
    private static final int CHANNEL_BYTES = 384;
    private static final int SERIES_BYTES = 544;
    /** The entries of a name with a slash in the index of signals. */
    private static final int PREFIX_BYTES = 256;

    private static final int OPENED_CHANNELS = 4;

    private final Budget budget;
    private final ChannelIndex index = new ChannelIndex();
    private final Set<ChannelHistory> opened = new LinkedHashSet<>();
    private Shares shares = Shares.MOST;
    private long indexBytes;
    private int seriesCount;
    private int channelsWithSpectra;
    private long droppedChannels;
    private long refusedRecords;

    public Fleet(Budget budget) {
        this.budget = budget;
    }

    public synchronized void add(Track track, long seenMillis) {
        boolean sound = track.stepSeconds() > 0
                && track.stepSeconds() * 1e9 < Limits.MAX_TIME_NANOS
                && isFrequency(track.centerFrequencyHz());
        ChannelHistory channel = channelFor(sound, track.channel(), track.estimator(), seenMillis);
        Series series = channel == null ? null : seriesFor(channel, track.estimator());
        if (channel != null && series != null) {
            channel.learnFrom(track);
            if (track.count() > 0) {
                series.track().add(track);
            }
        }
    }

    public synchronized void add(Window window, long seenMillis) {
        boolean sound = window.endMillis() > window.startMillis();
        ChannelHistory channel = channelFor(sound, window.channel(), window.estimator(), seenMillis);
        Series series = channel == null ? null : seriesFor(channel, window.estimator());
        if (series != null) {
            series.windows().add(window);
        }
    }

    public synchronized void add(Reading reading, long seenMillis) {
        boolean sound = reading.endMillis() > reading.startMillis() && isFrequency(reading.centerFrequencyHz());
        ChannelHistory channel = channelFor(sound, reading.channel(), reading.estimator(), seenMillis);
        Series series = channel == null ? null : seriesFor(channel, reading.estimator());
        if (channel != null && series != null) {
            channel.learnFrom(reading);
            series.readings().add(reading);
            Set<ChannelHistory> siblings = index.siblingsOf(channel.name());
            while (reading.signal() != null && siblings.size() > SIGNALS_PER_INPUT) {
                drop(siblings.iterator().next());
            }
        }
    }

    public synchronized void add(Spectrum spectrum, long seenMillis) {
        int levels = spectrum.levelsDb().length;
        double highestHz = spectrum.lowestHz() + levels * spectrum.stepHz();
        boolean sound = spectrum.endNanos() > spectrum.startNanos()
                && levels <= MAX_SPECTRUM_LEVELS
                && highestHz > spectrum.lowestHz()
                && isFrequency(spectrum.centerFrequencyHz())
                && isFrequency(spectrum.lowestHz())
                && isFrequency(highestHz);
        ChannelHistory channel = channelFor(sound, spectrum.channel(), "", seenMillis);
        if (channel == null) {
            return;
        }
        SpectrumHistory spectra = channel.spectra();
        if (spectra == null) {
            spectra = channel.startSpectra();
            channelsWithSpectra++;
            indexBytes += SERIES_BYTES;
            makeRoomFor(channel);
        }
        channel.learnFrom(spectrum);
        spectra.add(spectrum);
    }

    public synchronized Views.Table table(TableQuery query, long nowMillis) {
        return new TableMaker(index, query, nowMillis).make(droppedChannels, refusedRecords);
    }

    /** Null where neither the channel nor a signal of it is held. From now on it keeps more detail than its share. */
    public synchronized Views.@Nullable Chart open(ChartQuery query) {
        ChannelHistory channel = index.get(query.channel());
        Band band = index.bandOf(query.channel());
        if (channel == null) {
            return band == null ? null : new ChartMaker(new ChannelHistory(query.channel()), band, query).make(null);
        }
        opened.remove(channel);
        opened.add(channel);
        if (opened.size() > OPENED_CHANNELS) {
            ChannelHistory closed = opened.iterator().next();
            opened.remove(closed);
            applyShare(closed);
        }
        applyShare(channel);
        Band around = index.bandAround(channel);
        return new ChartMaker(channel, band, query).make(around == null ? null : around.input());
    }

    /** Null for a record that is refused. */
    private @Nullable ChannelHistory channelFor(boolean sound, String name, String estimator, long seenMillis) {
        if (!sound || name.length() > Limits.OUTPUT_NAME_BYTES || estimator.length() > Limits.NAME_BYTES) {
            refusedRecords++;
            return null;
        }
        ChannelHistory channel = index.get(name);
        if (channel == null) {
            channel = new ChannelHistory(name);
            indexBytes += channelBytes(name);
        }
        index.putLast(channel);
        channel.seenAt(seenMillis);
        return channel;
    }

    private @Nullable Series seriesFor(ChannelHistory channel, String estimator) {
        Series series = channel.series().get(estimator);
        if (series == null && channel.series().size() == Limits.ESTIMATORS) {
            refusedRecords++;
        } else if (series == null) {
            series = new Series();
            channel.series().put(estimator, series);
            seriesCount++;
            indexBytes += bytes(SERIES_BYTES, estimator);
            makeRoomFor(channel);
        }
        return series;
    }

    private void makeRoomFor(ChannelHistory grown) {
        while (indexBytes > budget.indexBytes() && index.all().size() > 1) {
            drop(index.all().iterator().next());
        }
        Shares before = shares;
        shares = shares.shrunkFor(budget, seriesCount, channelsWithSpectra);
        if (shares.equals(before)) {
            applyShare(grown);
        } else {
            index.all().forEach(this::applyShare);
        }
    }

    private void drop(ChannelHistory channel) {
        index.remove(channel);
        opened.remove(channel);
        indexBytes -= channelBytes(channel.name());
        for (String estimator : channel.series().keySet()) {
            indexBytes -= bytes(SERIES_BYTES, estimator);
            seriesCount--;
        }
        if (channel.spectra() != null) {
            indexBytes -= SERIES_BYTES;
            channelsWithSpectra--;
        }
        droppedChannels++;
    }

    private void applyShare(ChannelHistory channel) {
        (opened.contains(channel) ? Shares.MOST : shares).applyTo(channel);
    }

    private static boolean isFrequency(double hertz) {
        return Math.abs(hertz) <= Limits.MAX_FREQUENCY_HZ;
    }

    private static long channelBytes(String name) {
        return bytes(CHANNEL_BYTES, name) + (ChannelIndex.prefixOf(name) == null ? 0 : bytes(PREFIX_BYTES, name));
    }

    private static long bytes(int overheadBytes, String name) {
        return overheadBytes + (long) Character.BYTES * name.length();
    }
}
