package io.freqtrack.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.data.Track;
import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Ports;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job jar on a JobManager and two TaskManagers, each a process, submitted by Flink's command-line client. */
class ClusterIT {
    private static final String OPERATOR = "flink_taskmanager_job_task_operator_";
    private static final String OURS = OPERATOR + "freqtrack_";

    private final TestTopics topics = TestBroker.shared().newTopics();
    private final SeededStream stream = new SeededStream(7, 90);
    private final Map<String, String> settings = new HashMap<>();

    @TempDir
    Path folder;

    @Test
    void killingABusyTaskManagerChangesNoOutput() throws IOException {
        settings.put("jobmanager.rpc.port", Integer.toString(Ports.free()));
        settings.put("rest.port", Integer.toString(Ports.free()));
        settings.put(
                "execution.checkpointing.dir",
                folder.resolve("checkpoints").toUri().toString());
        // Each TaskManager gets half of the job, and has room for the other half.
        settings.put("taskmanager.numberOfTaskSlots", "2");
        settings.put("taskmanager.load-balance.mode", "SLOTS");
        // A TaskManager that refuses connections is given up after two beats, long before the timeout.
        settings.put("heartbeat.interval", "1s");
        settings.put(
                "metrics.reporter.prometheus.factory.class",
                "org.apache.flink.metrics.prometheus.PrometheusReporterFactory");
        int managerPort = Ports.free();
        int victimPort = Ports.free();
        int survivorPort = Ports.free();
        FlinkNode manager = node("manager", managerPort);
        UndisturbedRun expected = new UndisturbedRun(topics.job(SeededStream.RULES));

        try (ChildProcess jobManager = manager.start("jobmanager.sh", "start-foreground");
                ChildProcess victim = node("victim", victimPort).start("taskmanager.sh", "start-foreground");
                ChildProcess survivor = node("survivor", survivorPort).start("taskmanager.sh", "start-foreground")) {
            topics.produce(stream.part(0, 3));
            victim.awaitErr("Successful registration at resource manager");
            survivor.awaitErr("Successful registration at resource manager");
            String jobFile = topics.jobFile(folder, SeededStream.RULES).toString();
            assertThat(manager.flink(
                            "run",
                            "--detached",
                            "--parallelism",
                            "2",
                            Packages.jobJar().toString(),
                            jobFile))
                    .contains("Job has been submitted");
            TestTopics.Output committed = expected.feed(stream.part(0, 3)).awaitCommitted(topics);
            assertCounted(committed, victimPort, survivorPort);
            assertTheAlertsFindTheirMetrics(Scrape.of(managerPort, victimPort));

            double blocksBefore = Scrape.of(victimPort).sum(OURS + "blocks");
            topics.produce(stream.part(1, 3));
            patiently().until(() -> Scrape.of(victimPort).sum(OURS + "blocks") > blocksBefore);
            victim.kill();
            topics.produce(stream.part(2, 3));

            expected.feed(stream.part(1, 3)).feed(stream.part(2, 3)).awaitCommitted(topics);
            assertThat(survivor.err()).containsOnlyOnce("env.java.opts.taskmanager: " + Kernels.FLAG);
            assertThat(jobManager.err()).containsPattern("Restoring job \\w+ from Checkpoint");
            assertThat(Scrape.of(managerPort).sum("flink_jobmanager_job_numRestarts"))
                    .isPositive();
        }
    }

    /** The counters say what was committed, so long as nothing has been replayed. */
    private void assertCounted(TestTopics.Output committed, int... ports) {
        patiently().untilAsserted(() -> {
            Scrape scrape = Scrape.of(ports);
            assertThat(scrape.values(OURS + "estimates", "")).hasSize(2).doesNotContain(0.0);
            assertThat(scrape.sum(OURS + "estimates"))
                    .isEqualTo(committed.tracks().stream()
                            .mapToDouble(Track::count)
                            .sum());
            assertThat(scrape.sum(OURS + "reason_deadLetters"))
                    .isEqualTo(committed.deadLetters().size());
            assertThat(scrape.values(OPERATOR + "currentInputWatermark", "operator_name=\"track\""))
                    .hasSize(2)
                    .allSatisfy(millis ->
                            assertThat(millis).isCloseTo((double) System.currentTimeMillis(), within(60_000.0)));
        });
    }

    private static void assertTheAlertsFindTheirMetrics(Scrape scrape) throws IOException {
        String rules = Files.readString(Path.of("deploy/prometheus/alerts.yaml"));

        assertThat(Pattern.compile("flink_\\w+").matcher(rules).results().map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(metric -> assertThat(scrape.values(metric, "job_name="))
                        .as(metric)
                        .isNotEmpty());
    }

    private FlinkNode node(String name, int metricsPort) throws IOException {
        Map<String, String> own = new HashMap<>(settings);
        own.put("metrics.reporter.prometheus.port", Integer.toString(metricsPort));
        return new FlinkNode(folder.resolve(name), own, Map.of());
    }

    private static ConditionFactory patiently() {
        return await().atMost(Duration.ofMinutes(2))
                .dontCatchUncaughtExceptions()
                .pollInterval(Duration.ofMillis(50));
    }
}
