package io.freqtrack.job;

import io.freqtrack.channel.data.Track;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.wire.OutputListener;
import io.freqtrack.wire.RecordType;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * Feeds a running job in bursts, and times each block until a consumer has its track. The clock starts when the block
 * is due, so a sender that falls behind adds to the latency rather than hiding it. Each burst starts with no backlog.
 */
final class LiveFeed implements OutputListener, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Workload workload;
    private final BlockProducer producer;
    private final OutputReader reader;

    private long firstBlock;
    private long startNanos;
    private double nanosPerBlock;
    private double[] latenciesMillis = {};
    private int received;

    LiveFeed(Workload workload) {
        this.workload = workload;
        producer = new BlockProducer(workload.topics.settings());
        reader = OutputReader.open(workload.topics.settings(), OutputReader.BEGINNING, RecordType.TRACK);
    }

    /** The samples per second that get through when the sender, the broker, the job and the consumer all run. */
    double fullRate(int blocks) {
        burst(blocks, 0);
        return 1e9 * blocks * Workload.BLOCK_SAMPLES / (System.nanoTime() - startNanos);
    }

    /** Describes the latencies at a steady rate. */
    String latencies(double samplesPerSecond, int seconds) {
        double blocksPerSecond = samplesPerSecond / Workload.BLOCK_SAMPLES;
        burst((int) (seconds * blocksPerSecond), 1e9 / blocksPerSecond);
        double[] sorted = Arrays.stream(latenciesMillis).sorted().toArray();
        return String.format(
                Locale.ROOT,
                "at %5.1f MS/s: median %.0f ms, 99th percentile %.0f ms, most %.0f ms, over %d blocks",
                samplesPerSecond / 1e6,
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
        int number = (int) (turn * workload.channels + channel - firstBlock);
        latenciesMillis[number] = (System.nanoTime() - dueNanos(number)) / 1e6;
        received++;
    }

    @Override
    public void close() {
        try (producer) {
            reader.close();
        }
    }

    private void burst(int blocks, double spacingNanos) {
        firstBlock += latenciesMillis.length;
        latenciesMillis = new double[blocks];
        received = 0;
        nanosPerBlock = spacingNanos;
        startNanos = System.nanoTime();
        CompletableFuture<Void> sending = CompletableFuture.runAsync(this::send);
        while (received < blocks) {
            reader.poll(Duration.ofMillis(100), this);
            if (System.nanoTime() - dueNanos(blocks) > PATIENCE.toNanos()) {
                throw new IllegalStateException(received + " of " + blocks + " tracks came");
            }
        }
        sending.join();
    }

    private void send() {
        for (int number = 0; number < latenciesMillis.length; number++) {
            while (dueNanos(number) - System.nanoTime() > 0) {
                LockSupport.parkNanos(dueNanos(number) - System.nanoTime());
            }
            producer.send(workload.block(firstBlock + number));
        }
    }

    private long dueNanos(int number) {
        return startNanos + Math.round(number * nanosPerBlock);
    }
}
