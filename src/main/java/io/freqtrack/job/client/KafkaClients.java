package io.freqtrack.job.client;

import io.freqtrack.config.Delivery;
import io.freqtrack.config.JobConfig;
import io.freqtrack.wire.RecordType;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/** The properties of the job's Kafka clients: defaults that suit large records, under those of the job file. */
public final class KafkaClients {
    /** The most that a broker allows by default. */
    private static final Duration TRANSACTION_TIMEOUT = Duration.ofMinutes(15);

    /** Leaves a socket's buffer to the operating system, which grows it far past Kafka's 64 or 128 KiB. */
    private static final String SYSTEM_BUFFER = "-1";

    private KafkaClients() {}

    /** The kinds of record that the job reads or writes. No other topic is created, or needs a right. */
    public static List<RecordType> recordTypes(JobConfig config) {
        return Stream.of(RecordType.values())
                .filter(type -> (type != RecordType.READING || config.writesReadings())
                        && (type != RecordType.SPECTRUM || config.writesSpectra()))
                .toList();
    }

    public static List<String> outputTopics(JobConfig config) {
        return recordTypes(config).stream()
                .filter(type -> type != RecordType.BLOCK)
                .map(type -> type.topic(config.kafka()))
                .toList();
    }

    /** Jobs that keep the default name then still differ, and no job's prefix begins another's. */
    public static String transactionalIdPrefix(JobConfig config) {
        return config.name() + "/" + config.kafka().input() + "/";
    }

    public static Properties consumer(JobConfig config) {
        Properties properties = new Properties();
        properties.setProperty(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.setProperty(ConsumerConfig.RECEIVE_BUFFER_CONFIG, SYSTEM_BUFFER);
        // A few fetches are on the heap at a time in each reader; Kafka's own limit is 50 MiB each.
        properties.setProperty(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, Integer.toString(8 << 20));
        properties.setProperty(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
        properties.putAll(config.kafka().clientProperties());
        properties.setProperty(ConsumerConfig.GROUP_ID_CONFIG, config.name());
        properties.setProperty(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
        return properties;
    }

    public static Duration transactionTimeout(JobConfig config) {
        String millis = config.kafka().properties().get(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG);
        // Any other value is refused with the rest of the properties.
        return millis != null && millis.strip().matches("\\d{1,10}")
                ? Duration.ofMillis(Long.parseLong(millis.strip()))
                : TRANSACTION_TIMEOUT;
    }

    public static Properties producer(JobConfig config) {
        Properties properties = new Properties();
        properties.setProperty(
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, Long.toString(TRANSACTION_TIMEOUT.toMillis()));
        properties.setProperty(ProducerConfig.SEND_BUFFER_CONFIG, SYSTEM_BUFFER);
        properties.setProperty(ProducerConfig.BATCH_SIZE_CONFIG, Integer.toString(128 << 10));
        // Nobody sees a transaction's records before the checkpoint, which flushes them: lingering is free there.
        properties.setProperty(
                ProducerConfig.LINGER_MS_CONFIG, config.delivery() == Delivery.EXACTLY_ONCE ? "100" : "5");
        properties.putAll(config.kafka().clientProperties());
        return properties;
    }
}
