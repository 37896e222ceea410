package io.freqtrack.job;

import io.freqtrack.channel.Track;
import io.freqtrack.cli.BlockProducer;
import io.freqtrack.wire.OutputListener;
import io.freqtrack.wire.OutputReader;
import io.freqtrack.wire.RecordType;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * Feeds a running job at a steady rate, and times each block until a consumer has its track. The clock starts when the
 * block is due, so a sender that falls behind adds to the latency rather than hiding it.
 */
final class LatencyPass implements OutputListener {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Workload workload;
    private final double nanosPerBlock;
    private final double[] latenciesMillis;
    private long startNanos;
    private int received;

    LatencyPass(Workload workload, double samplesPerSecond, int seconds) {
        this.workload = workload;
        nanosPerBlock = 1e9 * Workload.BLOCK_SAMPLES / samplesPerSecond;
        latenciesMillis = new double[(int) (seconds * 1e9 / nanosPerBlock)];
    }

    /** Describes the latencies of the last two thirds, when the sender's and the reader's code is compiled too. */
    String measure() {
        try (BlockProducer producer = new BlockProducer(workload.topics.settings());
                OutputReader reader =
                        OutputReader.open(workload.topics.settings(), OutputReader.BEGINNING, RecordType.TRACK)) {
            startNanos = System.nanoTime();
            CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> send(producer));
            while (received < latenciesMillis.length) {
                reader.poll(Duration.ofMillis(100), this);
                if (System.nanoTime() - dueNanos(latenciesMillis.length) > PATIENCE.toNanos()) {
                    throw new IllegalStateException(received + " of " + latenciesMillis.length + " tracks came");
                }
            }
            sending.join();
        }
        double[] sorted = Arrays.stream(latenciesMillis)
                .skip(latenciesMillis.length / 3)
                .sorted()
                .toArray();
        return String.format(
                Locale.ROOT,
                "median %.0f ms, 99th percentile %.0f ms, most %.0f ms, over %d blocks",
                sorted[sorted.length / 2],
                sorted[(int) (0.99 * sorted.length)],
                sorted[sorted.length - 1],
                sorted.length);
    }

    /** Each block gives one track, which begins a filter's delay before it. */
    @Override
    public void track(Track track) {
        long turn = Math.round(track.firstSample() / Workload.BLOCK_SAMPLES);
        int channel = Integer.parseInt(track.channel().substring("rx-".length()));
        int number = (int) (turn * workload.channels + channel);
        latenciesMillis[number] = (System.nanoTime() - dueNanos(number)) / 1e6;
        received++;
    }

    private void send(BlockProducer producer) {
        for (int number = 0; number < latenciesMillis.length; number++) {
            while (dueNanos(number) - System.nanoTime() > 0) {
                LockSupport.parkNanos(dueNanos(number) - System.nanoTime());
            }
            producer.send(workload.block(number));
        }
    }

    private long dueNanos(int number) {
        return startNanos + Math.round(number * nanosPerBlock);
    }
}
