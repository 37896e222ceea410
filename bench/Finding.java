import io.freqtrack.channel.Channel;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.FindSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.state.StateWriter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A channel that finds signals, from bytes to readings, on a file that it plays again and again. Usage: {@code Finding
 * IN.cf32 RATE}. Prints the CPU seconds of the best pass, the bytes of saved state, and each signal's last frequency.
 */
public final class Finding implements ChannelOutput {
    private static final int BLOCK_SAMPLES = 1 << 14;
    private static final long DURATION_NANOS = 30_000_000_000L;

    private final Map<String, Double> latestHz = new HashMap<>();

    private Finding() {}

    public static void main(String[] args) throws IOException {
        Kernels.useVectorsIfFaster();
        byte[] bytes = Files.readAllBytes(Path.of(args[0]));
        double rateHz = Double.parseDouble(args[1]);
        SignalSettings template = SignalSettings.DEFAULT
                .withEstimators(List.of(FindSettings.DEFAULT_ESTIMATOR))
                .withWindows(1000, true);
        Channel channel = new Channel("band", new ChannelSettings(List.of(), 0, new FindSettings(template, 128, 60_000), null));
        Finding out = new Finding();
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long first = 0;
        long bestNanos = Long.MAX_VALUE;
        for (long end = System.nanoTime() + DURATION_NANOS; System.nanoTime() < end; ) {
            long start = threads.getCurrentThreadCpuTime();
            for (int offset = 0; offset < bytes.length; offset += 8 * BLOCK_SAMPLES, first += BLOCK_SAMPLES) {
                long nanos = Math.round(first * 1e9 / rateHz);
                channel.accept(new Block("band", 1, first, nanos, rateHz, 0, SampleFormat.CF32_LE, bytes, offset, 8 * BLOCK_SAMPLES, null, false, Origin.NONE), out);
            }
            bestNanos = Math.min(bestNanos, threads.getCurrentThreadCpuTime() - start);
        }
        StateWriter state = new StateWriter();
        channel.save(state);
        System.out.println(bestNanos / 1e9 + " " + state.size());
        out.latestHz.values().forEach(System.out::println);
    }

    @Override
    public void track(Track track) {
        latestHz.put(track.channel(), track.offsetsHz()[track.count() - 1]);
    }

    @Override
    public void window(Window window) {}

    @Override
    public void rejected(Block block, Rejection rejection) {
        throw new IllegalStateException(rejection.message());
    }
}
