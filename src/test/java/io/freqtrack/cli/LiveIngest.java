package io.freqtrack.cli;

import static io.freqtrack.cli.RunProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.data.Block;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.TestTopics;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** {@code ingest -} in a process of its own, under a {@link LiveReceiver}. */
final class LiveIngest {
    private static final int RATE_HZ = 8000;
    private static final int RECEIVER_BUFFER_SECONDS = 2;

    /** Silence that shows when {@code ingest} has started, so that the receiver loses nothing to a slow JVM. */
    private static final int LEAD_IN_SAMPLES = 800;

    private LiveIngest() {}

    /** Requires that every sample from before, during and after the outage reaches the topic once, in its place. */
    static void outlast(Runnable outage, TestTopics topics, Path jobFile, String channel) throws Exception {
        try (ChildProcess ingest = Cli.start(
                "ingest",
                "-",
                "--job",
                jobFile.toString(),
                "--channel",
                channel,
                "--format",
                LiveReceiver.FORMAT,
                "--sample-rate",
                Integer.toString(RATE_HZ))) {
            OutputStream pipe = ingest.process().getOutputStream();
            pipe.write(new byte[LEAD_IN_SAMPLES * Integer.BYTES]);
            pipe.flush();
            await().atMost(PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> !InputLog.read(topics).blocksOf(channel).isEmpty());
            LiveReceiver receiver = new LiveReceiver(RATE_HZ, RECEIVER_BUFFER_SECONDS);
            Future<Long> written = receiver.playInto(pipe);
            try {
                outage.run();
            } finally {
                receiver.switchOff();
            }
            assertThat(written.get(1, TimeUnit.MINUTES))
                    .as("samples that the pipe took")
                    .isEqualTo(receiver.samples());
            assertThat(ingest.awaitExit()).as(ingest.err()).isZero();
            assertWhole(InputLog.read(topics).blocksOf(channel), LEAD_IN_SAMPLES + receiver.samples());
        }
    }

    private static void assertWhole(List<Block> blocks, long samples) {
        long next = 0;
        for (Block block : blocks) {
            assertThat(block.firstSample()).isEqualTo(next);
            assertThat(block.timestampNanos() - blocks.get(0).timestampNanos())
                    .isCloseTo(Math.round(next * 1e9 / RATE_HZ), within(1L));
            ByteBuffer bytes = ByteBuffer.wrap(block.bytes(), block.samplesOffset(), block.samplesLength())
                    .order(ByteOrder.LITTLE_ENDIAN);
            for (; bytes.hasRemaining(); next++) {
                assertThat((long) bytes.getInt()).isEqualTo(Math.max(0, next - LEAD_IN_SAMPLES));
            }
        }
        assertThat(next).isEqualTo(samples);
    }
}
