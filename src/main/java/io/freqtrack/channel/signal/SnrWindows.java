package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.measure.SnrMeter;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongPredicate;

/** A meter for the samples of each window, kept until the estimates, which lag behind them, have left that window. */
final class SnrWindows {
    /** This many samples tell a ratio within 0.05 dB. Where a window has far more, some spans of them are left out. */
    private static final int ENOUGH_SAMPLES = 32_768;

    private static final long METER_BYTES = 160;
    private static final int SPAN = 256;
    private static final int SPARSEST = 8;

    private final NavigableMap<Long, SnrMeter> meters = new TreeMap<>();

    /** Adds samples {@code from} up to {@code to} of a chunk whose first describes the position {@code index + rest}. */
    void add(double[] re, double[] im, int from, int to, long index, double rest, CallContext context) {
        int decimate = context.decimate();
        // A third of a sample keeps one at the very edge on one side, however its block's timestamp was rounded.
        double nudged = rest + 1.0 / 3;
        for (int start = from; start < to; ) {
            long window = context.windowAt(context.clock().nanosAt(index + (long) start * decimate, nudged));
            if (!meters.isEmpty() && window <= meters.lastKey()) {
                window = meters.lastKey();
            } else {
                if (!meters.isEmpty() && !meters.lastEntry().getValue().hasEnough()) {
                    meters.pollLastEntry();
                }
                meters.put(window, new SnrMeter());
            }
            double untilEnd = (context.clock().samplesUntil(context.windowEndNanos(window), index) - nudged) / decimate;
            int end = (int) Math.max(start + 1, Math.min(to, Math.ceil(untilEnd)));
            meter(meters.lastEntry().getValue(), re, im, start, end, index / decimate, context);
            start = end;
        }
    }

    /** NaN where it cannot be told. */
    double snr(long window, NoiseCorrelation noise, double toneCycles) {
        SnrMeter meter = meters.get(window);
        return meter == null ? Double.NaN : meter.snr(noise, toneCycles);
    }

    void forgetBefore(long window, LongPredicate stillOpen) {
        if (!meters.isEmpty() && meters.firstKey() < window) {
            meters.headMap(window, false).keySet().removeIf(number -> !stillOpen.test(number));
        }
        keepNewest(Limits.SNR_WINDOWS);
    }

    void keepNewest(int count) {
        while (meters.size() > count) {
            meters.pollFirstEntry();
        }
    }

    long stateBytes() {
        return meters.size() * METER_BYTES;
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

    /** Spans are counted from {@code number}, that of the chunk's first sample, and so ignore the blocks' cuts. */
    private static void meter(
            SnrMeter meter, double[] re, double[] im, int from, int to, long number, CallContext context) {
        int period = SPAN * spansPerMetered(context);
        for (int start = -(int) (number % period); start < to; start += period) {
            if (start + SPAN > from) {
                meter.add(re, im, Math.max(from, start), Math.min(to, start + SPAN));
            }
        }
    }

    private static int spansPerMetered(CallContext context) {
        if (context.settings().frontEnd().squelchDb() != null) {
            // A window may hold no more than a short burst.
            return 1;
        }
        double samples = context.stream().rateHz()
                / context.decimate()
                * (double) context.settings().windowMillis()
                / 1000;
        return (int) Math.max(1, Math.min(SPARSEST, samples / ENOUGH_SAMPLES));
    }
}
