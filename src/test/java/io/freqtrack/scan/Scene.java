package io.freqtrack.scan;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.dsp.math.Fft;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A seeded recording: noise of some shape, and signals in it that do not overlap. */
final class Scene {
    enum Floor {
        WHITE,
        SLOPED,
        BAND_LIMITED
    }

    static final int SAMPLES = 1 << 17;
    private static final double[] RATES_HZ = {8000, 12_000, 44_100, 48_000, 250_000, 2.4e6};
    private static final int SLOTS = 4;

    final boolean real;
    final double rateHz;
    final Floor floor;
    final List<TrueSignal> signals = new ArrayList<>();

    private final double[] re = new double[SAMPLES];
    private final double[] im = new double[SAMPLES];
    private final double low;
    private final double high;
    private final double tiltDb;
    private final double level;

    private Scene(Random random, boolean alone) {
        real = random.nextBoolean();
        rateHz = RATES_HZ[random.nextInt(RATES_HZ.length)];
        floor = List.of(Floor.values()).get(random.nextInt(Floor.values().length));
        level = Math.pow(10, random.nextDouble(-7, -5));
        tiltDb = floor == Floor.SLOPED ? random.nextDouble(-30, 30) : 0;
        double bottom = real ? 0 : -0.5;
        double width = (0.5 - bottom)
                * (floor != Floor.BAND_LIMITED ? 1 : Math.pow(10, random.nextDouble(alone ? -1.7 : -0.5, -0.1)));
        low = bottom + random.nextDouble() * (0.5 - bottom - width);
        high = low + width;
        for (int bin = 0; bin < SAMPLES; bin++) {
            double cycles = (double) bin / SAMPLES - (bin < SAMPLES / 2 ? 0 : 1);
            double deviation = real && cycles < 0 ? 0 : Math.sqrt(density(cycles) / SAMPLES / 2);
            re[bin] = deviation * random.nextGaussian();
            im[bin] = deviation * random.nextGaussian();
        }
        Fft.of(SAMPLES).inverse(re, im);
    }

    static Scene ofNoise(long seed) {
        return new Scene(random(seed), true);
    }

    /** One to four signals, each in a quarter of the band. */
    static Scene ofSignals(long seed) {
        Random random = random(seed);
        Scene scene = new Scene(random, false);
        double slot = 0.9 * (scene.high - scene.low) / SLOTS;
        int first = random.nextInt(SLOTS);
        for (int i = 0, count = 1 + random.nextInt(SLOTS); i < count; i++) {
            double middle = (scene.low + scene.high) / 2
                    + slot * ((first + i) % SLOTS - (SLOTS - 1) / 2.0 + random.nextDouble(-0.15, 0.15));
            TrueSignal signal = new TrueSignal(random, middle, slot / 3, scene.density(middle));
            signal.addTo(scene.re, scene.im);
            scene.signals.add(signal);
        }
        return scene;
    }

    /** Neighbouring seeds of {@link Random} begin alike. */
    private static Random random(long seed) {
        return new Random(seed * 0x9E3779B97F4A7C15L);
    }

    private double density(double cycles) {
        double outside = Math.max(0, Math.max(low - cycles, cycles - high)) / (high - low);
        return level * Math.pow(10, (tiltDb * (cycles - low) / (high - low) - Math.min(60, 1200 * outside)) / 10);
    }

    Survey survey() {
        SampleFormat format = SampleFormat.parse(real ? "rf32_le" : "cf32_le");
        byte[] bytes = format.pack(re, im, SAMPLES);
        Block block = new Block("scene", 0, 0, 0, rateHz, 0, format, bytes, 0, bytes.length, null, false, Origin.NONE);
        Excerpt excerpt = new Excerpt(block, SAMPLES);
        excerpt.add(block);
        return new Survey(List.of(excerpt), true, false);
    }
}
