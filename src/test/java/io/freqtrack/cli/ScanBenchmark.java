package io.freqtrack.cli;

import io.freqtrack.testing.Cli;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The whole command, once in each new JVM with a small heap, on a minute of 48 kS/s and on 10 GB: seconds. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 2, jvmArgsAppend = "-Xmx384m")
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class ScanBenchmark {
    /** Of 23 MB each. */
    @Param({"1", "435"})
    public int minutes;

    private Path file;

    /** A drifting carrier, FSK and BPSK. */
    @Setup
    public void writeFile() throws IOException {
        byte[] minute = new Synthetic(48_000, 60)
                .signal(seconds -> 0.05, seconds -> -9000 + 5 * seconds)
                .signal(seconds -> 0.05, Synthetic.symbols(50, 3000, 3425))
                .signal(Synthetic.symbols(400, 0.05, -0.05), seconds -> 15_000)
                .noise(0.05)
                .bytes("cf32_le");
        file = Files.createTempFile("scan", ".cf32");
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int i = 0; i < minutes; i++) {
                out.write(minute);
            }
        }
    }

    @TearDown
    public void deleteFile() throws IOException {
        Files.delete(file);
    }

    @Benchmark
    public String scan() {
        Cli.Result result = Cli.run("scan", file.toString(), "--sample-rate", "48k");
        if (!result.out().contains("fsk")) {
            throw new IllegalStateException("the scan has missed a signal: " + result);
        }
        return result.out();
    }
}
