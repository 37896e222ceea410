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
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Draws the settled estimates of all signals. The others would set the scale, so they are drawn only where none settled.
 * The first few signals also get a panel each, since on a common axis their own movement is often too small to see.
 */
public final class TrackPlot {
    private static final int MOST_PANELS = 4;
    private static final int MOST_LABELS = 12;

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
    private List<String> ranking = List.of();
    private boolean someLeftOut;

    /** Refuses a file that cannot be written, before the work is done. */
    public TrackPlot(Path file) {
        Figure.checkWritable(file);
        this.file = file;
    }

    /** These signals come first and in this order. The others follow as they appear. */
    void rank(List<String> signals) {
        ranking = signals;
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
        ranking.forEach(signal -> curvesBySignal.put(signal, new ArrayList<>()));
        tracks.forEach((key, envelopes) -> {
            TrackEnvelope envelope = none ? envelopes.unsettled : envelopes.settled;
            if (!envelope.isEmpty()) {
                Curve points = envelope.curve(sampleRateHz);
                CurveColor color = COLORS.get(count(curvesBySignal) % COLORS.size());
                curvesBySignal
                        .computeIfAbsent(key.signal, unused -> new ArrayList<>())
                        .add(Curve.line(label(key), points.x(), points.y(), color));
            }
        });
        curvesBySignal.values().removeIf(List::isEmpty);
        String title = recording
                + (estimators.size() == 1 ? ", " + estimators.get(0) : "")
                + (none ? " (no settled estimate)" : "")
                + (someLeftOut ? " (the first " + MOST_CURVES + " tracks)" : "");
        try {
            new Figure(panels(title, List.copyOf(curvesBySignal.values()))).write(file);
        } catch (IOException e) {
            throw new FailureException("cannot write " + file + ": " + Text.rootMessage(e), e);
        }
    }

    static List<Panel> panels(String title, List<List<Curve>> signals) {
        // The legend runs from the highest curve to the lowest, which tells apart those that share a colour.
        List<Curve> all = signals.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(
                        curve -> -finite(curve.y()).average().orElse(0)))
                .toList();
        List<Panel> panels = new ArrayList<>();
        panels.add(panel(
                title,
                Axis.of("time (s)"),
                all.size() > MOST_LABELS
                        ? all.stream().map(TrackPlot::unlabelled).toList()
                        : all));
        if (signals.size() > 1) {
            DoubleSummaryStatistics seconds =
                    all.stream().flatMapToDouble(curve -> finite(curve.x())).summaryStatistics();
            Axis time = seconds.getMin() < seconds.getMax()
                    ? Axis.of("time (s)").between(seconds.getMin(), seconds.getMax())
                    : Axis.of("time (s)");
            signals.stream().limit(MOST_PANELS).forEach(curves -> panels.add(panel("", time, curves)));
        }
        return panels;
    }

    private static int count(Map<String, List<Curve>> curvesBySignal) {
        return curvesBySignal.values().stream().mapToInt(List::size).sum();
    }

    private static DoubleStream finite(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite);
    }

    private static Curve unlabelled(Curve curve) {
        return Curve.line("", curve.x(), curve.y(), curve.ink());
    }

    private String label(Key key) {
        boolean hasSiblings = tracks.keySet().stream()
                        .filter(other -> other.signal.equals(key.signal))
                        .count()
                > 1;
        return Text.printable((key.signal + (hasSiblings ? " " + key.estimator : "")).strip());
    }

    private static Panel panel(String title, Axis time, List<Curve> curves) {
        return new Panel(Text.printable(title), time, Axis.of("frequency (Hz)"), curves);
    }
}
