package io.freqtrack.job.check;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.config.Delivery;
import io.freqtrack.config.JobConfig;
import io.freqtrack.job.client.KafkaClients;
import io.freqtrack.kafka.ClientProperties;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.jspecify.annotations.Nullable;

/** What {@code check}, {@code run} and a submission to a cluster all say about a job file. It needs no broker. */
public final class JobChecks {
    private JobChecks() {}

    /**
     * Returns a warning for each setting that has no effect.
     *
     * @throws UsageException where a Kafka client would not start
     */
    public static List<String> check(JobConfig config) {
        ClientProperties.check(config.kafka());
        checkProducer(config);
        List<String> warnings = new ArrayList<>();
        for (String property : ClientProperties.unknown(config.kafka())) {
            warnings.add("no Kafka client knows the property " + Text.quoted(property) + "; is it misspelt?");
        }
        config.kafka().properties().forEach((name, value) -> {
            String reason = whyIgnored(name, value.strip(), config);
            if (reason != null) {
                warnings.add("the job ignores " + name + " in kafka.properties: " + reason + ".");
            }
        });
        warnings.addAll(FlinkKeys.warnings(config.flink().keySet()));
        config.shadowedRules()
                .forEach((rule, earlier) -> warnings.add("the rule of line " + rule.line()
                        + " is never used, since that of line " + earlier.line() + " matches first; move it up."));
        return warnings.stream().map(warning -> "Warning: " + warning).toList();
    }

    private static void checkProducer(JobConfig config) {
        Properties producer = KafkaClients.producer(config);
        if (config.delivery() == Delivery.EXACTLY_ONCE) {
            checkTransactions(config.kafka().properties());
            producer.setProperty(ProducerConfig.TRANSACTIONAL_ID_CONFIG, config.name());
        }
        ClientProperties.checkProducer(producer, config.kafka());
    }

    /** Kafka's own message for these names transactional.id, which the user never set. */
    private static void checkTransactions(Map<String, String> properties) {
        Map.of("acks", "[01]", "retries", "0+", "enable.idempotence", "(?i)false")
                .forEach((name, unfit) -> {
                    String value = properties.getOrDefault(name, "").strip();
                    if (value.matches(unfit)) {
                        throw new UsageException("Kafka has no transactions with " + name + ": " + value
                                + "; take it out of kafka.properties, or set 'delivery: at-least-once'");
                    }
                });
    }

    private static @Nullable String whyIgnored(String name, String value, JobConfig config) {
        return switch (name) {
            case "group.id" ->
                value.equals(config.name()) ? null : "its group is its name, " + Text.quoted(config.name());
            case "auto.offset.reset" ->
                value.equals("earliest") ? null : "without state or committed offsets, it begins at the earliest";
            case "enable.auto.commit", "auto.commit.interval.ms" ->
                value.equalsIgnoreCase("false") ? null : "it commits offsets at each checkpoint";
            case "client.id" ->
                config.kafka().properties().containsKey("client.id.prefix")
                        ? null
                        : "its readers are named by client.id.prefix, and only its other clients by this";
            case "group.instance.id",
                    "group.remote.assignor",
                    "partition.assignment.strategy",
                    "session.timeout.ms",
                    "heartbeat.interval.ms",
                    "max.poll.interval.ms" -> "Flink assigns the partitions, so its readers never join a group";
            default ->
                ClientProperties.CONNECTOR_SWITCHES.contains(name) && !value.matches("(?i)true|false")
                        ? "any value but true counts as false"
                        : null;
        };
    }
}
