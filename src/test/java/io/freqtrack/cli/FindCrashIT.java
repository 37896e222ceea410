package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.Track;
import io.freqtrack.simulation.CrowdedBand;
import io.freqtrack.simulation.Receiver;
import io.freqtrack.simulation.SimulatedChannel;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The committed output of {@code find} and {@code spectrum} is that of an undisturbed run, names included. */
class FindCrashIT {
    private static final Receiver RECEIVER = new Receiver(12_000, 437e6, SampleFormat.CI16_LE, 1200);
    private static final int SECONDS = 18;
    private static final List<String> BANDS = List.of("north", "south");
    private static final String RULES = """
            idleAfter: 1h
            channels:
              - {match: "*", find: true, spectrum: 1s}
            """;

    @TempDir
    private Path folder;

    @Test
    @Timeout(600)
    void runIsKilledInMidPassAndResumesWithAnotherParallelism() {
        TestTopics topics = TestBroker.shared().newTopics();
        UndisturbedRun expected = new UndisturbedRun(topics.job(RULES));
        List<SimulatedChannel> bands = BANDS.stream()
                .map(name -> new SimulatedChannel(
                        name, CrowdedBand.of(RECEIVER, SECONDS), RECEIVER, 1, SeededStream.START_NANOS))
                .toList();

        List<Block> first = blocksUntil(6.3, bands);
        topics.produce(first);
        List<Block> underWay = blocksUntil(10, bands);
        try (ChildProcess run = run(topics, 1)) {
            expected.feed(first).awaitCommitted(topics);
            topics.produce(underWay);
            run.kill();
        }

        List<Block> rest = blocksUntil(SECONDS, bands);
        topics.produce(rest);
        try (ChildProcess run = run(topics, 2)) {
            assertThat(run.err()).contains("Resuming from");
            TestTopics.Output committed = expected.feed(underWay).feed(rest).awaitCommitted(topics);

            assertThat(committed.tracks().stream().map(Track::channel).distinct())
                    .hasSize(10 * BANDS.size());
            assertThat(committed.spectra()).hasSize(SECONDS * BANDS.size());
            assertThat(committed.readings()).isNotEmpty();
        }
    }

    private static List<Block> blocksUntil(double seconds, List<SimulatedChannel> bands) {
        List<Block> blocks = new ArrayList<>();
        for (SimulatedChannel band : bands) {
            while (band.nextSample() < seconds * RECEIVER.sampleRateHz()) {
                blocks.add(band.next(Math.round(SECONDS * RECEIVER.sampleRateHz())));
            }
        }
        return blocks;
    }

    /** On RocksDB, where channels are kept in memory between checkpoints. */
    private ChildProcess run(TestTopics topics, int parallelism) {
        Path jobFile = topics.jobFile(folder, RULES + """
                flink:
                  execution.checkpointing.interval: 300ms
                  parallelism.default: %d
                  state.backend.type: rocksdb
                """.formatted(parallelism));
        ChildProcess run = Cli.start(
                "run", jobFile.toString(), "--state", folder.resolve("state").toString(), "--metrics-port", "0");
        run.awaitErr("Running test-");
        return run;
    }
}
