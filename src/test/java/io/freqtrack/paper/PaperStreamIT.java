package io.freqtrack.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.Window;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.local.LocalJob;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** RUN2 from {@code simulate}, through Kafka and Flink with {@code jobs/paper.yaml}, against the paper's Table 3. */
class PaperStreamIT {
    private static final int RATE_HZ = 1000;
    private static final int CHANNELS = 4;
    private static final int SECONDS = 25;

    @Test
    void theWindowsReproduceTableThree(@TempDir Path directory) {
        TestTopics topics = TestBroker.shared().newTopics();
        Cli.Result simulate = Cli.run(
                "simulate",
                "--signal=run2",
                "--sample-rate=" + RATE_HZ,
                "--channels=" + CHANNELS,
                "--seconds=" + SECONDS,
                "--job=" + topics.jobFile(directory, "channels: [{}]"));
        assertThat(simulate.exitCode()).as(simulate.err()).isZero();

        JobConfig paper = JobFile.load(Path.of("jobs/paper.yaml")).withKafka(topics.settings());
        long estimates = Algorithms.NUMBERED.stream()
                .mapToLong(PaperStreamIT::settledEstimates)
                .sum();
        TestTopics.Output output;
        try (LocalJob job = LocalJob.start(paper, null, message -> {})) {
            output = topics.await(so -> {
                job.checkAlive();
                return count(finalWindows(so)) >= estimates;
            });
        }

        assertThat(output.deadLetters()).isEmpty();
        assertThat(count(finalWindows(output))).isEqualTo(estimates);
        List<PublishedValue> table = PublishedValue.ALL.stream()
                .filter(printed -> printed.cell().table() == 3 && printed.cell().quantity() == Quantity.RMSE)
                .toList();
        assertThat(table).hasSize(12).allSatisfy(printed -> {
            String name = Algorithms.number(printed.cell().estimator());
            List<Window> windows = finalWindows(output).stream()
                    .filter(window -> window.estimator().equals(name))
                    .toList();
            assertThat(pooledRmseRadians(windows)).as(name).isCloseTo(printed.value(), within(printed.tolerance()));
        });
    }

    /** The first sample has no estimate, and the first settled one follows a settling length of measurements. */
    private static long settledEstimates(EstimatorSpec spec) {
        int settling = Algorithms.design(spec.smoother().smoother()).settlingLength();
        return (long) CHANNELS * (SECONDS * RATE_HZ - settling);
    }

    private static List<Window> finalWindows(TestTopics.Output output) {
        return output.windows().stream().filter(window -> !window.partial()).toList();
    }

    private static long count(List<Window> windows) {
        return windows.stream().mapToLong(Window::count).sum();
    }

    private static double pooledRmseRadians(List<Window> windows) {
        double squaresHz = windows.stream()
                .mapToDouble(window -> window.count() * window.rmseHz() * window.rmseHz())
                .sum();
        return 2 * Math.PI * Math.sqrt(squaresHz / count(windows)) / RATE_HZ;
    }
}
