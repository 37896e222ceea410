package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a {@code run} with both of its ports open shows, and to whom. */
@Timeout(300)
class RunPortsIT {
    private static final String SECRET = "s3cr3t-of-the-test";
    private static final String RULES = """
            flink:
              s3.secret-key: ${SECRET:-none}
              rest.bind-address: 127.0.0.2
            channels: [{}]
            """;

    private static ChildProcess run;
    private static RunEndpoints endpoints;
    private static Path log;

    @BeforeAll
    static void start(@TempDir Path folder) {
        TestTopics topics = new TestTopics(
                TestBroker.shared().bootstrapServers(),
                "properties: {ssl.key.password: '${SECRET:-none}', plugin.token: '${SECRET:-none}'}");
        log = folder.resolve("run.log");
        run = Cli.start(
                List.of(),
                Map.of("SECRET", SECRET, "FREQTRACK_LOG", log.toString()),
                "run",
                topics.jobFile(folder, RULES).toString(),
                "--metrics-port=0",
                "--web-port=0");
        run.awaitErr("Running " + topics.name());
        // Until then, the log and the metrics lack what Kafka's clients add.
        topics.awaitCaughtUp();
        endpoints = new RunEndpoints(run);
    }

    @AfterAll
    static void stop() {
        RunProcess.stopUndisturbed(run);
    }

    @Test
    void noSecretShowsInTheWebUiTheMetricsOrTheLog() throws IOException {
        assertThat(endpoints.web("/")).contains("Apache Flink");
        JsonNode jobs = new ObjectMapper().readTree(endpoints.web("/jobs/overview"));
        String job = "/jobs/" + jobs.at("/jobs/0/jid").asText();
        assertThat(endpoints.web("/jobmanager/config")).contains("s3.secret-key");

        for (String path :
                List.of("/jobmanager/config", job, job + "/config", job + "/plan", job + "/jobmanager/config")) {
            assertThat(endpoints.web(path)).doesNotContain(SECRET);
        }
        assertThat(Files.readString(log)).contains("ssl.key.password");
        assertThat(Files.readString(log) + run.err() + endpoints.scrape()).doesNotContain(SECRET);
    }

    @Test
    void itListensOnLoopbackOnly() throws IOException {
        List<String> listening = endpoints.listeningAddresses();

        // The job file asks for another address, in vain.
        assertThat(run.err()).contains("have no effect: rest.bind-address.");
        assertThat(listening).hasSizeGreaterThanOrEqualTo(2).allMatch(address -> address.endsWith("0100007F"));
    }

    @Test
    void theWebUiAnswersNoOtherSiteAndNoOtherName() throws IOException {
        String job = "/jobs/"
                + new ObjectMapper()
                        .readTree(endpoints.web("/jobs"))
                        .at("/jobs/0/id")
                        .asText();
        String cancel = "GET " + job + "/yarn-cancel";

        assertThat(List.of(
                        endpoints.status(cancel, "Host: rebound.example"),
                        endpoints.status(cancel, "Host: localhost", "Origin: http://other.example"),
                        endpoints.status(cancel, "Host: localhost", "Sec-Fetch-Site: cross-site"),
                        endpoints.status("POST " + job + "/savepoints", "Host: localhost", "Origin: null"),
                        endpoints.status("POST /v1/jobs", "Host: localhost:1", "Origin: http://localhost:2"),
                        endpoints.status("GET /", "Host: rebound.example")))
                .containsOnly(403);

        assertThat(endpoints.status("GET " + job, "Host: localhost:1", "Origin: http://localhost:1"))
                .isEqualTo(200);
        assertThat(endpoints.status("GET /", "Host: localhost", "Sec-Fetch-Site: cross-site"))
                .isEqualTo(200);
        assertThat(endpoints.web(job + "/status")).contains("RUNNING");
    }
}
