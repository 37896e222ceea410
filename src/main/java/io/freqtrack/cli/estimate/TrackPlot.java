package io.freqtrack.cli.estimate;

import io.freqtrack.FailureException;
import io.freqtrack.Text;
import io.freqtrack.channel.data.Track;
import io.freqtrack.plot.Axis;
import io.freqtrack.plot.Curve;
import io.freqtrack.plot.CurveColor;
import io.freqtrack.plot.Figure;
import io.freqtrack.plot.Panel;
import io.freqtrack.plot.TrackEnvelope;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Draws the settled estimates of all signals. The others would set the scale, so they are drawn only where none settled.
 * A few signals also get a panel each, since on a common axis their own movement is often too small to see.
 */
public final class TrackPlot {
    private static final int MOST_PANELS = 4;
    private static final int MOST_LABELS = 14;

    /** Each can take some 300 kB. */
    private static final int MOST_CURVES = 512;

    private static final List<CurveColor> COLORS = List.of(
            CurveColor.BLUE,
            CurveColor.RED,
            CurveColor.GREEN,
            CurveColor.ORANGE,
            CurveColor.PURPLE,
            CurveColor.SKY,
            CurveColor.BLACK);

    private record Key(String signal, String estimator) {}

    private record Envelopes(TrackEnvelope settled, TrackEnvelope unsettled) {}

    private final Path file;
    private final Map<Key, Envelopes> tracks = new LinkedHashMap<>();
    private boolean someLeftOut;

    /** Refuses a file that cannot be written, before the work is done. */
    public TrackPlot(Path file) {
        Figure.checkWritable(file);
        this.file = file;
    }

    void add(Track track) {
        Key key = new Key(RecordingRun.signalOf(track.channel()), track.estimator());
        if (tracks.size() == MOST_CURVES && !tracks.containsKey(key)) {
            someLeftOut = true;
            return;
        }
        Envelopes envelopes =
                tracks.computeIfAbsent(key, unused -> new Envelopes(new TrackEnvelope(), new TrackEnvelope()));
        if (track.startsAfter() != null || track.unsettled() > 0) {
            envelopes.settled.lift();
        }
        if (track.startsAfter() != null) {
            envelopes.unsettled.lift();
        }
        double[] offsetsHz = track.offsetsHz();
        for (int i = 0; i < track.count(); i++) {
            (i < track.unsettled() ? envelopes.unsettled : envelopes.settled)
                    .add(track.position(i), track.centerFrequencyHz() + offsetsHz[i]);
        }
    }

    public void write(String recording, double sampleRateHz) {
        boolean none = tracks.values().stream().allMatch(each -> each.settled.isEmpty());
        List<String> estimators =
                tracks.keySet().stream().map(Key::estimator).distinct().toList();
        Map<String, List<Curve>> curvesBySignal = new LinkedHashMap<>();
        List<Curve> all = new ArrayList<>();
        tracks.forEach((key, envelopes) -> {
            Curve points = (none ? envelopes.unsettled : envelopes.settled).curve(sampleRateHz);
            Curve curve = Curve.line(label(key), points.x(), points.y(), COLORS.get(all.size() % COLORS.size()));
            all.add(curve);
            curvesBySignal
                    .computeIfAbsent(key.signal, unused -> new ArrayList<>())
                    .add(curve);
        });
        String title = recording
                + (estimators.size() == 1 ? ", " + estimators.get(0) : "")
                + (none ? " (no settled estimate)" : "")
                + (someLeftOut ? " (the first " + MOST_CURVES + " tracks)" : "");
        List<Panel> panels = new ArrayList<>(List.of(panel(title, all)));
        if (curvesBySignal.size() > 1 && curvesBySignal.size() <= MOST_PANELS) {
            curvesBySignal.values().forEach(curves -> panels.add(panel("", curves)));
        }
        try {
            Figure.of(panels.toArray(Panel[]::new)).write(file);
        } catch (IOException e) {
            throw new FailureException("cannot write " + file + ": " + Text.rootMessage(e), e);
        }
    }

    private String label(Key key) {
        if (tracks.size() > MOST_LABELS) {
            return "";
        }
        boolean hasSiblings = tracks.keySet().stream()
                        .filter(other -> other.signal.equals(key.signal))
                        .count()
                > 1;
        return Text.printable((key.signal + (hasSiblings ? " " + key.estimator : "")).strip());
    }

    private static Panel panel(String title, List<Curve> curves) {
        return new Panel(Text.printable(title), Axis.of("time (s)"), Axis.of("frequency (Hz)"), curves);
    }
}
