package io.freqtrack.dsp.filter;

import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.math.Cycles;

/** Reads a smoother's impulse response from the running filter, in chunks: it can be millions of samples long. */
public final class ImpulseResponse {
    private static final int CHUNK = Chunk.SIZE;
    /** The response has died away once a whole length of it adds less than this share to {@code Σ|h|}. */
    private static final double NEGLIGIBLE = 1e-11;

    private static final double UNSETTLED_SHARE = 1e-6;

    /** {@code wngBandPass} is the sum of the squared differences. */
    public record Sums(double wngLowPass, double wngBandPass, int settlingLength, int extent) {}

    /** The autocorrelations of the response and of its differences, from lag 0. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Correlations(double[] lowPass, double[] bandPass) {}

    private final Filter filter;
    private final double[] input = new double[CHUNK];
    private final double[] chunk = new double[CHUNK];

    private ImpulseResponse(FilterDesign design) {
        filter = design.newFilter();
        filter.prime(0);
        input[0] = 1;
    }

    public static double[] first(FilterDesign design, int count) {
        double[] response = new double[count];
        ImpulseResponse reader = new ImpulseResponse(design);
        for (int done = 0; done < count; done += CHUNK) {
            System.arraycopy(reader.next(), 0, response, done, Math.min(CHUNK, count - done));
        }
        return response;
    }

    public static Sums sums(FilterDesign design, int length) {
        ImpulseResponse reader = new ImpulseResponse(design);
        double magnitude = 0;
        double lowPass = 0;
        double bandPass = 0;
        double previous = 0;
        double added;
        int extent = 0;
        do {
            added = 0;
            for (int end = extent + length + 1; extent < end; extent += CHUNK) {
                for (double h : reader.next()) {
                    added += Math.abs(h);
                    lowPass += h * h;
                    bandPass += (h - previous) * (h - previous);
                    previous = h;
                }
            }
            magnitude += added;
        } while (added > NEGLIGIBLE * magnitude);
        return new Sums(lowPass, bandPass, lengthHolding(design, (1 - UNSETTLED_SHARE) * magnitude), extent);
    }

    public static Correlations correlations(FilterDesign design, int extent, int lags) {
        ImpulseResponse reader = new ImpulseResponse(design);
        Correlations sums = new Correlations(new double[lags], new double[lags]);
        // Each holds the last `lags` values before the chunk, then the chunk.
        double[] values = new double[lags + CHUNK];
        double[] differences = new double[lags + CHUNK];
        for (int done = 0; done < extent; done += CHUNK) {
            System.arraycopy(values, CHUNK, values, 0, lags);
            System.arraycopy(differences, CHUNK, differences, 0, lags);
            System.arraycopy(reader.next(), 0, values, lags, CHUNK);
            for (int i = lags; i < values.length; i++) {
                differences[i] = values[i] - values[i - 1];
                for (int lag = 0; lag < lags; lag++) {
                    sums.lowPass[lag] += values[i] * values[i - lag];
                    sums.bandPass[lag] += differences[i] * differences[i - lag];
                }
            }
        }
        return sums;
    }

    private static int lengthHolding(FilterDesign design, double magnitude) {
        ImpulseResponse reader = new ImpulseResponse(design);
        double sum = 0;
        int length = 0;
        while (true) {
            for (double h : reader.next()) {
                sum += Math.abs(h);
                length++;
                if (sum > magnitude) {
                    return length;
                }
            }
        }
    }

    private double[] next() {
        filter.smooth(input, chunk, CHUNK);
        input[0] = 0;
        Cycles.flushGuard(chunk, CHUNK);
        return chunk;
    }
}
