package io.freqtrack.cli;

import io.freqtrack.channel.Channel;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.cli.estimate.EstimateOutput;
import io.freqtrack.cli.estimate.TrackRows;
import io.freqtrack.cli.format.CsvWriter;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.kernel.KernelChoice;
import io.freqtrack.dsp.kernel.Kernels;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The whole command on a cf32 file in the page cache, beside its channel alone: millions of samples a second. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = Kernels.FLAG)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class EstimateBenchmark extends KernelChoice {
    private static final int BLOCK = 16_384;
    private static final int SHORT_FILE = 128 * BLOCK;
    private static final int LONG_FILE = 2048 * BLOCK;
    private static final double RATE_HZ = 2.4e6;
    private static final int EVERY = 4096;

    private final PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    private final double[] re = new double[BLOCK];
    private final double[] im = new double[BLOCK];
    private byte[] bytes;
    private Path shortFile;
    private Path longFile;

    /** A tone at 20 dB, with whole cycles in a block. */
    @Setup
    public void writeFiles() throws IOException {
        Random random = new Random(1);
        for (int n = 0; n < BLOCK; n++) {
            re[n] = Math.cos(2 * Math.PI * n / 32) + 0.07 * random.nextGaussian();
            im[n] = Math.sin(2 * Math.PI * n / 32) + 0.07 * random.nextGaussian();
        }
        bytes = SampleFormat.CF32_LE.pack(re, im, BLOCK);
        shortFile = write(SHORT_FILE);
        longFile = write(LONG_FILE);
    }

    @TearDown
    public void deleteFiles() throws IOException {
        Files.delete(shortFile);
        Files.delete(longFile);
    }

    @Benchmark
    @OperationsPerInvocation(LONG_FILE)
    public void estimateEvery4096() {
        estimate(longFile, EVERY);
    }

    @Benchmark
    @OperationsPerInvocation(SHORT_FILE)
    public void estimateEveryRow() {
        estimate(shortFile, 1);
    }

    @Benchmark
    @OperationsPerInvocation(LONG_FILE)
    public void channelAlone() {
        List<NamedEstimator> estimators = List.of(NamedEstimator.of(EstimatorSpec.DEFAULT.withEvery(EVERY)));
        Channel channel = new Channel(
                "a", new ChannelSettings(FrontEndSpec.NONE, estimators, null, ChannelSettings.NO_WINDOWS, 0));
        EstimateOutput output = new EstimateOutput(
                new TrackRows(new CsvWriter(nowhere, TrackRows.header(false)), false, RATE_HZ), null);
        for (long n = 0; n < LONG_FILE; n += BLOCK) {
            long nanos = Math.round(1e9 * (double) n / RATE_HZ);
            channel.accept(
                    new Block(
                            "a",
                            0,
                            n,
                            nanos,
                            RATE_HZ,
                            0,
                            SampleFormat.CF32_LE,
                            bytes,
                            0,
                            bytes.length,
                            null,
                            false,
                            Origin.NONE),
                    output);
        }
    }

    /** The products' angles alone, with neither a file nor a smoother. */
    @Benchmark
    @OperationsPerInvocation(BLOCK - 1)
    public double plainAtan2Loop() {
        double sum = 0;
        for (int n = 1; n < BLOCK; n++) {
            sum += Math.atan2(im[n] * re[n - 1] - re[n] * im[n - 1], re[n] * re[n - 1] + im[n] * im[n - 1]);
        }
        return sum;
    }

    private void estimate(Path file, int every) {
        String[] args = {
            "estimate", file.toString(), "--sample-rate", "2.4M", "--center", "868.3M", "--every", "" + every
        };
        if (Main.run(args, InputStream.nullInputStream(), nowhere, nowhere) != 0) {
            throw new IllegalStateException("estimate failed");
        }
    }

    private Path write(int samples) throws IOException {
        Path file = Files.createTempFile("estimate", ".cf32");
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int n = 0; n < samples; n += BLOCK) {
                out.write(bytes);
            }
        }
        return file;
    }
}
