package io.freqtrack.scan.choose;

import io.freqtrack.scan.inspect.Emission;
import io.freqtrack.scan.inspect.Kind;
import io.freqtrack.scan.samples.Curve;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.LocalFit;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a signal is known to be, from its spectra. The blind error cannot see a track that is steadily wrong, or on
 * another signal; these can.
 *
 * @param middles evenly spread over the time for which it is on
 * @param peaks of short spectra; empty where they are too few
 */
record Probes(List<Curve.Point> middles, List<Curve.Point> peaks) {
    private static final int MIDDLES = 256;
    private static final int FEWEST_PEAKS = 8;

    static Probes of(Emission signal, Interval span) {
        boolean keyed = signal.kind() == Kind.KEYED;
        LocalFit fit = keyed && signal.ridge().size() >= LocalFit.FEWEST_POINTS ? new LocalFit(signal.ridge()) : null;
        Curve path = keyed ? signal.course() : signal.corridor().path();
        double bridged = keyed ? 10 / signal.corridor().width() : 0;
        List<Interval> runs =
                signal.runs().stream().map(run -> run.widened(bridged)).toList();
        List<Curve.Point> middles = new ArrayList<>();
        for (int i = 0; i < MIDDLES; i++) {
            double position = span.from() + span.length() * (i + 0.5) / MIDDLES;
            for (Interval run : runs) {
                if (run.contains(position)) {
                    middles.add(new Curve.Point(position, fit == null ? path.at(position) : fit.at(position)));
                    break;
                }
            }
        }
        List<Curve.Point> peaks = signal.ridge().stream()
                .filter(point -> span.contains(point.position()))
                .toList();
        return new Probes(middles, keyed || peaks.size() < FEWEST_PEAKS ? List.of() : peaks);
    }
}
