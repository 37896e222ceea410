package io.freqtrack.cli;

import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;
import static org.apache.kafka.common.resource.ResourceType.GROUP;
import static org.apache.kafka.common.resource.ResourceType.TOPIC;
import static org.apache.kafka.common.resource.ResourceType.TRANSACTIONAL_ID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.KafkaSettings;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.job.client.KafkaPreflight;
import io.freqtrack.local.LocalJob;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The rights that docs/deploying.md lists. */
class KafkaRightsIT {
    @Test
    @Timeout(300)
    void eachMissingRightIsNamedAndTheListedOnesSuffice(@TempDir Path folder) throws Exception {
        try (SecuredBroker broker = new SecuredBroker(folder)) {
            TestTopics topics =
                    new TestTopics(broker.bootstrapServers(), broker.login("admin", SecuredBroker.PASSWORD));
            KafkaSettings kafka = topics.settings();
            String yaml = topics.yaml().replace("\"admin\"", "\"guest\"") + SeededStream.RULES;
            String jobFile =
                    Files.writeString(folder.resolve("guest.yaml"), yaml).toString();
            JobConfig exactlyOnce = JobFile.parse(yaml, Map.of());
            JobConfig atLeastOnce = JobFile.parse(yaml + "delivery: at-least-once", Map.of());
            List<String> outputs = List.of(kafka.tracks(), kafka.errors(), kafka.deadLetters());
            String prefix = topics.name() + "/" + kafka.input() + "/";
            SeededStream stream = new SeededStream(13, 12);
            UndisturbedRun expected = new UndisturbedRun(exactlyOnce);

            assertThat(refusal(jobFile))
                    .contains(
                            "Read on the topic " + kafka.input(),
                            "Write on the topic " + kafka.errors(),
                            "Read on the group " + topics.name(),
                            "Write on the transactional ids that begin with " + prefix);

            grant(kafka, READ, TOPIC, List.of(kafka.input()));
            grant(kafka, READ, GROUP, List.of(topics.name()));
            grant(kafka, WRITE, TOPIC, outputs);
            topics.produce(stream.part(0, 2));
            run(atLeastOnce, expected.feed(stream.part(0, 2)), topics, folder);

            grant(kafka, WRITE, TRANSACTIONAL_ID, List.of(prefix));
            await().atMost(RunProcess.PATIENCE)
                    .untilAsserted(() -> assertThat(refusal(jobFile))
                            .contains("this user lacks Read on the topic " + kafka.tracks())
                            .doesNotContain("Write", "group", kafka.input()));

            grant(kafka, READ, TOPIC, outputs);
            topics.produce(stream.part(1, 2));
            run(exactlyOnce, expected.feed(stream.part(1, 2)), topics, folder);
        }
    }

    private static String refusal(String jobFile) {
        Cli.Result result = Cli.run("run", jobFile);
        assertThat(result.exitCode()).as(result.err()).isEqualTo(2);
        return result.err();
    }

    private static void run(JobConfig config, UndisturbedRun expected, TestTopics topics, Path folder) {
        // The broker learns of a right a moment after it is granted.
        await().atMost(RunProcess.PATIENCE).ignoreExceptions().until(() -> KafkaPreflight.run(config) != null);
        try (LocalJob job = LocalJob.start(config, folder.resolve("state"), message -> {})) {
            expected.awaitCommitted(topics);
            job.stop();
        }
    }

    private static void grant(KafkaSettings kafka, AclOperation right, ResourceType type, List<String> names)
            throws ExecutionException, InterruptedException {
        PatternType pattern = type == TRANSACTIONAL_ID ? PatternType.PREFIXED : PatternType.LITERAL;
        AccessControlEntry entry = new AccessControlEntry("User:guest", "*", right, AclPermissionType.ALLOW);
        try (Admin admin = Admin.create(kafka.clientProperties())) {
            admin.createAcls(names.stream()
                            .map(name -> new AclBinding(new ResourcePattern(type, name, pattern), entry))
                            .toList())
                    .all()
                    .get();
        }
    }
}
