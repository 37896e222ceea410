import io.freqtrack.cli.Main;
import io.freqtrack.dsp.kernel.Kernels;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * A command as it runs on a long input, once its vector kernels are compiled. Takes the command's arguments, and prints
 * the seconds that the best pass took.
 */
public final class Compiled {
    /** The JIT compiler shares the one core, and has much of it for the first ten seconds. */
    private static final long DURATION_NANOS = 30_000_000_000L;

    private Compiled() {}

    public static void main(String[] args) {
        Kernels.useVectorsIfFaster();
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
        long bestNanos = Long.MAX_VALUE;
        for (long end = System.nanoTime() + DURATION_NANOS; System.nanoTime() < end; ) {
            long start = System.nanoTime();
            if (Main.run(args, InputStream.nullInputStream(), nowhere, nowhere) != 0) {
                throw new IllegalStateException("The command failed: " + String.join(" ", args));
            }
            bestNanos = Math.min(bestNanos, System.nanoTime() - start);
        }
        System.out.println(bestNanos / 1e9);
    }
}
