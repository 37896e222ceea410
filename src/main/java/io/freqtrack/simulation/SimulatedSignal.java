package io.freqtrack.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * An endless carrier of magnitude 1 and continuous phase: {@code SimulatedSignal.tone(1000).withSnrDb(20)}. Frequencies are in
 * Hz from the centre. A {@link SimulatedChannel} turns it into blocks.
 */
public final class SimulatedSignal extends Scene {
    /** Gaussian noise exceeds this many deviations in one sample of two million. */
    static final double PEAK_SIGMAS = 5;

    /** The cubics that make up a Doppler pass. */
    private static final int PIECES_PER_PASS = 64;
    /** The straight lines that make up one correlation time of a drift. */
    private static final int PIECES_PER_DRIFT = 16;
    /** How long an oscillator holds each frequency. */
    private static final double OSCILLATOR_STEP_SECONDS = 0.05;

    /** How the frequency goes on. */
    interface Course {
        /** Gives the piece that begins at a sample. It is asked for each piece once, in order. */
        LongFunction<FrequencySegment> start(double sampleRateHz, SplittableRandom random);
    }

    final Course course;
    /** The deviation of the noise in each of the real and imaginary parts. */
    final double sigma;

    final Modulation modulation;

    SimulatedSignal(Course course, double sigma, Modulation modulation) {
        this.course = course;
        this.sigma = sigma;
        this.modulation = modulation;
    }

    private SimulatedSignal(Course course) {
        this(course, 0, Modulation.NONE);
    }

    public static SimulatedSignal tone(double offsetHz) {
        return new SimulatedSignal((rate, random) -> first -> FrequencySegment.of(Long.MAX_VALUE, offsetHz / rate));
    }

    /** Goes from one frequency to the other in {@code seconds}, then back as fast, and so on. */
    public static SimulatedSignal sweep(double fromHz, double toHz, double seconds) {
        return new SimulatedSignal((rate, random) -> first -> {
            long samples = wholeSamples(seconds, rate);
            double slope = (toHz - fromHz) / rate / samples;
            return first / samples % 2 == 0
                    ? FrequencySegment.of(samples, fromHz / rate, slope)
                    : FrequencySegment.of(samples, toHz / rate, -slope);
        });
    }

    /** Random binary symbols at {@code offsetHz ± deviationHz}. Each symbol is a block of its own. */
    public static SimulatedSignal fsk(double offsetHz, double deviationHz, double baud) {
        return new SimulatedSignal((rate, random) -> first -> {
            double perSymbol = Math.max(1, rate / baud);
            long end = Math.round((Math.rint(first / perSymbol) + 1) * perSymbol);
            double hertz = offsetHz + (random.nextBoolean() ? deviationHz : -deviationHz);
            return FrequencySegment.of(Math.max(1, end - first), hertz / rate);
        });
    }

    /**
     * A transmitter that flies past in a straight line, again and again: an S curve from nearly {@code offsetHz +
     * shiftHz} down to nearly {@code offsetHz - shiftHz}.
     */
    public static SimulatedSignal doppler(double offsetHz, double shiftHz, double passSeconds) {
        return new SimulatedSignal((rate, random) -> first -> {
            long samples = wholeSamples(passSeconds / PIECES_PER_PASS, rate);
            double pass = (double) samples * PIECES_PER_PASS;
            return cubicThrough(samples, n -> {
                // The distance along the path, in units of the closest approach.
                double along = 8 * ((first % pass + n) / pass - 0.5);
                return (offsetHz - shiftHz * along / Math.hypot(1, along)) / rate;
            });
        });
    }

