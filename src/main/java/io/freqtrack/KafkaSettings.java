package io.freqtrack;

import java.io.Serializable;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/**
 * Where a job's records are, and how to get at them. Bad values are refused by an IllegalArgumentException that begins
 * with the job file's key.
 *
 * @param partitions how many partitions a topic gets that has to be created
 * @param properties for every Kafka client; they may hold secrets
 * @param registry the schema registry for Confluent's framing; null for plain Avro
 */
@Internal
@NullMarked
public record KafkaSettings(
        String bootstrapServers,
        String input,
        String tracks,
        String errors,
        String deadLetters,
        String readings,
        String spectra,
        int partitions,
        Map<String, String> properties,
        @Nullable Registry registry)
        implements Serializable {
    public static final String DEFAULT_SERVERS = "localhost:9092";

    private static final int MAX_PARTITIONS = 10_000;
    private static final Pattern SERVER = Pattern.compile("(?:\\w+://)?(?:[\\w.-]+|\\[[\\w:.%]+]):(\\d{1,5})");
    private static final Pattern TOPIC = Pattern.compile("(?!\\.\\.?$)[a-zA-Z0-9._-]{1,249}");

    /** A schema registry with Confluent's API. An empty user name means that it asks for none. */
    public record Registry(String url, String username, String password) implements Serializable {
        public Registry {
            url = url.replaceFirst("/$", "");
            if (url.contains("@")) {
                throw new IllegalArgumentException(
                        "url must hold no credentials, since messages show it; use username and password");
            }
            if (!isHttp(url)) {
                throw new IllegalArgumentException("url must be one address such as https://registry:8081");
            }
            if (username.isEmpty() && !password.isEmpty()) {
                throw new IllegalArgumentException("password needs a username beside it");
            }
        }

        @Override
        public String toString() {
            return url;
        }

        private static boolean isHttp(String url) {
            try {
                URI uri = new URI(url);
                return url.matches("https?://[^?#,]+") && uri.getHost() != null && uri.getPort() <= 65_535;
            } catch (URISyntaxException e) {
                return false;
            }
        }
    }

    public KafkaSettings {
        checkServers(bootstrapServers);
        Map<String, String> keyOfTopic = new HashMap<>();
        checkTopic("input", input, keyOfTopic);
        checkTopic("tracks", tracks, keyOfTopic);
        checkTopic("errors", errors, keyOfTopic);
        checkTopic("deadLetters", deadLetters, keyOfTopic);
        checkTopic("readings", readings, keyOfTopic);
        checkTopic("spectra", spectra, keyOfTopic);
        if (partitions < 1 || partitions > MAX_PARTITIONS) {
            throw new IllegalArgumentException(
                    "partitions must be from 1 to " + MAX_PARTITIONS + ", got " + partitions);
        }
        properties = Collections.unmodifiableMap(new TreeMap<>(properties));
    }

    /** With the default topics for readings and spectra. */
    public KafkaSettings(
            String bootstrapServers,
            String input,
            String tracks,
            String errors,
            String deadLetters,
            int partitions,
            Map<String, String> properties,
            @Nullable Registry registry) {
        this(
                bootstrapServers,
                input,
                tracks,
                errors,
                deadLetters,
                freeTopic("frequency-readings", input, tracks, errors, deadLetters),
                freeTopic("frequency-spectra", input, tracks, errors, deadLetters),
                partitions,
                properties,
                registry);
    }

    /** The default topics on these brokers. */
    public static KafkaSettings of(String bootstrapServers) {
        return new KafkaSettings(
                bootstrapServers,
                "iq-blocks",
                "frequency-tracks",
                "frequency-errors",
                "iq-dead-letters",
                4,
                Map.of(),
                null);
    }

    public KafkaSettings withBootstrapServers(String servers) {
        return new KafkaSettings(
                servers, input, tracks, errors, deadLetters, readings, spectra, partitions, properties, registry);
    }

    public KafkaSettings withOptionalTopics(String newReadings, String newSpectra) {
        return new KafkaSettings(
                bootstrapServers,
                input,
                tracks,
                errors,
                deadLetters,
                newReadings,
                newSpectra,
                partitions,
                properties,
                registry);
    }

    /** The servers and the user's properties, as a new object that the caller may add to. */
    public Properties clientProperties() {
        Properties client = new Properties();
        client.putAll(properties);
        client.setProperty("bootstrap.servers", bootstrapServers);
        return client;
    }

    /** A library's message without the secrets of these settings. */
    public String redact(String message) {
        String redacted = Secrets.redact(message, properties);
        return registry == null ? redacted : Secrets.redact(redacted, Map.of("password", registry.password()));
    }

    /** It shows no property's value. */
    @Override
    public String toString() {
        return String.join(", ", bootstrapServers, input, tracks, errors, deadLetters, readings, spectra) + ", "
                + properties.keySet();
    }

    /** A job file that predates a default may use its name for another topic. The default then gets a number. */
    private static String freeTopic(String wanted, String... taken) {
        String topic = wanted;
        for (int number = 2; Arrays.asList(taken).contains(topic); number++) {
            topic = wanted + "-" + number;
        }
        return topic;
    }

    private static void checkServers(String servers) {
        if (servers.contains("@")) {
            throw new IllegalArgumentException(
                    "bootstrapServers must hold no credentials; they go into the job file's kafka.properties");
        }
        for (String server : servers.split(",", -1)) {
            Matcher parts = SERVER.matcher(server.strip());
            if (!parts.matches() || Integer.parseInt(parts.group(1)) > 65_535) {
                throw new IllegalArgumentException(
                        "bootstrapServers must be HOST:PORT, or several with commas between, got "
                                + Text.quoted(servers));
            }
        }
    }

    private static void checkTopic(String key, String topic, Map<String, String> keyOfTopic) {
        if (!TOPIC.matcher(topic).matches()) {
            throw new IllegalArgumentException(key
                    + " must name a topic in up to 249 letters, digits, dots, hyphens and underscores, got "
                    + Text.quoted(topic));
        }
        String other = keyOfTopic.put(topic, key);
        if (other != null) {
            throw new IllegalArgumentException(
                    key + " and " + other + " are both the topic " + Text.quoted(topic) + "; give each its own");
        }
    }
}
