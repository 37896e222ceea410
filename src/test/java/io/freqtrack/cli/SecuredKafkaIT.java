package io.freqtrack.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.freqtrack.KafkaSettings;
import io.freqtrack.UsageException;
import io.freqtrack.config.JobFile;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.kafka.Topics;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.Ports;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import io.freqtrack.wire.RecordType;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(240)
class SecuredKafkaIT {
    /** Any part of the password gives it away. */
    private static final String[] SECRET = {"c0rrect", "horse", "battery"};

    @TempDir
    private static Path directory;

    private static SecuredBroker broker;

    @BeforeAll
    static void startBroker() throws Exception {
        broker = new SecuredBroker(directory);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void theJobRunsAndShowsThePasswordNowhere() throws IOException {
        TestTopics topics = newTopics();
        SeededStream stream = new SeededStream(1, 12);
        topics.produce(stream.blocks());
        Path job = write(topics.yaml().replace(SecuredBroker.PASSWORD, "${PASSWORD}") + SeededStream.RULES);
        Path log = directory.resolve("run.log");
        Path state = directory.resolve("state");
        Map<String, String> environment = Map.of("PASSWORD", SecuredBroker.PASSWORD, "FREQTRACK_LOG", log.toString());
        String port = Integer.toString(Ports.free());

        try (ChildProcess run = Cli.start(
                List.of(), environment, "run", job.toString(), "--web-port", port, "--state", state.toString())) {
            run.awaitErr("Running");
            new UndisturbedRun(topics.job(SeededStream.RULES))
                    .feed(stream.blocks())
                    .awaitCommitted(topics);
            assertThat(webAnswers("http://127.0.0.1:" + port))
                    .contains(topics.name())
                    .doesNotContain(SECRET);
            assertThat(run.terminate()).isZero();
            assertThat(run.out() + run.err()).doesNotContain(SECRET).doesNotContain("INFO", "WARN");
        }
        assertThat(Files.readString(log))
                .contains("sasl.jaas.config = [hidden]")
                .doesNotContain(SECRET);
        try (Stream<Path> files = Files.walk(state)) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).content(ISO_8859_1).doesNotContain(SECRET));
        }
        String withPassword = topics.jobFile(directory, SeededStream.RULES).toString();
        assertThat(Cli.run("tail", "errors", "--job", withPassword, "--from-beginning", "--exit-when-idle", "0")
                        .out()
                        .lines())
                .hasSameSizeAs(topics.read().windows());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ingest - --channel a --format cu8 --sample-rate 1k --job", "simulate --seconds 0.1 --job"})
    void theWritersLogIn(String call) {
        Cli.Result result = run(call, newTopics().jobFile(directory, "channels: [{}]"));

        assertThat(result.exitCode()).as(result.err()).isZero();
    }

    /** A command that waited for the broker instead would exit with 1. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "run",
                "tail tracks --job",
                "watch --port 0 --job",
                "simulate --job",
                "ingest - --channel a --format cu8 --sample-rate 1k --job"
            })
    void aWrongPasswordStopsEveryCommand(String call) throws IOException {
        Cli.Result result = run(call, write(jobText(broker.login("admin", "wr0ng horse"))));

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err())
                .contains(broker.bootstrapServers() + " refused the user name or password")
                .doesNotContain("wr0ng", "horse");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            (?m)^.*truststore.*$ | ``                       | TLS with Kafka
            ca.pem               | none.pem                 | there is no file
            PLAIN\\b             | SCRAM-SHA-512            | must name org.apache.kafka.common.security.scram.ScramLoginModule
            (?s)PLAIN(.*)plain.Plain | SCRAM-SHA-512$1scram.Scram | does not take this kind of login
            (?m)^.*mechanism.*$  | ``                       | no sasl.mechanism
            "(c0[^"]*)"          | $1                       | sasl.jaas.config in kafka.properties is missing or malformed
            ;'                   | '                        | sasl.jaas.config in kafka.properties is missing or malformed
            (?m)^.*jaas.*$       | ``                       | sasl.jaas.config in kafka.properties is missing or malformed
            admin                | guest                    | denies access
            """)
    void otherMistakesAreNamed(String pattern, String replacement, String message) throws IOException {
        String login = broker.login("admin", SecuredBroker.PASSWORD).replaceAll(pattern, replacement);

        Cli.Result result = run("tail tracks --job", write(jobText(login)));

        assertThat(result.exitCode()).as(result.err()).isEqualTo(2);
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .contains(message)
                .doesNotContain(SECRET);
    }

    @Test
    void aUserWhoMayNotCreateTopicsIsToldSoAndCanUseThoseThatExist() throws Exception {
        KafkaSettings admin = shippedExample("admin", "rights-");
        KafkaSettings guest = shippedExample("guest", "rights-");
        try (Admin client = Admin.create(admin.clientProperties())) {
            client.createAcls(List.of(new AclBinding(
                            new ResourcePattern(ResourceType.TOPIC, "rights-", PatternType.PREFIXED),
                            new AccessControlEntry("User:guest", "*", AclOperation.WRITE, AclPermissionType.ALLOW))))
                    .all()
                    .get();
        }

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThatThrownBy(() -> Topics.createMissing(guest, RecordType.BLOCK))
                        .isInstanceOf(UsageException.class)
                        .hasMessageContaining("lacks the topics [rights-blocks] and does not let this user create"));

        Topics.createMissing(admin, RecordType.BLOCK);
        try (BlockProducer producer = new BlockProducer(guest)) {
            producer.send(SeededStream.tone("a", 0));
        }
    }

    private static KafkaSettings shippedExample(String user, String topicPrefix) throws IOException {
        String text = Files.readString(Path.of("jobs/secured.yaml"))
                .replace("\nkafka:\n", "\nkafka:\n  input: " + topicPrefix + "blocks\n");
        return JobFile.parse(
                        text,
                        Map.of(
                                "KAFKA_SERVERS",
                                broker.bootstrapServers(),
                                "KAFKA_USER",
                                user,
                                "KAFKA_PASSWORD",
                                SecuredBroker.PASSWORD,
                                "KAFKA_CA_FILE",
                                broker.certificate().toString(),
                                "KAFKA_FRAMING",
                                "plain"))
                .kafka();
    }

    /** All that Flink's web UI shows of the settings, the job and the processes. */
    private static String webAnswers(String root) throws IOException {
        ObjectMapper json = new ObjectMapper();
        String job =
                "/jobs/" + json.readTree(get(root + "/jobs")).at("/jobs/0/id").asText();
        String taskManager = "/taskmanagers/"
                + json.readTree(get(root + "/taskmanagers"))
                        .at("/taskmanagers/0/id")
                        .asText();
        List<String> paths = new ArrayList<>(List.of("/config", "/jobs/overview", job, taskManager));
        paths.add(taskManager + "/thread-dump");
        Stream.of("config", "environment", "metrics", "thread-dump").forEach(page -> paths.add("/jobmanager/" + page));
        Stream.of(
                        "config",
                        "plan",
                        "exceptions",
                        "accumulators",
                        "checkpoints",
                        "checkpoints/config",
                        "jobmanager/config")
                .forEach(page -> paths.add(job + "/" + page));
        for (JsonNode vertex : json.readTree(get(root + job)).get("vertices")) {
            paths.add(job + "/vertices/" + vertex.get("id").asText());
            paths.add(job + "/vertices/" + vertex.get("id").asText() + "/metrics");
        }
        StringBuilder answers = new StringBuilder();
        for (String path : paths) {
            answers.append(get(root + path));
        }
        return answers.toString();
    }

    private static String get(String url) throws IOException {
        try (InputStream in = URI.create(url).toURL().openStream()) {
            return new String(in.readAllBytes(), ISO_8859_1);
        }
    }

    private static TestTopics newTopics() {
        return new TestTopics(broker.bootstrapServers(), broker.login("admin", SecuredBroker.PASSWORD));
    }

    private static String jobText(String login) {
        return "channels: [{}]\nkafka:\n  bootstrapServers: " + broker.bootstrapServers() + "\n" + login.indent(2);
    }

    private static Path write(String jobText) throws IOException {
        return Files.writeString(Files.createTempFile(directory, "job", ".yaml"), jobText);
    }

    private static Cli.Result run(String call, Path job) {
        return Cli.run(
                new byte[200],
                Stream.concat(Stream.of(call.split(" ")), Stream.of(job.toString()))
                        .toArray(String[]::new));
    }
}
