package io.freqtrack.simulation;

import io.freqtrack.dsp.math.Cycles;
import java.util.SplittableRandom;

/** Makes the samples of a signal. The Monte Carlo trials and the simulated channels both get theirs here. */
public final class Synthesizer implements SampleSource {
    private final SimulatedSignal signal;
    private final SegmentCutter pieces;
    private final SplittableRandom noise;
    private final Modulation.Modulator modulator;
    /** Of the next sample, in cycles. */
    private double phase;

    public Synthesizer(SimulatedSignal signal, double sampleRateHz, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        this.signal = signal;
        this.phase = random.nextDouble();
        this.pieces = new SegmentCutter(signal.course.start(sampleRateHz, random.split()));
        this.noise = random.split();
        this.modulator = signal.modulation.start(sampleRateHz, random.split());
    }

    /** The frequencies of the samples to come, for one who wants them instead. */
    SegmentCutter pieces() {
        return pieces;
    }

    /** A seed for one of many streams, unrelated to those of other indices and of neighbouring seeds. */
    public static long derive(long seed, long index) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + index).nextLong();
    }

    @Override
    public FrequencySegment next(int maxSamples, double[] re, double[] im) {
        FrequencySegment piece = pieces.next(maxSamples);
        int count = (int) piece.samples();
        Polynomial cycles = piece.cycles();
        double magnitude = cycles == null ? 0 : 1;
        Polynomial turns = cycles == null ? new Polynomial() : cycles.integral();
        for (int n = 0; n < count; n++) {
            double radians = 2 * Math.PI * Cycles.wrap(phase + turns.at(n));
            re[n] = magnitude * Math.cos(radians);
            im[n] = magnitude * Math.sin(radians);
        }
        phase = Cycles.wrap(phase + turns.at(count));
        modulator.apply(re, im, count);
        if (signal.sigma > 0) {
            for (int n = 0; n < count; n++) {
                re[n] += signal.sigma * noise.nextGaussian();
                im[n] += signal.sigma * noise.nextGaussian();
            }
        }
        return piece;
    }
}
