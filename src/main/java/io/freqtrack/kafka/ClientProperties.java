package io.freqtrack.kafka;

import io.freqtrack.KafkaSettings;
import io.freqtrack.UsageException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Holds a job file's {@code kafka.properties} against the clients' own definitions, without a broker. */
public final class ClientProperties {
    /** The switches of Flink's Kafka connector. */
    public static final List<String> CONNECTOR_SWITCHES = List.of(
            "commit.offsets.on.checkpoint",
            "register.consumer.metrics",
            "register.producer.metrics",
            "flink.disable-metrics");

    /** What Flink's Kafka connector reads from among the clients' properties. */
    private static final ConfigDef CONNECTOR = connector();

    private ClientProperties() {}

    /** Refuses a value that a client would refuse later, when it starts inside the job. */
    public static void check(KafkaSettings settings) {
        checkLogin(settings.properties());
        for (Map.Entry<String, String> property : settings.properties().entrySet()) {
            for (ConfigDef.ConfigKey key : definitions(property.getKey())) {
                // Such a class may be on the cluster's class path alone.
                if (key.type == ConfigDef.Type.CLASS) {
                    continue;
                }
                try {
                    Object value = ConfigDef.parseType(key.name, property.getValue(), key.type);
                    if (key.validator != null) {
                        key.validator.ensureValid(key.name, value);
                    }
                } catch (ConfigException e) {
                    throw KafkaErrors.explainSetup(e, settings);
                }
            }
        }
    }

    /** Refuses properties that are each valid, but with which no producer starts. */
    public static void checkProducer(Properties properties, KafkaSettings settings) {
        Map<String, Object> values = new HashMap<>();
        for (String name : properties.stringPropertyNames()) {
            if (definitions(name).stream().noneMatch(key -> key.type == ConfigDef.Type.CLASS)) {
                values.put(name, properties.getProperty(name));
            }
        }
        // Providers fill in values from the cluster's own files, with classes of its own.
        values.keySet().removeIf(name -> name.startsWith(AbstractConfig.CONFIG_PROVIDERS_CONFIG));
        values.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
        values.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
        ProducerConfig producer;
        try {
            producer = new ProducerConfig(values);
        } catch (ConfigException e) {
            throw KafkaErrors.explainSetup(e, settings);
        }
        long leastMillis = producer.getInt(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG)
                + Math.min(Integer.MAX_VALUE, producer.getLong(ProducerConfig.LINGER_MS_CONFIG));
        int deliveryMillis = producer.getInt(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG);
        if (values.containsKey(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG)
                && deliveryMillis < Math.min(Integer.MAX_VALUE, leastMillis)) {
            throw new UsageException("in kafka.properties, delivery.timeout.ms must be at least request.timeout.ms"
                    + " plus linger.ms (" + leastMillis + "), got " + deliveryMillis);
        }
    }

    /** The properties that neither a client nor Flink's connector defines. A plug-in may read them. */
    public static List<String> unknown(KafkaSettings settings) {
        return settings.properties().keySet().stream()
                .filter(name -> definitions(name).isEmpty())
                .toList();
    }

    /** Kafka's client meets these two by trying again and again, or by asking for Kerberos. */
    private static void checkLogin(Map<String, String> properties) {
        String jaas = properties.getOrDefault(SaslConfigs.SASL_JAAS_CONFIG, "");
        String mechanism = properties.get(SaslConfigs.SASL_MECHANISM);
        if (mechanism == null && (jaas.contains(".PlainLoginModule") || jaas.contains(".ScramLoginModule"))) {
            throw new UsageException(
                    "kafka.properties has a password but no sasl.mechanism; set it to PLAIN, SCRAM-SHA-256 or"
                            + " SCRAM-SHA-512, as the brokers require");
        }
        if (mechanism != null && mechanism.startsWith("SCRAM") && jaas.contains(".PlainLoginModule")) {
            throw new UsageException("with a SCRAM sasl.mechanism, sasl.jaas.config in kafka.properties must name"
                    + " org.apache.kafka.common.security.scram.ScramLoginModule");
        }
    }

    private static List<ConfigDef.ConfigKey> definitions(String name) {
        return Stream.of(
                        AdminClientConfig.configDef(),
                        ConsumerConfig.configDef(),
                        ProducerConfig.configDef(),
                        CONNECTOR)
                .filter(client -> client.names().contains(name))
                .map(client -> client.configKeys().get(name))
                .toList();
    }

    /** The connector takes any word but true for false, so its switches are held as text. */
    private static ConfigDef connector() {
        ConfigDef keys = new ConfigDef();
        keys.defineInternal("partition.discovery.interval.ms", ConfigDef.Type.LONG, null, ConfigDef.Importance.LOW);
        Stream.concat(Stream.of("client.id.prefix"), CONNECTOR_SWITCHES.stream())
                .forEach(name -> keys.defineInternal(name, ConfigDef.Type.STRING, null, ConfigDef.Importance.LOW));
        return keys;
    }
}
