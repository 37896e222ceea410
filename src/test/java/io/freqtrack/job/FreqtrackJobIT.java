package io.freqtrack.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.KafkaSettings;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.local.BrokerStorage;
import io.freqtrack.local.EmbeddedBroker;
import io.freqtrack.testing.Ports;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.RecordType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.util.TestStreamEnvironment;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class FreqtrackJobIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** The two options are how {@code main} knows an application cluster with high availability. */
    @Test
    @Timeout(300)
    @SuppressWarnings("try") // Flink declares how its cluster closes.
    void anApplicationSubmitsItsJobWithoutKafkaAndRunsOnceThatAnswers(@TempDir Path folder) throws Exception {
        int port = Ports.free();
        KafkaSettings kafka = KafkaSettings.of("127.0.0.1:" + port);
        Path jobFile = Files.writeString(folder.resolve("job.yaml"), """
                kafka: {bootstrapServers: '%s', partitions: 1}
                flink: {execution.target: embedded, high-availability.type: kubernetes}
                channels: [{}]
                """.formatted(kafka.bootstrapServers()));
        try (MiniCluster flink = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(Configuration.fromMap(Map.of(
                        "rest.bind-address", "127.0.0.1",
                        "rest.bind-port", "0",
                        "jobmanager.bind-host", "127.0.0.1",
                        "taskmanager.bind-host", "127.0.0.1")))
                .build())) {
            flink.start();
            FutureTask<Void> main = new FutureTask<>(() -> runMain(flink, jobFile));
            new Thread(main).start();

            await().atMost(PATIENCE)
                    .until(() -> main.isDone() || !flink.listJobs().get().isEmpty());
            assertThat(main).isNotDone();

            try (EmbeddedBroker broker = EmbeddedBroker.start(
                            port, BrokerStorage.temporary(), Map.of("auto.create.topics.enable", "false"));
                    Admin admin = Admin.create(kafka.withBootstrapServers(broker.bootstrapServers())
                            .clientProperties())) {
                await().atMost(PATIENCE)
                        .until(() -> admin.listTopics().names().get().size() == 4);
                try (BlockProducer producer = new BlockProducer(kafka);
                        OutputReader reader = OutputReader.open(kafka, OutputReader.BEGINNING, RecordType.TRACK)) {
                    producer.send(SeededStream.tone("rx", 0));
                    TestTopics.Output output = new TestTopics.Output();
                    await().atMost(PATIENCE).pollInSameThread().until(() -> {
                        reader.poll(Duration.ofMillis(100), output);
                        return !output.tracks().isEmpty();
                    });
                }
                flink.cancelJob(flink.listJobs().get().iterator().next().getJobId())
                        .get();
                await().atMost(PATIENCE).until(main::isDone);
            }
        }
    }

    private static Void runMain(MiniCluster flink, Path jobFile) throws Exception {
        TestStreamEnvironment.setAsContext(flink, 1);
        try {
            FreqtrackJob.main(new String[] {jobFile.toString()});
            return null;
        } finally {
            TestStreamEnvironment.unsetAsContext();
        }
    }
}
