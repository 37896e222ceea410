package io.freqtrack.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Track;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * The savepoint is from Ctrl-C of release 0.1.0's {@code run}, with this job's name, input and rules. It had read the
 * first ten blocks and taken no checkpoint, so the savepoint holds their transaction, whose id no broker knows now.
 */
class ForgottenTransactionIT {
    private static final Path SAVEPOINT = Path.of("src/test/resources/savepoints/format-1-transaction");

    @Test
    @Timeout(300)
    void aSavepointOfFormat1ResumesWithEachEstimateOnce() {
        TestTopics topics = TestBroker.shared().newTopics();
        String yaml = topics.yaml()
                .replaceFirst("name: .*", "name: stopped")
                .replaceFirst("input: .*", "input: stopped-blocks")
                .replaceFirst("partitions: .*", "partitions: 1");
        JobConfig config = JobFile.parse(yaml + """
                idleAfter: 1h
                channels: [{}]
                flink: {parallelism.default: 1, execution.state-recovery.path: 'file:%s'}
                """.formatted(SAVEPOINT.toAbsolutePath()), Map.of());
        try (BlockProducer producer = new BlockProducer(config.kafka())) {
            blocks(0, 15).forEach(producer::send);
        }
        List<Track> expected = new UndisturbedRun(config)
                .feed(blocks(0, 10))
                .dropOutput()
                .feed(blocks(10, 15))
                .output()
                .tracks();
        List<String> messages = new CopyOnWriteArrayList<>();

        try (LocalJob job = LocalJob.start(config, null, messages::add)) {
            topics.await(output -> output.tracks().size() >= expected.size());
            job.stop();
        }

        assertThat(topics.read().tracks())
                .extracting(Track::firstSample, Track::count, Track::startsAfter)
                .containsExactlyElementsOf(expected.stream()
                        .map(track -> tuple(track.firstSample(), track.count(), track.startsAfter()))
                        .toList());
        // Only a state folder tells that a savepoint is that of a stop.
        assertThat(messages).anyMatch(message -> message.startsWith("Output may be missing: Kafka no longer knows"));
    }

    private static List<Block> blocks(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(index -> SeededStream.tone("rx", index))
                .toList();
    }
}
