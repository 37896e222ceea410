package io.freqtrack.cli.estimate;

import io.freqtrack.channel.data.Track;
import io.freqtrack.cli.format.CsvWriter;

/** A row of CSV for each estimate. */
public final class TrackRows implements Rows {
    private static final String COLUMNS = "sample,seconds,offset_hz,frequency_hz,settled";

    private final CsvWriter csv;
    private final boolean named;
    private final double sampleRateHz;

    /** With {@code named}, a row begins with its signal and estimator, and ends with its time. */
    public TrackRows(CsvWriter csv, boolean named, double sampleRateHz) {
        this.csv = csv;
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
        byte[] signal = CsvWriter.userText(RecordingRun.signalOf(track.channel()));
        byte[] estimator = CsvWriter.userText(track.estimator());
        for (int i = 0; i < track.count(); i++) {
            csv.field(signal).field(estimator);
            numbers(track, i).time(track.nanos(i)).endRow();
        }
    }

    @Override
    public void flush() {
        csv.flush();
    }

    private CsvWriter numbers(Track track, int estimate) {
        double sample = track.position(estimate);
        double offsetHz = track.offsetsHz()[estimate];
        csv.number(sample).number(sample / sampleRateHz).number(offsetHz);
        if (track.centerFrequencyHz() == 0) {
            csv.sameNumber();
        } else {
            csv.number(track.centerFrequencyHz() + offsetHz);
        }
        return csv.flag(estimate >= track.unsettled());
    }
}
