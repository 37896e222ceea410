package io.freqtrack.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.freqtrack.KafkaSettings;
import io.freqtrack.channel.data.Window;
import io.freqtrack.local.LocalJob;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Prerequisites;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The Python examples against the job. They have only the .avsc files, and send no header. */
class PythonIT {
    private static final double TONE_HZ = 7_040_600;

    @Test
    void theAnalystReadsWhatTheJobMadeOfTheReceiversBlocks() {
        String python = Prerequisites.python("avro", "confluent_kafka").toString();
        TestTopics topics = TestBroker.shared().newTopics();
        KafkaSettings kafka = topics.settings();

        Packages.run(new ProcessBuilder(python, "examples/receiver.py", kafka.bootstrapServers(), kafka.input()));
        LocalJob job = LocalJob.start(
                topics.job("channels: [{match: python-*, estimators: [{name: =1+1}]}]"), null, System.err::println);
        try (job) {
            // Ten seconds of samples, less the few that the smoother takes to settle.
            topics.await(
                    sofar -> sofar.windows().stream().mapToLong(Window::count).sum() > 79_000);
        }
        TestTopics.Output output = topics.read();
        List<Window> windows = output.windows();

        assertThat(output.deadLetters()).isEmpty();
        assertThat(windows)
                .filteredOn(window -> window.count() == 8000)
                .hasSizeGreaterThanOrEqualTo(8)
                .allSatisfy(window -> {
                    assertThat(window.meanHz()).isCloseTo(TONE_HZ, within(0.02));
                    assertThat(window.rmseHz()).isBetween(0.1, 1.0);
                });
        try (ChildProcess analyst = ChildProcess.start(
                new ProcessBuilder(python, "examples/analyst.py", kafka.bootstrapServers(), kafka.errors()))) {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> analyst.out().chars().filter(c -> c == '\n').count() > windows.size());

            List<String[]> rows = analyst.out()
                    .lines()
                    .skip(1)
                    .limit(windows.size())
                    .map(line -> line.split(",", -1))
                    .toList();
            assertThat(rows)
                    .map(row -> row[1])
                    .as("a name that looks like a formula")
                    .containsOnly("'=1+1");
            assertThat(rows)
                    .map(row -> List.<Object>of(
                            row[0], Long.valueOf(row[3]), Double.valueOf(row[4]), Double.valueOf(row[5])))
                    .isEqualTo(windows.stream()
                            .map(window -> List.of(window.channel(), window.count(), window.meanHz(), window.rmseHz()))
                            .toList());
        }
    }
}
