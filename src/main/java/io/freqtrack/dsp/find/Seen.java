package io.freqtrack.dsp.find;

import io.freqtrack.dsp.find.search.Detection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A detection, and the number of the view that it showed in. */
record Seen(Detection detection, int view) {
    /** Detections in different views that lie this close are of one line. */
    private static final double SAME_BINS = 4;
    /** A filter that passes this much of a line's power holds the signal. */
    private static final double ENOUGH_POWER = 0.6;
    /** Above this the noise is the signal's own, and a wider filter gains nothing that matters. */
    private static final double AMPLE_SNR = 100;

    double power() {
        return detection.power();
    }

    /**
     * A PSK signal shows in several views, and its symbol rate gives weaker lines beside its carrier. This keeps the
     * carrier, in the narrowest view that suits it.
     */
    static List<Seen> oneForEachSignal(List<Seen> strongestFirst, List<View> views) {
        List<Seen> kept = new ArrayList<>();
        for (Seen line : strongestFirst.stream()
                .sorted(Comparator.comparingDouble(one -> -one.rank()))
                .toList()) {
            if (kept.stream()
                    .noneMatch(other -> line.isWithin(views.get(other.view).reachBins(), other))) {
                kept.add(bestOf(strongestFirst.stream()
                        .filter(other -> line.isWithin(SAME_BINS, other))
                        .toList()));
            }
        }
        return kept;
    }

    /** Idle BPSK is two tones, each of which shows in a narrow view as strongly as its carrier does in a wider one. */
    private double rank() {
        return view == 0 ? ENOUGH_POWER * power() : power();
    }

    private static Seen bestOf(List<Seen> strongestFirst) {
        Seen clearest = strongestFirst.stream()
                .max(Comparator.comparingDouble(one -> one.detection.snr()))
                .orElseThrow();
        double enoughSnr = Math.min(AMPLE_SNR, 0.8 * clearest.detection.snr());
        return strongestFirst.stream()
                .filter(one -> one.power() > ENOUGH_POWER * clearest.power() && one.detection.snr() > enoughSnr)
                .min(Comparator.comparingInt(Seen::view))
                .orElse(clearest);
    }

    private boolean isWithin(double bins, Seen other) {
        return Math.abs(detection.line().bin() - other.detection.line().bin()) < bins;
    }
}
