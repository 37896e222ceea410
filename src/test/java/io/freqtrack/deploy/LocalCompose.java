package io.freqtrack.deploy;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.Yaml;

/**
 * Runs the services of docker-compose.yml as local processes, doing for each what its image's entry point does. Only
 * addresses and paths change: every host becomes loopback, every port a free one, and every volume a folder.
 */
final class LocalCompose implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern ADDRESS_OR_PATH = Pattern.compile(
            "\\b(19092|9092|9093|6123|8081|9249)\\b|kafka(?=:19092)|(?<=://)(?=:)|/state|/var/lib/kafka|/opt/freqtrack");
    private static final String METRICS_PORT = "9249";

    private final Path folder;
    private final Path archive;
    private final JsonNode services;
    private final Map<String, Integer> ports = new HashMap<>();
    private final Map<String, ChildProcess> running = new HashMap<>();

    LocalCompose(Path folder) throws IOException {
        this.folder = folder;
        Packages.unpackArchive(folder);
        archive = Packages.only(folder, "freqtrack-*");
        Files.createDirectory(folder.resolve("state"));
        Object file = new Yaml().load(Files.readString(Path.of("docker-compose.yml")));
        services = JSON.valueToTree(file).get("services");
    }

    /** What stands in for a port that the file publishes. */
    int port(String published) {
        return ports.computeIfAbsent(published, unused -> Ports.free());
    }

    void start(String name) throws IOException {
        JsonNode service = localised(name);
        Path home = Files.createTempDirectory(folder, name);
        Map<String, String> environment = new HashMap<>();
        service.path("environment")
                .properties()
                .forEach(pair -> environment.put(pair.getKey(), pair.getValue().asText()));
        List<String> words = words(service.path("entrypoint"));
        words.addAll(words(service.path("command")));

        if (name.equals("kafka")) {
            running.put(name, startKafka(home, environment));
        } else if (words.get(0).equals("freqtrack")) {
            words.set(0, archive.resolve("bin/freqtrack").toString());
            running.put(name, ChildProcess.start(new ProcessBuilder(words)));
        } else {
            FlinkNode node = new FlinkNode(home, flinkSettings(environment), environment).withJobJar();
            boolean taskManager = words.equals(List.of("taskmanager"));
            running.put(name, node.start(taskManager ? List.of("taskmanager.sh", "start-foreground") : words));
        }
    }

    ChildProcess process(String name) {
        return running.get(name);
    }

    void awaitHealthy(String name) throws IOException {
        List<String> test = words(localised(name).at("/healthcheck/test"));
        List<String> command =
                test.get(0).equals("CMD-SHELL") ? List.of("sh", "-c", test.get(1)) : test.subList(1, test.size());
        await(name + " to be healthy")
                .atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(500))
                .failFast(() -> !process(name).process().isAlive())
                .until(() -> ChildProcess.start(new ProcessBuilder(command)).awaitExit() == 0);
    }

    @Override
    public void close() {
        running.values().forEach(ChildProcess::close);
    }

    private JsonNode localised(String name) throws IOException {
        String text = services.get(name).toString();
        return JSON.readTree(ADDRESS_OR_PATH
                .matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(local(name, match.group()))));
    }

    private String local(String service, String original) {
        return switch (original) {
            case "", "kafka" -> "127.0.0.1";
            case "/opt/freqtrack" -> archive.toString();
            case "/state", "/var/lib/kafka" -> folder + original;
            case METRICS_PORT -> Integer.toString(port(service + original));
            default -> Integer.toString(port(original));
        };
    }

    /** The image turns the environment into server.properties, and formats the storage, with this very class. */
    private static ChildProcess startKafka(Path home, Map<String, String> environment) throws IOException {
        Path defaults = Files.createDirectory(home.resolve("defaults"));
        Files.createFile(defaults.resolve("server.properties"));
        for (String logging : List.of("log4j2.yaml", "tools-log4j2.yaml")) {
            Files.writeString(defaults.resolve(logging), "Configuration: {Loggers: {Root: {level: INFO}, Logger: []}}");
        }
        Packages.succeeded(ChildProcess.java(
                List.of(),
                environment,
                "kafka.docker.KafkaDockerWrapper",
                "setup",
                "--default-configs-dir=" + defaults,
                "--mounted-configs-dir=" + home.resolve("nothing"),
                "--final-configs-dir=" + home));
        return ChildProcess.java(
                List.of(),
                Map.of(),
                "kafka.Kafka",
                home.resolve("server.properties").toString());
    }

    /** As Flink's image does, this drops all whitespace and splits each line at its first colon. */
    private static Map<String, String> flinkSettings(Map<String, String> environment) {
        Map<String, String> settings = new HashMap<>();
        environment
                .get("FLINK_PROPERTIES")
                .lines()
                .map(line -> line.replaceAll("\\s", "").split(":", 2))
                .forEach(pair -> settings.put(pair[0], pair[1]));
        return settings;
    }

    private static List<String> words(JsonNode list) {
        List<String> words = new ArrayList<>();
        list.forEach(word -> words.add(word.asText()));
        return words;
    }
}
