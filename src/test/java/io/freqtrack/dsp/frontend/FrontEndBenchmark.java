package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.Waveform;
import io.freqtrack.dsp.kernel.KernelChoice;
import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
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

/** The front end alone, in millions of input samples a second. A name's number is the decimation factor. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = Kernels.FLAG)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(FrontEndBenchmark.BLOCK)
public class FrontEndBenchmark extends KernelChoice implements SignalSink {
    static final int BLOCK = 16_384;
    /** A whole number of cycles to a block, so that the repeated block is one tone. */
    private static final double TONE_CYCLES = 0.125;

    @Param({
        "tune 1",
        "tune 2",
        "tune 8",
        "tune 61",
        "tune 64",
        "tune 65521",
        "tune 65536",
        "tune dc 64",
        "squelch 1",
        "real 1",
        "real tune 64",
        "auto 1",
        "auto 64"
    })
    public String settings = "tune 64";

    private final double[] re = new double[Chunk.SIZE];
    private final double[] im = new double[Chunk.SIZE];
    private final StateWriter state = new StateWriter();
    private Waveform input;
    private FrontEndSpec spec;
    private FrontEnd frontEnd;
    private boolean real;
    private double checksum;

    @Setup
    public void setUp() {
        real = settings.contains("real");
        spec = new FrontEndSpec(
                false,
                settings.contains("dc"),
                settings.contains("tune") ? TONE_CYCLES : 0,
                settings.contains("auto"),
                Integer.parseInt(settings.substring(settings.lastIndexOf(' ') + 1)),
                settings.contains("squelch") ? -20.0 : null);
        frontEnd = new FrontEnd(spec, 1, real);
        input = new Waveform(BLOCK).tone(1, TONE_CYCLES).noise(20, 1);
        if (real) {
            input.realPart();
        }
    }

    @Benchmark
    public double block() {
        for (int at = 0; at < BLOCK; at += Chunk.SIZE) {
            System.arraycopy(input.signal.re, at, re, 0, Chunk.SIZE);
            System.arraycopy(input.signal.im, at, im, 0, Chunk.SIZE);
            frontEnd.process(re, im, Chunk.SIZE, this);
        }
        return checksum;
    }

    /** As on RocksDB, where each block finds its channel as bytes. */
    @Benchmark
    public double restoredBlock() {
        state.clear();
        frontEnd.save(state);
        frontEnd = new FrontEnd(spec, 1, real);
        frontEnd.restore(new StateReader(state.array(), 0, state.size(), StateFormat.CURRENT));
        return block();
    }

    @Override
    public void open(double position, long unsettled) {}

    @Override
    public void samples(double[] re, double[] im, double[] tunedCycles, int count) {
        checksum += re[0] + im[count - 1];
    }

    @Override
    public void close() {}
}
