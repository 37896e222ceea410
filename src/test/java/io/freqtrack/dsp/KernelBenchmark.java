package io.freqtrack.dsp;

import io.freqtrack.dsp.filter.ThinnedFilter;
import io.freqtrack.dsp.kernel.KernelChoice;
import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.measure.Discriminator;
import io.freqtrack.dsp.measure.Measurements;
import io.freqtrack.dsp.measure.SampleGrades;
import io.freqtrack.dsp.measure.SnrMeter;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each stage of an estimator alone, on one chunk, in millions of samples a second. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(Chunk.SIZE)
@Fork(value = 1, jvmArgsAppend = Kernels.FLAG)
@Warmup(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark extends KernelChoice {
    private final TestSignal signal = TestSignal.tone(Chunk.SIZE, 0.125).noisy(20, 1);
    private final double[] work = new double[Chunk.SIZE];
    private final double[] out = new double[Chunk.SIZE];
    private final Discriminator discriminator = new Discriminator();
    private final SampleGrades grades = new SampleGrades();
    private final SnrMeter meter = new SnrMeter();

    @State(Scope.Thread)
    public static class OneSmoother {
        @Param
        public Smoother smoother;

        ThinnedFilter filter;
        double[] angles;

        @Setup
        public void design() {
            filter = new ThinnedFilter(
                    SmootherDesign.of(SmootherSpec.of(smoother, 25)).newFilter(), 1);
            filter.prime(0.1);
            angles = TestSignal.tone(Chunk.SIZE + 1, 0.1).noisy(20, 1).estimate(EstimatorSpec.DEFAULT);
        }
    }

    @Benchmark
    public int grading() {
        grades.grade(signal.re, signal.im, Chunk.SIZE);
        return grades.nextAbnormal(0);
    }

    @Benchmark
    public void product() {
        discriminator.measure(signal.re, signal.im, null, Chunk.SIZE, true, Measurements.ofThisThread());
    }

    @Benchmark
    public void angle() {
        Kernels.current().angles().cycles(signal.re, signal.im, Chunk.SIZE, work, out);
    }

    @Benchmark
    public void angleByMathAtan2() {
        for (int i = 0; i < Chunk.SIZE; i++) {
            out[i] = Math.atan2(signal.im[i], signal.re[i]);
        }
    }

    @Benchmark
    public void smoother(OneSmoother one) {
        one.filter.emitted(one.angles, out, Chunk.SIZE, 0, true);
    }

    @Benchmark
    public void snrMoments() {
        meter.add(signal.re, signal.im, 0, Chunk.SIZE);
    }
}
