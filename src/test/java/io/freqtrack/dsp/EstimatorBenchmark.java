package io.freqtrack.dsp;

import io.freqtrack.dsp.kernel.KernelChoice;
import io.freqtrack.dsp.kernel.Kernels;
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

/** Whole estimators at full rate, in millions of samples a second. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(EstimatorBenchmark.BLOCK)
@Fork(value = 1, jvmArgsAppend = Kernels.FLAG)
@Warmup(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class EstimatorBenchmark extends KernelChoice {
    /** Too long for a branch predictor to learn its noise. */
    static final int BLOCK = 1 << 18;

    @Param({
        "rec-complex-25",
        "rec-angle-25",
        "rec-unwrapped-25",
        "rec-weighted-25",
        "rec-unwrapped-10000",
        "kay-complex-25",
        "kay-angle-25",
        "kay-unwrapped-25",
        "kay-weighted-25",
        "kay-unwrapped-10000",
        "cic-complex-25",
        "cic-angle-25",
        "cic-unwrapped-25",
        "cic-weighted-25",
        "cic-unwrapped-10000",
        "erl-complex-25",
        "erl-angle-25",
        "erl-unwrapped-25",
        "erl-weighted-25",
        "erl-unwrapped-10000",
        "lsq-complex-25",
        "lsq-angle-25",
        "lsq-unwrapped-25",
        "lsq-unwrapped-10000",
        "but-complex-25",
        "but-angle-25",
        "but-unwrapped-25",
        "but-unwrapped-10000"
    })
    public String name;

    @Param({"tone", "noise"})
    public String input;

    private final double[] cycles = new double[BLOCK];
    private TestSignal signal;
    private Estimator estimator;

    @Setup
    public void design() {
        String[] parts = name.split("-", -1);
        estimator = new Estimator(
                EstimatorSpec.of(Smoother.parse(parts[0]), Domain.parse(parts[1]), Integer.parseInt(parts[2])));
        signal = input.equals("tone") ? TestSignal.tone(BLOCK, 0.125).noisy(20, 1) : new TestSignal(BLOCK).noisy(0, 1);
    }

    @Benchmark
    public int estimate() {
        return estimator.process(signal.re, signal.im, 0, BLOCK, cycles);
    }
}
