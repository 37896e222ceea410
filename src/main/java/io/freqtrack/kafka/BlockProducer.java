package io.freqtrack.kafka;

import io.freqtrack.KafkaSettings;
import io.freqtrack.channel.data.Block;
import io.freqtrack.wire.RecordEncoder;
import io.freqtrack.wire.RecordType;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Sends blocks to the input topic, each once and in its channel's order. It is thread-safe. Unless it is
 * {@link #patient}, it bears a broker's outage of a minute; a block that Kafka has not taken by then fails the next call.
 */
public final class BlockProducer implements AutoCloseable {
    private final KafkaSettings settings;
    private final RecordEncoder encoder;
    private final Producer<byte[], byte[]> producer;
    private final AtomicReference<Exception> firstFailure = new AtomicReference<>();

    /** Checks that Kafka can be reached, and creates the input topic where it is missing. */
    public BlockProducer(KafkaSettings settings) {
        this(settings, settings.clientProperties());
    }

    private BlockProducer(KafkaSettings settings, Properties properties) {
        this.settings = settings;
        Topics.createMissing(settings, RecordType.BLOCK);
        encoder = new RecordEncoder(settings);
        // With the default of 16 KiB, most blocks would travel alone.
        properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, Integer.toString(256 << 10));
        try {
            producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
        } catch (KafkaException e) {
            throw KafkaErrors.explain(e, settings);
        }
    }

    /** One that waits out an outage for the longest that Kafka's client can, 24 days, whatever the properties say. */
    public static BlockProducer patient(KafkaSettings settings) {
        Properties properties = settings.clientProperties();
        String longest = Integer.toString(Integer.MAX_VALUE);
        properties.setProperty(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, longest);
        properties.setProperty(ProducerConfig.MAX_BLOCK_MS_CONFIG, longest);
        properties.setProperty(ProducerConfig.RETRIES_CONFIG, longest);
        return new BlockProducer(settings, properties);
    }

    /** Copies the block. It waits while Kafka's buffer is full, or no broker tells where the topic is. */
    public void send(Block block) {
        send(block, () -> {});
    }

    /** The same, with a task that runs on the thread of Kafka's client once a broker has the block. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback takes the outcome.
    public void send(Block block, Runnable delivered) {
        failIfRefused();
        producer.send(encoder.record(RecordType.BLOCK, block.channel(), encoder.encode(block)), (sent, failure) -> {
            if (failure == null) {
                delivered.run();
            } else {
                firstFailure.compareAndSet(null, failure);
            }
        });
    }

    /** Returns once Kafka has every block that was sent. */
    public void flush() {
        failIfRefused();
        producer.flush();
        failIfRefused();
    }

    /** Flushes first. */
    @Override
    public void close() {
        try {
            flush();
        } finally {
            abandon();
        }
    }

    /** Closes it at once, and gives up the blocks that Kafka has not taken. */
    public void abandon() {
        producer.close(Duration.ZERO);
    }

    private void failIfRefused() {
        Exception failure = firstFailure.get();
        if (failure != null) {
            throw KafkaErrors.explain(failure, settings);
        }
    }
}
