package io.freqtrack.kafka;

import io.freqtrack.KafkaSettings;
import io.freqtrack.UsageException;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.SaslConfigs;

/** Holds a job file's {@code kafka.properties} against the clients' own definitions, without a broker. */
public final class ClientProperties {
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

    /** The properties that no client defines. They are passed on all the same, since a plug-in may read them. */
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
        return List.of(AdminClientConfig.configDef(), ConsumerConfig.configDef(), ProducerConfig.configDef()).stream()
                .filter(client -> client.names().contains(name))
                .map(client -> client.configKeys().get(name))
                .toList();
    }
}
