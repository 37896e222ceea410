package io.freqtrack.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.freqtrack.channel.data.Block;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.testing.BrokerProcess;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Ports;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import io.freqtrack.wire.RecordType;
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
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/**
 * The job and settings of deploy/flink-deployment.yaml as local processes, through what the operator does at an
 * upgrade: stop with a savepoint, and start a new cluster from it. High availability needs Kubernetes and is left out.
 */
@Tag("soak")
class FlinkDeploymentIT {
    private final Map<String, JsonNode> manifests = new HashMap<>();
    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path folder;

    @Test
    void anUpgradeKeepsEveryChannelsState() throws IOException {
        String text = Files.readString(Path.of("deploy/flink-deployment.yaml"))
                .replaceAll(
                        "(?<=[ \\[]|file://)(?=/state|/etc/freqtrack)", Matcher.quoteReplacement(folder.toString()));
        for (Object document : new Yaml().loadAll(text)) {
            JsonNode manifest = new ObjectMapper().valueToTree(document);
            manifests.put(manifest.get("kind").asText(), manifest);
        }
        JsonNode container = spec("/podTemplate/spec/containers/0");
        Path mount = Files.createDirectories(
                Path.of(container.at("/volumeMounts/0/mountPath").asText()));
        String jobFile = manifests.get("ConfigMap").at("/data/job.yaml").asText();
        Files.writeString(mount.resolve("job.yaml"), jobFile);
        assertThat(spec("/job/upgradeMode").asText()).isEqualTo("savepoint");

        try (BrokerProcess broker = BrokerProcess.start(folder.resolve("kafka"))) {
            environment.put(container.at("/env/0/name").asText(), broker.bootstrapServers());
            JobConfig job = JobFile.parse(jobFile, environment);
            UndisturbedRun expected = new UndisturbedRun(job);

            String savepoint =
                    runAndStop(job, expected, 0, spec("/job/parallelism").asInt(), List.of());
            runAndStop(job, expected, 40, 1, List.of("--fromSavepoint", savepoint));
        }
    }

    /** Sends 40 blocks of each of a few channels, checks all output so far, and returns the savepoint. */
    private String runAndStop(
            JobConfig job, UndisturbedRun expected, int firstBlock, int parallelism, List<String> more)
            throws IOException {
        List<Block> blocks = IntStream.range(firstBlock * 5, (firstBlock + 40) * 5)
                .mapToObj(n -> SeededStream.tone("channel-" + n % 5, n / 5))
                .toList();
        try (BlockProducer producer = new BlockProducer(job.kafka())) {
            blocks.forEach(producer::send);
        }
        expected.feed(blocks);

        Map<String, String> settings = settings(parallelism);
        List<String> command = new ArrayList<>(List.of("standalone-job.sh", "start-foreground"));
        command.addAll(more);
        command.addAll(List.of("--job-classname", spec("/job/entryClass").asText()));
        spec("/job/args").forEach(argument -> command.add(argument.asText()));
        List<ChildProcess> pods = new ArrayList<>();
        try {
            FlinkNode manager = pod(settings);
            pods.add(manager.start(command));
            int slots = Integer.parseInt(settings.get("taskmanager.numberOfTaskSlots"));
            for (int offered = 0; offered < parallelism; offered += slots) {
                pods.add(pod(settings).start("taskmanager.sh", "start-foreground"));
            }
            awaitOutput(job, expected);
            assertThat(pods).noneMatch(pod -> pod.err().contains("The plain kernels run"));
            String jobId = find("([0-9a-f]{32}) : freqtrack \\(RUNNING\\)", manager.flink("list"));
            return find("Savepoint completed\\. Path: (\\S+)", manager.flink("stop", jobId));
        } finally {
            pods.forEach(ChildProcess::close);
        }
    }

    private Map<String, String> settings(int parallelism) {
        Map<String, String> settings = new HashMap<>();
        spec("/flinkConfiguration")
                .properties()
                .forEach(pair -> settings.put(pair.getKey(), pair.getValue().textValue()));
        settings.remove("high-availability.type");
        settings.put(
                "jobmanager.memory.process.size",
                spec("/jobManager/resource/memory").asText());
        settings.put(
                "taskmanager.memory.process.size",
                spec("/taskManager/resource/memory").asText());
        settings.put("parallelism.default", Integer.toString(parallelism));
        settings.put("jobmanager.rpc.port", Integer.toString(Ports.free()));
        settings.put("rest.port", Integer.toString(Ports.free()));
        return settings;
    }

    private FlinkNode pod(Map<String, String> settings) throws IOException {
        settings.put("metrics.reporter.prometheus.port", Integer.toString(Ports.free()));
        return new FlinkNode(Files.createTempDirectory(folder, "pod"), settings, environment).withJobJar();
    }

    private static void awaitOutput(JobConfig job, UndisturbedRun expected) {
        TestTopics.Output committed = new TestTopics.Output();
        try (OutputReader reader =
                OutputReader.open(job.kafka(), OutputReader.BEGINNING, RecordType.TRACK, RecordType.WINDOW)) {
            Awaitility.await().atMost(Duration.ofMinutes(2)).pollInSameThread().untilAsserted(() -> {
                reader.poll(Duration.ofMillis(200), committed);
                expected.assertMatches(committed);
            });
        }
    }

    private JsonNode spec(String pointer) {
        return manifests.get("FlinkDeployment").at("/spec" + pointer);
    }

    private static String find(String regex, String text) {
        Matcher matcher = Pattern.compile(regex).matcher(text);
        assertThat(matcher.find()).as(text).isTrue();
        return matcher.group(1);
    }
}
