package io.freqtrack.config;

import io.freqtrack.KafkaSettings;
import io.freqtrack.KafkaSettings.Registry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a job file's {@code kafka}. */
final class KafkaSection {
    static final List<String> KEYS = List.of(
            "bootstrapServers",
            "input",
            "tracks",
            "errors",
            "deadLetters",
            "readings",
            "spectra",
            "partitions",
            "properties",
            "framing",
            "registry");
    static final List<String> REGISTRY_KEYS = List.of("url", "username", "password");
    static final KafkaSettings DEFAULTS = KafkaSettings.of(KafkaSettings.DEFAULT_SERVERS);

    private static final String OWN_CODEC = "freqtrack encodes the records itself";
    private static final Map<String, String> REFUSED_PROPERTIES = Map.of(
            "bootstrap.servers", "use kafka.bootstrapServers",
            "transactional.id", "the job's name is the prefix of its transactions",
            "schema.registry.url", "use kafka.registry",
            "key.serializer", OWN_CODEC,
            "value.serializer", OWN_CODEC,
            "key.deserializer", OWN_CODEC,
            "value.deserializer", OWN_CODEC);

    private KafkaSection() {}

    static KafkaSettings read(Value mapping) {
        Section kafka = new Section(mapping, KEYS);
        KafkaSettings settings = kafka.checked(() -> new KafkaSettings(
                kafka.get("bootstrapServers").map(value -> value.joined(",")).orElse(DEFAULTS.bootstrapServers()),
                kafka.get("input", String::strip, DEFAULTS.input()),
                kafka.get("tracks", String::strip, DEFAULTS.tracks()),
                kafka.get("errors", String::strip, DEFAULTS.errors()),
                kafka.get("deadLetters", String::strip, DEFAULTS.deadLetters()),
                kafka.get("partitions", Quantities::smallInteger, DEFAULTS.partitions()),
                kafka.get("properties")
                        .map(value -> Options.read(value, ",", REFUSED_PROPERTIES))
                        .orElse(Map.of()),
                registry(kafka)));
        return kafka.checked(() -> settings.withOptionalTopics(
                kafka.get("readings", String::strip, settings.readings()),
                kafka.get("spectra", String::strip, settings.spectra())));
    }

    private static @Nullable Registry registry(Section kafka) {
        Optional<Value> confluent = kafka.get("framing")
                .filter(value -> value.oneOf(List.of("plain", "confluent")).equals("confluent"));
        Optional<Value> mapping = kafka.get("registry");
        if (confluent.isEmpty()) {
            // Beside an explicit plain it may stay, so that a variable can choose the framing.
            if (mapping.isPresent() && kafka.get("framing").isEmpty()) {
                throw mapping.get().mistake("registry is used only with 'framing: confluent'; add that beside it");
            }
            return null;
        }
        String noUrl = "framing confluent needs a schema registry; add 'registry: {url: \"http://host:8081\"}'";
        Section registry = new Section(mapping.orElseThrow(() -> confluent.get().mistake(noUrl)), REGISTRY_KEYS);
        Value url = registry.get("url").orElseThrow(() -> mapping.get().mistake(noUrl));
        return registry.checked(() -> new Registry(
                url.text().strip(),
                registry.get("username").map(Value::text).orElse(""),
                registry.get("password").map(Value::text).orElse("")));
    }
}
