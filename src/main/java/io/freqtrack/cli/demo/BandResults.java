package io.freqtrack.cli.demo;

import static io.freqtrack.cli.demo.DemoText.grouped;
import static io.freqtrack.cli.demo.DemoText.hertz;

import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Track;
import io.freqtrack.simulation.TrueTrack;
import java.io.PrintStream;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The signals that the job finds in the crowded band, each held against the carrier that it first lay on. */
final class BandResults {
    private static final String PREFIX = DemoReceivers.BAND + "/";
    private static final String ROW = "%-30s%-10s%10s%8s%11s%11s%n";
    /** Half the distance between the two closest carriers. */
    private static final double NEAR_HZ = 20;
    /** A demo that runs for long has found many. */
    private static final int MOST_ROWS = 20;

    private static final class Signal {
        final Mean squaredError = new Mean();
        final Mean squaredBlind = new Mean();
        final Mean cn0DbHz = new Mean();
        boolean hasSettled;
        /** Null where none was near its first settled estimate. */
        @Nullable
        TrueTrack carrier;

        double trueCn0DbHz() {
            return carrier == null ? Double.NaN : carrier.cn0DbHz();
        }
    }

    private record Find(long atNanos, double hz) {}

    private final List<TrueTrack> carriers;
    private final long startNanos;
    private final Map<String, Signal> signals = new LinkedHashMap<>();
    private final Queue<Find> unprinted = new PriorityQueue<>(Comparator.comparingLong(Find::atNanos));
    private long reachedMillis = Long.MIN_VALUE;

    /** @param startNanos the time of the band's first sample */
    BandResults(List<TrueTrack> carriers, long startNanos) {
        this.carriers = carriers;
        this.startNanos = startNanos;
    }

    /** The end of the latest window that any of its signals has reported. */
    long reachedMillis() {
        return reachedMillis;
    }

    void add(Track track) {
        Signal signal = signalOf(track.channel());
        for (int i = track.unsettled(); signal != null && i < track.count(); i++) {
            double seconds = (track.startNanos() - startNanos) / 1e9 + i * track.stepSeconds();
            double hz = track.centerFrequencyHz() + track.offsetsHz()[i];
            if (!signal.hasSettled) {
                signal.hasSettled = true;
                signal.carrier = carriers.stream()
                        .filter(carrier -> Math.abs(carrier.frequencyHz(seconds) - hz) < NEAR_HZ)
                        .findFirst()
                        .orElse(null);
                unprinted.add(new Find(startNanos + Math.round(seconds * 1e9), hz));
            }
            double trueHz = signal.carrier == null ? Double.NaN : signal.carrier.frequencyHz(seconds);
            signal.squaredError.addSquare(Double.isNaN(trueHz) ? null : hz - trueHz, 1);
        }
    }

    void add(Reading reading) {
        Signal signal = signalOf(reading.channel());
        if (signal != null) {
            signal.squaredBlind.addSquare(reading.blindRmseHz(), reading.coverage());
            signal.cn0DbHz.add(reading.cn0DbHz(), reading.coverage());
            reachedMillis = Math.max(reachedMillis, reading.endMillis());
        }
    }

    private @Nullable Signal signalOf(String channel) {
        return channel.startsWith(PREFIX)
                ? signals.computeIfAbsent(channel.substring(PREFIX.length()), name -> new Signal())
                : null;
    }

    /** Prints a line for each signal that has settled before an instant, once. */
    void printFinds(PrintStream out, long untilMillis) {
        while (!unprinted.isEmpty() && unprinted.element().atNanos() < untilMillis * 1_000_000) {
            out.println("Found a carrier at "
                    + grouped("%,.1f", unprinted.remove().hz()) + " Hz in the " + DemoReceivers.BAND + ".");
        }
    }

    void printSummary(PrintStream out) {
        out.printf("%nSignals that the job found in the %s by itself: %d%n", DemoReceivers.BAND, signals.size());
        out.printf(ROW, "signal", "carrier", "true C/N0", "C/N0", "RMSE", "blind");
        signals.entrySet().stream()
                .skip(Math.max(0, signals.size() - MOST_ROWS))
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue().trueCn0DbHz()))
                .forEach(entry -> {
                    Signal signal = entry.getValue();
                    out.printf(
                            ROW,
                            entry.getKey(),
                            signal.carrier == null ? "-" : signal.carrier.name(),
                            grouped("%.0f dB-Hz", signal.trueCn0DbHz()),
                            grouped("%.1f", signal.cn0DbHz.value()),
                            hertz(signal.squaredError.root()),
                            hertz(signal.squaredBlind.root()));
                });
    }
}
