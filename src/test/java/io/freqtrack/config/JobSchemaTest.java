package io.freqtrack.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/** The JSON Schema for editors, and the manual, say what the parser does. */
class JobSchemaTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static JsonNode tree;
    private static JsonSchema schema;

    /** A mapping of the job file: where the schema has it, and a job file with a hole for one of its keys. */
    record Place(String pointer, List<String> keys, String template) {
        Set<Map.Entry<String, JsonNode>> properties() {
            Map<String, JsonNode> resolved = new LinkedHashMap<>();
            tree.at(pointer + "/properties")
                    .properties()
                    .forEach(key -> resolved.put(
                            key.getKey(),
                            key.getValue().has("$ref")
                                    ? tree.at(
                                            key.getValue().get("$ref").asText().substring(1))
                                    : key.getValue()));
            return resolved.entrySet();
        }

        String with(String key, Object value) {
            String smoother = Map.of("stages", "smoother: cic, ", "order", "smoother: but, ")
                    .getOrDefault(key, "");
            return template.formatted(smoother + key + ": " + value);
        }
    }

    static Stream<Place> places() {
        return Stream.of(
                new Place("", JobFile.KEYS, "{channels: [{}], %s}"),
                new Place("/properties/kafka", KafkaSection.KEYS, "{channels: [{}], kafka: {%s}}"),
                new Place("/properties/kafka/properties/registry", KafkaSection.REGISTRY_KEYS, "{channels: [{}]}"),
                new Place("/definitions/rule", ChannelsSection.KEYS, "{channels: [{%s}]}"),
                new Place("/definitions/signal", SignalSection.KEYS, "{channels: [{signals: [{name: a, %s}]}]}"),
                new Place("/definitions/find", ChannelsSection.FIND_KEYS, "{channels: [{find: {%s}}]}"),
                new Place(
                        "/definitions/estimator", SignalSection.ESTIMATOR_KEYS, "{channels: [{estimators: [{%s}]}]}"));
    }

    static List<Path> jobFiles() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("jobs"))) {
            return files.filter(file -> file.toString().endsWith(".yaml")).toList();
        }
    }

    @BeforeAll
    static void load() throws IOException {
        tree = JSON.readTree(Path.of("jobs/job.schema.json").toFile());
        schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(tree);
    }

    @ParameterizedTest
    @MethodSource("jobFiles")
    void everyShippedJobFilePassesBoth(Path file) throws IOException {
        String text = Files.readString(file);

        assertThat(text).startsWith("# yaml-language-server: $schema=job.schema.json");
        assertThat(complaints(text)).isEmpty();
        assertThat(parse(text).shadowedRules()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("places")
    void bothHaveTheSameKeysAndTheManualHasThemAll(Place place) throws IOException {
        assertThat(place.properties()).map(Map.Entry::getKey).containsExactlyElementsOf(place.keys());
        assertThat(place.properties()).allMatch(key -> key.getValue().has("description"));
        assertThat(Files.readString(Path.of("docs/job-file.md")))
                .contains(place.keys().stream().map(key -> key + "`").toList());
    }

    @ParameterizedTest
    @MethodSource("places")
    void bothHaveTheSameBoundsAndChoices(Place place) {
        for (Map.Entry<String, JsonNode> key : place.properties()) {
            JsonNode rules = key.getValue();
            if (rules.has("minimum")) {
                long least = rules.get("minimum").asLong();
                long most = rules.get("maximum").asLong();
                assertBothSay(true, place.with(key.getKey(), least));
                assertBothSay(true, place.with(key.getKey(), most));
                assertBothSay(false, place.with(key.getKey(), least - 1));
                assertBothSay(false, place.with(key.getKey(), most + 1));
            }
            if (!key.getKey().equals("framing")) {
                rules.at("/anyOf/0/enum").forEach(choice -> assertBothSay(true, place.with(key.getKey(), choice)));
            }
        }
    }

    @Test
    void bothHaveTheSameDefaults() {

        places().forEach(place -> place.properties().stream()
                .filter(key -> key.getValue().has("default"))
                .forEach(key -> {
                    String explicit = key.getKey() + ": " + key.getValue().get("default");
                    assertThat(parse(place.template().formatted(explicit)))
                            .as(explicit)
                            .usingRecursiveComparison()
                            .comparingOnlyFields("general", "kafka", "index.rules")
                            .isEqualTo(parse(place.template().formatted("")));
                }));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name: a",
                "{channels: [{}], windw: 1s}",
                "{channels: [{}], window: 5}",
                "{channels: [{tune: sometimes}]}",
                "{channels: [{signals: [{name: a/b}]}]}",
                "{channels: [{signals: [{tune: 5}]}]}",
                "{channels: [{signals: []}]}",
                "{channels: [{band: [1, 2, 3]}]}",
                "{channels: [{phaseOrder: 3}]}",
                "{channels: [{estimators: [{smoother: box}]}]}"
            })
    void bothRefuseTheUsualMistakes(String text) {
        assertBothSay(false, text);
    }

    private static void assertBothSay(boolean valid, String text) {
        assertThat(complaints(text).isEmpty()).as("the schema on %s", text).isEqualTo(valid);
        assertThat(catchThrowable(() -> parse(text)) == null)
                .as("the parser on %s", text)
                .isEqualTo(valid);
    }

    private static Set<ValidationMessage> complaints(String text) {
        return schema.validate(JSON.<JsonNode>valueToTree(new Yaml().load(text)));
    }

    private static JobConfig parse(String text) {
        return JobFile.parse(text, Map.of());
    }
}
