package io.freqtrack.cli.estimate;

import io.freqtrack.channel.data.Track;
import io.freqtrack.cli.format.RowWriter;

/** A row for each estimate. */
public final class TrackRows implements Rows {
    private static final String COLUMNS = "sample,seconds,offset_hz,frequency_hz,settled";

    private final RowWriter table;
    private final boolean named;
    private final double sampleRateHz;

    /** With {@code named}, a row begins with its signal and estimator, and ends with its time. */
    public TrackRows(RowWriter table, boolean named, double sampleRateHz) {
        this.table = table;
        this.named = named;
        this.sampleRateHz = sampleRateHz;
    }

    public static String header(boolean named) {
        return named ? "signal,estimator," + COLUMNS + ",time" : COLUMNS;
    }

    @Override
    public void track(Track track) {
        if (!named) {
            for (int i = 0; i < track.count(); i++) {
                numbers(track, i).endRow();
            }
            return;
        }
        String signal = RecordingRun.signalOf(track.channel());
        for (int i = 0; i < track.count(); i++) {
            table.name(signal).name(track.estimator());
            numbers(track, i).time(track.nanos(i)).endRow();
        }
    }

    @Override
    public void flush() {
        table.flush();
    }

    private RowWriter numbers(Track track, int estimate) {
        double sample = track.position(estimate);
        double offsetHz = track.offsetsHz()[estimate];
        table.number(sample).number(sample / sampleRateHz).number(offsetHz);
        if (track.centerFrequencyHz() == 0) {
            table.sameNumber();
        } else {
            table.number(track.centerFrequencyHz() + offsetHz);
        }
        return table.flag(estimate >= track.unsettled());
    }
}
