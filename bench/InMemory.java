import io.freqtrack.dsp.Estimator;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.dsp.kernel.Kernels;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The default estimator on samples in memory. Usage: {@code InMemory vector|plain|atan2 IN.cf32 OUT.f64}. Writes
 * the estimates in cycles per sample, and prints the seconds that the best pass took.
 */
public final class InMemory {
    private static final long DURATION_NANOS = 3_000_000_000L;

    private InMemory() {}

    public static void main(String[] args) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(Path.of(args[1]))).order(ByteOrder.LITTLE_ENDIAN);
        int count = in.remaining() / 8;
        double[] re = new double[count];
        double[] im = new double[count];
        for (int n = 0; n < count; n++) {
            re[n] = in.getFloat();
            im[n] = in.getFloat();
        }
        Kernels.use(Kernels.PLAIN);
        if (args[0].equals("vector")) {
            Kernels.useVectorsIfFaster();
        }
        double[] cycles = new double[count];
        long bestNanos = Long.MAX_VALUE;
        for (long end = System.nanoTime() + DURATION_NANOS; System.nanoTime() < end; ) {
            long start = System.nanoTime();
            if (!args[0].equals("atan2")) {
                new Estimator(EstimatorSpec.DEFAULT).process(re, im, 0, count, cycles);
            } else {
                plainLoop(re, im, cycles);
            }
            bestNanos = Math.min(bestNanos, System.nanoTime() - start);
        }
        // The peers' estimate n follows sample n, and these begin with the second sample.
        ByteBuffer out = ByteBuffer.allocate(8 * count).order(ByteOrder.LITTLE_ENDIAN);
        out.asDoubleBuffer().put(0).put(cycles, 0, count - 1);
        Files.write(Path.of(args[2]), out.array());
        System.out.println(bestNanos / 1e9);
    }

    private static void plainLoop(double[] re, double[] im, double[] cycles) {
        double p = SmootherDesign.of(EstimatorSpec.DEFAULT.smoother())
                .coefficients()
                .get("pole")[0];
        double gain = Math.pow(1 - p, 3) / (1 + p) / (2 * Math.PI);
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        for (int n = 1; n < re.length; n++) {
            s2 = p * s2 + s1;
            s1 = p * s1 + s0;
            s0 = p * s0 + Math.atan2(im[n] * re[n - 1] - re[n] * im[n - 1], re[n] * re[n - 1] + im[n] * im[n - 1]);
            cycles[n - 1] = gain * (s1 + 2 * p * s2);
        }
    }
}
