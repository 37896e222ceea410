package io.freqtrack.cli.ingest;

import io.freqtrack.FailureException;
import io.freqtrack.KafkaSettings;
import io.freqtrack.channel.data.Block;
import io.freqtrack.cli.ingest.PipePace.Writer;
import io.freqtrack.kafka.BlockProducer;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.jspecify.annotations.Nullable;

/**
 * Passes one stream's blocks to Kafka through a buffer, and waits out any outage. When the buffer is full, a file waits
 * and a receiver's oldest samples are dropped. A pipe whose pace leaves it in doubt waits only while Kafka answers.
 */
public final class BlockRelay implements AutoCloseable {
    private static final long FILE_BUFFER_BYTES = 4 << 20;
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(10);
    private static final long CHECK_MILLIS = 100;

    private final BlockBuffer buffer;
    private final BlockSender sender;
    private final RelayReport report;
    private final BooleanSupplier stopRequested;
    private final Duration longestSilence;
    /** Null for a file. */
    private final @Nullable PipePace pace;

    /** Null until the buffer is first full, after which the pace is no longer the writer's own. */
    private @Nullable Writer writer;

    private long takenSamples;
    private boolean ended;

    private BlockRelay(
            KafkaSettings settings,
            Supplier<BlockProducer> connection,
            long bufferBytes,
            @Nullable PipePace pace,
            BooleanSupplier stopRequested,
            Consumer<String> messages) {
        this.pace = pace;
        this.stopRequested = stopRequested;
        longestSilence = longestSilence(settings);
        report = new RelayReport(settings.bootstrapServers(), messages);
        buffer = new BlockBuffer(bufferBytes);
        sender = new BlockSender(buffer, connection);
    }

    /** Connects first, and fails where Kafka cannot be reached. */
    public static BlockRelay forFile(KafkaSettings settings, BooleanSupplier stopRequested, Consumer<String> messages) {
        BlockProducer producer = BlockProducer.patient(settings);
        return new BlockRelay(settings, () -> producer, FILE_BUFFER_BYTES, null, stopRequested, messages);
    }

    /**
     * Takes blocks at once, and connects meanwhile.
     *
     * @param live whether the user has said that the pipe comes from a receiver
     */
    public static BlockRelay forPipe(
            KafkaSettings settings,
            long bufferBytes,
            boolean live,
            BooleanSupplier stopRequested,
            Consumer<String> messages) {
        Supplier<BlockProducer> connection = () -> BlockProducer.patient(settings);
        return new BlockRelay(settings, connection, bufferBytes, new PipePace(live), stopRequested, messages);
    }

    /** Copies the block. */
    public void send(Block block) {
        if (pace != null && !block.last()) {
            double lagSeconds =
                    pace.arrived((double) block.endSample() / block.sampleRateHz(), System.nanoTime() / 1e9);
            if (lagSeconds > 0) {
                report.pipeLags(lagSeconds);
            }
        }
        makeRoom(block);
        buffer.add(block);
        takenSamples += block.sampleCount();
    }

    /** Waits until Kafka has all, and returns how many samples that is. After a stop, it waits out no outage. */
    public long flush() {
        ended = true;
        buffer.end();
        // A pipe that has ended without keeping time for long was a file.
        writer = writer() == Writer.RECEIVER ? Writer.RECEIVER : Writer.FILE;
        try {
            while (!awaitSender()) {
                boolean stopped = stopRequested.getAsBoolean();
                if (isAway() && stopped) {
                    long unsent = takenSamples - report.lostSamples() - sender.deliveredSamples();
                    throw new FailureException(
                            "stopped while " + report.silent() + ", so the last " + unsent + " samples were not sent");
                }
            }
            sender.checkAlive();
            report.back();
            return sender.deliveredSamples();
        } finally {
            report.end();
        }
    }

    /** Sends what it holds first, as when a file turns out to be damaged halfway. */
    @Override
    public void close() {
        try {
            if (!ended) {
                flush();
            }
        } finally {
            try {
                sender.abandon();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void makeRoom(Block block) {
        for (boolean away = isAway(); buffer.isFull() && !block.last(); away = isAway()) {
            writer = writer();
            if (writer == Writer.RECEIVER || (writer == Writer.UNKNOWN && away)) {
                report.dropped(buffer.dropOldest(), block.sampleRateHz());
                return;
            }
            if (stopRequested.getAsBoolean()) {
                return; // No more samples come, and flush() decides how long to wait.
            }
            if (writer == Writer.UNKNOWN) {
                report.pipeWaits();
            }
            try {
                buffer.awaitRoom(CHECK_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt(); // It counts as a request to stop.
            }
        }
    }

    private boolean awaitSender() {
        try {
            return sender.awaitEnd(CHECK_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt(); // It counts as a request to stop.
            return false;
        }
    }

    private Writer writer() {
        return writer != null ? writer : pace == null ? Writer.FILE : pace.writer();
    }

    /** Also tells the user of a change, and throws what is not worth waiting for. */
    private boolean isAway() {
        FailureException unreachable = sender.unreachable();
        try {
            sender.checkAlive();
            // A file can be sent again, and the likeliest cause is a wrong address.
            if (unreachable != null && writer() == Writer.FILE) {
                throw unreachable;
            }
        } catch (RuntimeException hopeless) {
            ended = true;
            throw hopeless;
        }
        if (unreachable == null && sender.silence().compareTo(longestSilence) < 0) {
            report.back();
            return false;
        }
        report.away(unreachable == null ? report.silent() : String.valueOf(unreachable.getMessage()));
        return true;
    }

    /** Kafka counts as away after a request's timeout, where the user has made that shorter than ours. */
    private static Duration longestSilence(KafkaSettings settings) {
        String millis = settings.properties().getOrDefault(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, "");
        return millis.strip().matches("\\d{1,4}") ? Duration.ofMillis(Long.parseLong(millis.strip())) : LONGEST_SILENCE;
    }
}
