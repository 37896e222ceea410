package io.freqtrack.dsp;

import io.freqtrack.dsp.math.Cycles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** Seeded complex samples for tests. */
public final class TestSignal {
    public final double[] re;
    public final double[] im;

    public TestSignal(int count) {
        re = new double[count];
        im = new double[count];
    }

    /** A unit signal whose phase, in cycles, is a function of the sample's index. */
    public static TestSignal ofPhase(int count, DoubleUnaryOperator cycles) {
        TestSignal signal = new TestSignal(count);
        for (int n = 0; n < count; n++) {
            double radians = 2 * Math.PI * Cycles.wrap(cycles.applyAsDouble(n));
            signal.re[n] = Math.cos(radians);
            signal.im[n] = Math.sin(radians);
        }
        return signal;
    }

    public static TestSignal tone(int count, double cyclesPerSample) {
        return ofPhase(count, n -> cyclesPerSample * n);
    }

    /** All 22 kinds of estimator. */
    public static List<EstimatorSpec> allKinds(int length) {
        List<EstimatorSpec> kinds = new ArrayList<>();
        for (Smoother smoother : Smoother.values()) {
            for (Domain domain : Domain.values()) {
                if (smoother.supports(domain)) {
                    kinds.add(EstimatorSpec.of(smoother, domain, length));
                }
            }
        }
        return kinds;
    }

    /** Adds white noise, whose power is {@code snrDb} under that of a unit signal. */
    public TestSignal noisy(double snrDb, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double deviation = Math.sqrt(Math.pow(10, -snrDb / 10) / 2);
        for (int n = 0; n < re.length; n++) {
            re[n] += deviation * random.nextGaussian();
            im[n] += deviation * random.nextGaussian();
        }
        return this;
    }

    /** Multiplies by a function of the sample's index. */
    public TestSignal scaled(DoubleUnaryOperator gain) {
        for (int n = 0; n < re.length; n++) {
            re[n] *= gain.applyAsDouble(n);
            im[n] *= gain.applyAsDouble(n);
        }
        return this;
    }

    /** Sets both parts of a run of samples. */
    public TestSignal filled(int from, int to, double value) {
        Arrays.fill(re, from, to, value);
        Arrays.fill(im, from, to, value);
        return this;
    }

    public double[] estimate(EstimatorSpec spec) {
        double[] cycles = new double[re.length];
        return Arrays.copyOf(cycles, new Estimator(spec).process(re, im, 0, re.length, cycles));
    }
}
