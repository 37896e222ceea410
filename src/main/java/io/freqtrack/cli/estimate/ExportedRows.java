package io.freqtrack.cli.estimate;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.FindSettings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.cli.console.Console;
import io.freqtrack.cli.format.Export;
import io.freqtrack.cli.format.Format;
import io.freqtrack.cli.format.FormatOptions;
import io.freqtrack.cli.format.ReadingWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The results of {@code estimate} in the format of {@code --as}: tracks, windows or readings. */
public final class ExportedRows implements Rows, AutoCloseable {
    private final Console console;
    private final Export export;
    private final @Nullable ReadingWriter readings;
    private final Rows rows;

    /**
     * Empties the file of {@code --out}.
     *
     * @param settings null where there is no signal to follow
     * @param windows whether a table has a row for each window, not for each estimate
     * @param named whether a row begins with its signal and estimator
     * @param startNanos the first sample's time
     */
    public ExportedRows(
            FormatOptions options,
            Console console,
            @Nullable ChannelSettings settings,
            boolean named,
            boolean windows,
            double sampleRateHz,
            long startNanos) {
        this.console = console;
        if (settings != null) {
            options.format()
                    .checkSignals(
                            settings.signals().stream()
                                    .map(SignalSettings::name)
                                    .toList(),
                            "--signal");
        }
        export = options.open(console.out());
        if (!options.format().isTable()) {
            readings = export.readings("--signal", RecordingRun::signalOf);
            rows = readings::flush;
            return;
        }
        readings = null;
        int nameLength = settings == null ? 0 : longestName(settings);
        if (windows) {
            rows = new WindowRows(export.rows(WindowRows.header(named), nameLength), named, startNanos);
        } else if (options.format() == Format.CSV && Workers.CORES > 1) {
            rows = new CsvTrackRows(export.csvAfter(TrackRows.header(named)), named, sampleRateHz);
        } else {
            rows = new TrackRows(export.rows(TrackRows.header(named), nameLength), named, sampleRateHz);
        }
    }

    @Override
    public void track(Track track) {
        rows.track(track);
    }

    @Override
    public void window(Window window) {
        rows.window(window);
    }

    @Override
    public void reading(Reading reading) {
        if (readings != null) {
            readings.write(reading);
        } else {
            rows.reading(reading);
        }
    }

    @Override
    public boolean showsErrors() {
        return rows.showsErrors();
    }

    @Override
    public void flush() {
        rows.flush();
    }

    /** Ends the output in good order, also after a failure, and tells what was left out. */
    @Override
    public void close() {
        rows.close();
        try (export) {
            if (readings != null) {
                readings.finish().forEach(warning -> console.message("warning: " + warning));
            }
        }
    }

    private static List<SignalSettings> signalsOf(ChannelSettings settings) {
        List<SignalSettings> signals = new ArrayList<>(settings.signals());
        FindSettings find = settings.find();
        if (find != null) {
            signals.add(find.template());
        }
        return signals;
    }

    private static int longestName(ChannelSettings settings) {
        int longest = signalsOf(settings).stream()
                .flatMap(signal -> Stream.concat(
                        Stream.of(signal.name()), signal.estimators().stream().map(NamedEstimator::name)))
                .mapToInt(String::length)
                .max()
                .orElseThrow();
        return settings.find() == null ? longest : Math.max(longest, Limits.SIGNAL_NAME_BYTES);
    }
}
