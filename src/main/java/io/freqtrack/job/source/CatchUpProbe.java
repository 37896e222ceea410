package io.freqtrack.job.source;

import io.freqtrack.config.JobConfig;
import io.freqtrack.job.client.KafkaClients;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Proves, again and again, that one reader has read all that was written before some instant: it notes the time, asks
 * the broker where the partitions end, and waits until the reader is there. A consumer's empty poll proves nothing, as
 * it looks the same when the broker is down.
 *
 * <p>The end is the high watermark. A consumer that reads only what is committed is told the last stable offset instead,
 * which stands still at a producer's open transaction while other producers' blocks pile up behind it.
 */
final class CatchUpProbe {
    private static final Logger LOG = LoggerFactory.getLogger(CatchUpProbe.class);
    private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(10);

    private final Properties properties;
    private final ReadPositions positions;
    private final Clock clock;
    private final Duration interval;
    private final Thread thread = new Thread(this::run, "freqtrack-catch-up-probe");

    private volatile long caughtUpMillis;
    private volatile CompletableFuture<Void> news = new CompletableFuture<>();

    CatchUpProbe(JobConfig config, ReadPositions positions, Clock clock) {
        this.positions = positions;
        this.clock = clock;
        interval = QuietClock.probeInterval(config.idleAfter());
        properties = KafkaClients.consumer(config);
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        properties.remove(ConsumerConfig.CLIENT_ID_CONFIG);
        properties.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        // A fetch only has to show the first record, and must not hold up the next question.
        properties.setProperty(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, Integer.toString(16 << 10));
        properties.setProperty(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "0");
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** Completes when there is a proof that has not been taken. */
    CompletableFuture<Void> news() {
        return news;
    }

    /** The latest instant before which all input is proven to be read. */
    long takeCaughtUpMillis() {
        news = new CompletableFuture<>();
        return caughtUpMillis;
    }

    /** Waits for the thread, since Flink closes the job's class loader next. */
    void stop() throws InterruptedException {
        thread.interrupt();
        thread.join(REQUEST_TIMEOUT.toMillis());
    }

    private void run() {
        try {
            while (true) {
                try {
                    probeUntilFailure();
                } catch (InterruptException e) {
                    return;
                } catch (KafkaException e) {
                    LOG.warn("Cannot tell whether the input is idle, so no channel counts as idle: {}", e.toString());
                    Thread.sleep(interval.toMillis());
                }
            }
        } catch (InterruptedException e) {
            LOG.debug("The reader has closed");
        }
    }

    private void probeUntilFailure() throws InterruptedException {
        Properties uncommitted = new Properties();
        uncommitted.putAll(properties);
        uncommitted.setProperty(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
        try (BriefConsumer ends = new BriefConsumer(uncommitted);
                BriefConsumer records = new BriefConsumer(properties)) {
            while (true) {
                long askedMillis = clock.millis();
                awaitReader(records, ends.endOffsets(positions.snapshot().keySet(), REQUEST_TIMEOUT));
                caughtUpMillis = askedMillis;
                news.complete(null);
            }
        }
    }

    private void awaitReader(Consumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends)
            throws InterruptedException {
        Map<TopicPartition, Long> behind = behind(ends);
        do {
            Thread.sleep(interval.toMillis());
            Map<TopicPartition, Long> unmoved = behind(ends);
            unmoved.entrySet().retainAll(behind.entrySet());
            if (!unmoved.isEmpty()) {
                skipEmptyOffsets(consumer, unmoved);
            }
            behind = behind(ends);
        } while (!behind.isEmpty());
    }

    /** The positions that are short of their partition's end. */
    private Map<TopicPartition, Long> behind(Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> behind = new HashMap<>(positions.snapshot());
        behind.entrySet().removeIf(position -> position.getValue() >= ends.getOrDefault(position.getKey(), 0L));
        return behind;
    }

    /** The reader never sees transaction markers, aborted records or deleted ones, so it seems to stop short of them. */
    private void skipEmptyOffsets(Consumer<byte[], byte[]> consumer, Map<TopicPartition, Long> from) {
        consumer.assign(from.keySet());
        from.forEach(consumer::seek);
        ConsumerRecords<byte[], byte[]> records = consumer.poll(interval);
        from.forEach((partition, offset) -> {
            List<ConsumerRecord<byte[], byte[]>> found = records.records(partition);
            long next = found.isEmpty()
                    ? consumer.position(partition, REQUEST_TIMEOUT)
                    : found.get(0).offset();
            positions.skip(partition, offset, next);
        });
    }

    /** A consumer that closes at once. */
    private static final class BriefConsumer extends KafkaConsumer<byte[], byte[]> {
        BriefConsumer(Properties properties) {
            super(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        }

        @Override
        public void close() {
            // Kafka does not close cleanly on a thread that is interrupted.
            boolean interrupted = Thread.interrupted();
            close(CloseOptions.timeout(Duration.ZERO));
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
