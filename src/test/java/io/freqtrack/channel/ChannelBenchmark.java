package io.freqtrack.channel;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.signal.WindowSums;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.TestSignal;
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

/** A channel's own kernels and the whole of it, in millions of samples (for the state: of round trips) a second. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(ChannelBenchmark.BLOCK)
@Fork(value = 1, jvmArgsAppend = Kernels.FLAG)
@Warmup(iterations = 2, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class ChannelBenchmark extends KernelChoice {
    static final int BLOCK = 16_384;

    private static final double RATE_HZ = 1e6;
    private static final TestSignal SIGNAL =
            TestSignal.tone(BLOCK, 0.125).noisy(20, 1).scaled(n -> 0.5);

    private final double[] re = new double[Chunk.SIZE];
    private final double[] im = new double[Chunk.SIZE];
    private final double[] nominalHz = {0.5};
    private final WindowSums sums = new WindowSums();
    private final Track track = new Track("c", "e", 0, 0, 1, 0, 1 / RATE_HZ, 0, SIGNAL.re, BLOCK, 0, null, 0);
    private final StateWriter state = new StateWriter();

    @State(Scope.Thread)
    public static class Stored {
        @Param({"cu8", "ci8", "ci16_le", "cf32_le", "cf64_le", "ri16_le"})
        public String datatype;

        SampleFormat format;
        byte[] bytes;

        @Setup
        public void pack() {
            format = SampleFormat.parse(datatype);
            bytes = format.pack(SIGNAL.re, SIGNAL.im, BLOCK);
        }
    }

    /** The default estimator on {@code ci16_le}, with windows, as the job runs it. */
    @State(Scope.Thread)
    public static class Running implements ChannelOutput {
        @Param({"1", "64"})
        public int every;

        private final byte[] bytes = SampleFormat.CI16_LE.pack(SIGNAL.re, SIGNAL.im, BLOCK);
        private Channel channel;
        private long next;

        @Setup
        public void start() {
            channel = new Channel("c", Feed.settings(125e3, 1000, EstimatorSpec.DEFAULT.withEvery(every)));
            send();
        }

        void send() {
            SampleFormat format = SampleFormat.CI16_LE;
            channel.accept(
                    new Block(
                            "c",
                            0,
                            next,
                            next * 1000,
                            RATE_HZ,
                            0,
                            format,
                            bytes,
                            0,
                            bytes.length,
                            null,
                            false,
                            Origin.NONE),
                    this);
            next += BLOCK;
        }

        @Override
        public void track(Track track) {}

        @Override
        public void window(Window window) {}

        @Override
        public void rejected(Block block, Rejection rejection) {
            throw new IllegalStateException(rejection.message());
        }
    }

    @Benchmark
    public void unpack(Stored stored) {
        for (int done = 0; done < BLOCK; done += re.length) {
            stored.format.unpack(stored.bytes, done * stored.format.bytesPerSample(), re.length, re, im);
        }
    }

    @Benchmark
    public void windowSums() {
        sums.addEstimates(track, 0, BLOCK);
        sums.addErrors(Window.Reference.NOMINAL, nominalHz, track, 0, 0, RATE_HZ, 0, BLOCK);
    }

    @Benchmark
    public void wholeChannel(Running running) {
        running.send();
    }

    @Benchmark
    @OperationsPerInvocation(1)
    public Channel saveAndRestore(Running running) {
        state.clear();
        running.channel.save(state);
        return Channel.restore(new StateReader(state.array(), 0, state.size(), StateFormat.CURRENT));
    }
}
