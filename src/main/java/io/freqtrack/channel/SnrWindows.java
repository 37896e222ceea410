package io.freqtrack.channel;

import io.freqtrack.dsp.Noise;
import io.freqtrack.dsp.SnrMeter;
import io.freqtrack.dsp.StateReader;
import io.freqtrack.dsp.StateWriter;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongPredicate;

/** A meter for the samples of each window, kept until the estimates, which lag behind them, have left that window. */
final class SnrWindows {
    private final NavigableMap<Long, SnrMeter> meters = new TreeMap<>();

    /** Adds samples {@code from} up to {@code to} of a chunk whose first describes the position {@code index + rest}. */
    void add(double[] re, double[] im, int from, int to, long index, double rest, Pass pass) {
        int decimate = pass.decimate();
        // The third keeps a sample at the very edge on one side, however its block's timestamp was rounded.
        double nudged = rest + 1.0 / 3;
        for (int start = from; start < to; ) {
            long window = pass.windowAt(pass.clock().nanosAt(index + (long) start * decimate, nudged));
            if (!meters.isEmpty() && window <= meters.lastKey()) {
                window = meters.lastKey();
            } else {
                if (!meters.isEmpty() && !meters.lastEntry().getValue().hasEnough()) {
                    meters.pollLastEntry();
                }
                meters.put(window, new SnrMeter());
            }
            double untilEnd = (pass.clock().samplesUntil(pass.windowEndNanos(window), index) - nudged) / decimate;
            int end = (int) Math.max(start + 1, Math.min(to, Math.ceil(untilEnd)));
            meters.lastEntry().getValue().add(re, im, start, end);
            start = end;
        }
    }

    /** NaN where it cannot be told. */
    double snr(long window, Noise noise, double toneCycles) {
        SnrMeter meter = meters.get(window);
        return meter == null ? Double.NaN : meter.snr(noise, toneCycles);
    }

    void forgetBefore(long window, LongPredicate stillOpen) {
        if (!meters.isEmpty() && meters.firstKey() < window) {
            meters.headMap(window, false).keySet().removeIf(number -> !stillOpen.test(number));
        }
        while (meters.size() > Limits.SNR_WINDOWS) {
            meters.pollFirstEntry();
        }
    }

    void clear() {
        meters.clear();
    }

    void save(StateWriter out) {
        out.putInt(meters.size());
        meters.forEach((window, meter) -> meter.save(out.putLong(window)));
    }

    void restore(StateReader in) {
        for (int left = in.getCount(); left > 0; left--) {
            meters.put(in.getLong(), SnrMeter.restore(in));
        }
    }
}
