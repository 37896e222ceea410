package io.freqtrack.cli.estimate;

import io.freqtrack.FailureException;
import io.freqtrack.Text;
import io.freqtrack.channel.data.Track;
import io.freqtrack.plot.Axis;
import io.freqtrack.plot.Figure;
import io.freqtrack.plot.Panel;
import io.freqtrack.plot.TrackEnvelope;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Draws a track's settled estimates. The others would set the scale, so they are drawn only where none settled. */
public final class TrackPlot {
    private final Path file;
    private final TrackEnvelope settled = new TrackEnvelope();
    private final TrackEnvelope unsettled = new TrackEnvelope();

    /** Refuses a file that cannot be written, before the work is done. */
    public TrackPlot(Path file) {
        Figure.checkWritable(file);
        this.file = file;
    }

    void add(Track track) {
        if (track.startsAfter() != null) {
            settled.lift();
            unsettled.lift();
        }
        double[] offsetsHz = track.offsetsHz();
        for (int i = 0; i < track.count(); i++) {
            (i < track.unsettled() ? unsettled : settled)
                    .add(EstimateOutput.position(track, i), track.centerFrequencyHz() + offsetsHz[i]);
        }
    }

    public void write(String title, double sampleRateHz) {
        boolean none = settled.isEmpty();
        Panel panel = new Panel(
                Text.printable(title) + (none ? " (no settled estimate)" : ""),
                Axis.of("time (s)"),
                Axis.of("frequency (Hz)"),
                List.of((none ? unsettled : settled).curve(sampleRateHz)));
        try {
            Figure.of(panel).write(file);
        } catch (IOException e) {
            throw new FailureException("cannot write " + file + ": " + Text.rootMessage(e), e);
        }
    }
}
