package io.freqtrack.cli.ingest;

import io.freqtrack.FailureException;
import io.freqtrack.channel.data.Block;
import io.freqtrack.kafka.BlockProducer;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The thread that empties a buffer into Kafka. It does all the waiting for a broker, and tells how that goes. */
final class BlockSender {
    private static final long RETRY_MILLIS = 1000;
    private static final long STOP_MILLIS = 5000;

    private final BlockBuffer buffer;
    private final Supplier<BlockProducer> connection;
    private final Thread thread = new Thread(this::run, "block-sender");

    private volatile @Nullable FailureException unreachable;
    private volatile @Nullable Throwable failure;
    private long deliveredSamples;
    private int blocksInFlight;
    private long heardNanos;

    /** @param connection asked again for as long as it throws a {@link FailureException} */
    BlockSender(BlockBuffer buffer, Supplier<BlockProducer> connection) {
        this.buffer = buffer;
        this.connection = connection;
        thread.setDaemon(true);
        thread.start();
    }

    /** Why Kafka has not been reached so far; null during the first attempt, and once it has been. */
    @Nullable
    FailureException unreachable() {
        return unreachable;
    }

    /** For how long blocks have been under way, with none of them confirmed. */
    synchronized Duration silence() {
        return Duration.ofNanos(blocksInFlight == 0 ? 0 : System.nanoTime() - heardNanos);
    }

    synchronized long deliveredSamples() {
        return deliveredSamples;
    }

    /** Throws what ended the thread, which is what no waiting can heal. */
    void checkAlive() {
        Throwable cause = failure;
        if (cause instanceof Error error) {
            throw error;
        }
        if (cause != null) {
            throw (RuntimeException) cause;
        }
    }

    /** Waits at most this long, and tells whether the thread has ended. */
    boolean awaitEnd(long millis) throws InterruptedException {
        thread.join(millis);
        return !thread.isAlive();
    }

    /** Gives up what Kafka has not taken. */
    void abandon() throws InterruptedException {
        thread.interrupt();
        thread.join(STOP_MILLIS);
    }

    private void run() {
        try {
            // Once taken, the first block cannot be dropped: the job sees a gap only between two blocks.
            Block block = buffer.take();
            BlockProducer producer = connect();
            try {
                for (; block != null; block = buffer.take()) {
                    int samples = block.sampleCount();
                    noteSent();
                    producer.send(block, () -> noteDelivered(samples));
                }
                producer.flush();
            } finally {
                // Kafka's client does not close cleanly on a thread that is interrupted.
                Thread.interrupted();
                producer.abandon();
            }
        } catch (InterruptedException abandoned) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            failure = e;
        }
    }

    private BlockProducer connect() throws InterruptedException {
        while (true) {
            try {
                BlockProducer producer = connection.get();
                unreachable = null;
                return producer;
            } catch (FailureException e) {
                unreachable = e;
                Thread.sleep(RETRY_MILLIS);
            }
        }
    }

    private synchronized void noteSent() {
        if (blocksInFlight++ == 0) {
            heardNanos = System.nanoTime();
        }
    }

    private synchronized void noteDelivered(int samples) {
        blocksInFlight--;
        heardNanos = System.nanoTime();
        deliveredSamples += samples;
    }
}
