package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.stability.ReadingSeries;
import io.freqtrack.stability.Stability;
import io.freqtrack.stability.TestReadings;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.RecordEncoder;
import io.freqtrack.wire.RecordType;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * How long a million readings take: the statistics alone, and the whole command in a new JVM from a local broker. A
 * user meets both cold, so it is no JMH benchmark; {@code mvn test -Dtest=StabilityBenchmark} runs it.
 */
class StabilityBenchmark {
    private static final int READINGS = 1_000_000;
    private static final int BATCH = 50_000;
    private static final List<String> AS_THE_LAUNCHER = List.of("-XX:TieredStopAtLevel=4");

    private final double[] offsetsHz = new Random(1).doubles(READINGS).toArray();

    @Test
    void aMillionReadings(@TempDir Path folder) {
        long startNanos = System.nanoTime();
        ReadingSeries series = new ReadingSeries();
        for (int second = 0; second < READINGS; second++) {
            series.add(TestReadings.reading(second, offsetsHz[second]));
        }
        assertThat(Stability.of(series).octaves()).hasSize(19);
        System.out.printf("In memory: %.2f s%n", (System.nanoTime() - startNanos) / 1e9);

        TestTopics topics = TestBroker.shared().newTopics();
        RecordEncoder encoder = new RecordEncoder(topics.settings());
        for (int first = 0; first < READINGS; first += BATCH) {
            topics.send(IntStream.range(first, first + BATCH)
                    .mapToObj(second -> TestReadings.reading(second, offsetsHz[second]))
                    .map(reading -> encoder.record(RecordType.READING, reading.channel(), encoder.encode(reading)))
                    .toList());
        }
        Path job = topics.jobFile(folder, "channels: [{}]");
        for (int round = 0; round < 3; round++) {
            startNanos = System.nanoTime();
            try (ChildProcess command =
                    Cli.start(AS_THE_LAUNCHER, Map.of(), "stability", "--channel=rx", "--job=" + job)) {
                assertThat(command.awaitExit()).as(command::err).isZero();
                assertThat(command.err()).contains(READINGS + " readings");
            }
            System.out.printf("From Kafka: %.2f s%n", (System.nanoTime() - startNanos) / 1e9);
        }
    }
}
