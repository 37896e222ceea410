package io.freqtrack.cli.stability;

import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.cli.estimate.RecordingRun;
import io.freqtrack.cli.estimate.Rows;
import io.freqtrack.cli.options.Names;
import io.freqtrack.stability.ReadingSeries;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;

/** The readings of a recording's one signal. */
public final class RecordingReadings implements Rows {
    private final ReadingSeries series = new ReadingSeries();
    private final Set<String> signals = new LinkedHashSet<>();

    /** Refuses several listed signals before the recording is read. How many are found shows only at its end. */
    public RecordingReadings(ChannelSettings settings) {
        requireOne(settings.signals().stream().map(SignalSettings::name).toList());
    }

    @Override
    public void reading(Reading reading) {
        Names.remember(signals, RecordingRun.signalOf(reading.channel()));
        if (signals.size() == 1) {
            series.add(reading);
        }
    }

    @Override
    public void flush() {}

    public ReadingSeries series() {
        requireOne(signals);
        return series;
    }

    private static void requireOne(Collection<String> names) {
        if (names.size() > 1) {
            throw new UsageException("stability is of one signal; pick it with --signal from " + Names.listed(names));
        }
    }
}