    /** An oscillator that wanders about {@code offsetHz} by {@code wanderHz} RMS, and forgets in {@code seconds}. */
    public static SimulatedSignal drift(double offsetHz, double wanderHz, double seconds) {
        double memory = Math.exp(-1.0 / PIECES_PER_DRIFT);
        return new SimulatedSignal((rate, random) -> {
            double[] errorHz = {0};
            return first -> {
                long samples = wholeSamples(seconds / PIECES_PER_DRIFT, rate);
                double before = errorHz[0];
                errorHz[0] = memory * before + wanderHz * Math.sqrt(1 - memory * memory) * random.nextGaussian();
                return FrequencySegment.of(samples, (offsetHz + before) / rate, (errorHz[0] - before) / rate / samples);
            };
        });
    }

    /**
     * An oscillator with white and random-walk frequency noise, whose Allan deviation at τ seconds is {@code adevHz *
     * sqrt(1 / τ + τ / cornerSeconds²)}, in Hz.
     */
    public static SimulatedSignal oscillator(double offsetHz, double adevHz, double cornerSeconds) {
        return new SimulatedSignal((rate, random) -> {
            long samples = wholeSamples(OSCILLATOR_STEP_SECONDS, rate);
            double step = samples / rate;
            double[] walkHz = {0};
            return first -> {
                walkHz[0] += adevHz * Math.sqrt(3 * step) / cornerSeconds * random.nextGaussian();
                double whiteHz = adevHz / Math.sqrt(step) * random.nextGaussian();
                return FrequencySegment.of(samples, (offsetHz + walkHz[0] + whiteHz) / rate);
            };
        });
    }

    public SimulatedSignal with(Modulation modulation) {
        return new SimulatedSignal(course, sigma, modulation);
    }

    /** Keeps the carrier off for so long. Its own time begins then. */
    public SimulatedSignal after(double seconds) {
        return new SimulatedSignal(
                (rate, random) -> {
                    long delay = wholeSamples(seconds, rate);
                    LongFunction<FrequencySegment> pieces = course.start(rate, random);
                    return first -> first == 0 ? new FrequencySegment(delay, null, 0) : pieces.apply(first - delay);
                },
                sigma,
                modulation);
    }

    /** Keys the carrier on and off. The blocks between bursts hold the noise alone, and have no reference. */
    public SimulatedSignal inBursts(double onSeconds, double offSeconds) {
        return new SimulatedSignal(
                (rate, random) -> new Bursts(
                        course.start(rate, random), wholeSamples(onSeconds, rate), wholeSamples(offSeconds, rate)),
                sigma,
                modulation);
    }

    /** Sets the white Gaussian noise, by the carrier's power over the noise's in the whole band. */
    public SimulatedSignal withSnrDb(double snrDb) {
        return new SimulatedSignal(course, Math.sqrt(0.5 * Math.pow(10, -snrDb / 10)), modulation);
    }

    @Override
    SampleSource start(Receiver receiver, long seed) {
        return new Synthesizer(this, receiver.sampleRateHz(), seed);
    }

    @Override
    double peak() {
        return modulation.peak + PEAK_SIGMAS * sigma;
    }

    @Override
    List<TrueTrack> truth(Receiver receiver, long seed) {
        return List.of(trueTrack("", 10 * Math.log10(receiver.bandwidthHz() / (2 * sigma * sigma)), receiver, seed));
    }

    TrueTrack trueTrack(String name, double cn0DbHz, Receiver receiver, long seed) {
        return new TrueTrack(
                name, cn0DbHz, receiver, () -> new Synthesizer(this, receiver.sampleRateHz(), seed).pieces());
    }

    private static long wholeSamples(double seconds, double sampleRateHz) {
        return Math.max(1, Math.round(seconds * sampleRateHz));
    }

    /** The signal is made from the cubic, not from the curve, so the reference is exact. */
    private static FrequencySegment cubicThrough(long samples, DoubleUnaryOperator cycles) {
        double[] at = {0, samples * 0.25, samples * 0.75, (double) samples};
        double[] values = Arrays.stream(at).map(cycles).toArray();
        return FrequencySegment.of(samples, new PolynomialFunctionLagrangeForm(at, values).getCoefficients());
    }
}
