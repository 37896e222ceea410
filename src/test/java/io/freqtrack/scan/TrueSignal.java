package io.freqtrack.scan;

import static io.freqtrack.scan.Scene.SAMPLES;

import io.freqtrack.scan.inspect.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** A random signal of a {@link Scene}, and the truth about it. Frequencies are in cycles per sample. */
final class TrueSignal {
    /** What counts as the band of a bare carrier: 100 Hz at 48 kS/s. */
    private static final double CARRIER_BAND = 1.0 / 480;

    final Kind kind;
    final int phaseOrder;
    final double middle;
    /** At one time. */
    final double width;
    /** How far it drifts from its first sample to its last. */
    final double drift;
    /** Over the noise in its width. */
    final double snrDb;

    final int from;
    final int to;
    /** At each sample; NaN while it is off. */
    final double[] cycles = new double[SAMPLES];

    int onSamples;

    private final int symbolSamples;
    private final int[] symbols;
    private final double amplitude;

    TrueSignal(Random random, double middle, double widest, double noiseDensity) {
        this.middle = middle;
        kind = List.of(Kind.CARRIER, Kind.KEYED, Kind.FSK, Kind.PSK).get(random.nextInt(4));
        phaseOrder = kind == Kind.PSK ? 2 << random.nextInt(2) : 1;
        int levels = kind == Kind.FSK ? 2 << random.nextInt(2) : kind == Kind.PSK ? phaseOrder : 2;
        double index = random.nextDouble(0.7, 4);
        double symbolsWide = kind == Kind.FSK ? (levels - 1) * index + 1.5 : 2;
        double wanted = widest * random.nextDouble(0.25, 1);
        symbolSamples = (int) Math.ceil(kind == Kind.KEYED ? random.nextDouble(500, 1500) : symbolsWide / wanted);
        width = kind == Kind.CARRIER ? CARRIER_BAND : symbolsWide / symbolSamples;
        boolean narrow = kind == Kind.CARRIER || kind == Kind.KEYED;
        drift = random.nextBoolean()
                ? 0
                : random.nextDouble(-1, 1) * (narrow ? Math.min(widest, 3 * width) : 0.2 * width);
        snrDb = random.nextDouble(8, 32);
        amplitude = Math.sqrt(Math.pow(10, snrDb / 10) * noiseDensity * width);
        boolean burst = random.nextInt(3) == 0;
        from = burst ? random.nextInt(SAMPLES * 3 / 10) : 0;
        to = burst ? SAMPLES - random.nextInt(SAMPLES * 3 / 10) : SAMPLES;
        symbols = kind == Kind.KEYED
                ? morse(random)
                : random.ints(SAMPLES / symbolSamples + 2, 0, levels).toArray();
        double wander = kind == Kind.CARRIER && random.nextInt(3) == 0 ? random.nextDouble(0.3) * width : 0;
        double periods = random.nextDouble(1, 4);
        Arrays.fill(cycles, Double.NaN);
        for (int n = from; n < to; n++) {
            double tone =
                    kind == Kind.FSK ? (symbols[n / symbolSamples] - (levels - 1) / 2.0) * index / symbolSamples : 0;
            cycles[n] = middle
                    + tone
                    + drift * ((double) (n - from) / (to - from) - 0.5)
                    + wander * Math.sin(2 * Math.PI * periods * n / SAMPLES);
        }
    }

    /** Dots and dashes, in letters. */
    private int[] morse(Random random) {
        int[] keyed = new int[SAMPLES / symbolSamples + 8];
        for (int at = 0; at < keyed.length - 3; at += random.nextInt(3) == 0 ? 3 : 1) {
            for (int left = random.nextBoolean() ? 1 : 3; left > 0; left--) {
                keyed[at++] = 1;
            }
        }
        return keyed;
    }

    void addTo(double[] re, double[] im) {
        double phase = 0;
        for (int n = from; n < to; n++) {
            phase += 2 * Math.PI * cycles[n];
            int symbol = n / symbolSamples;
            // Keying and PSK move to the next symbol over the last part of each.
            double late = Math.max(0, ((double) (n % symbolSamples) / symbolSamples - 0.6) / 0.4);
            double blend = kind == Kind.CARRIER || kind == Kind.FSK ? 0 : late * late * (3 - 2 * late);
            for (int next = 0; next < (blend > 0 ? 2 : 1); next++) {
                double gain =
                        amplitude * (next == 0 ? 1 - blend : blend) * (kind == Kind.KEYED ? symbols[symbol + next] : 1);
                double turn = kind == Kind.PSK ? 2 * Math.PI * symbols[symbol + next] / phaseOrder : 0;
                re[n] += gain * Math.cos(phase + turn);
                im[n] += gain * Math.sin(phase + turn);
            }
            cycles[n] = kind == Kind.KEYED && symbols[symbol] == 0 ? Double.NaN : cycles[n];
            onSamples += Double.isNaN(cycles[n]) ? 0 : 1;
        }
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s/%d at %.4f, width %.4f, drift %.4f, symbol %d, %.0f dB, %d to %d",
                kind,
                phaseOrder,
                middle,
                width,
                drift,
                symbolSamples,
                snrDb,
                from,
                to);
    }
}
