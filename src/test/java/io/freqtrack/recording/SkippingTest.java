package io.freqtrack.recording;

import static io.freqtrack.recording.ReadResult.NO_FLAGS;
import static io.freqtrack.recording.Samples.sigmf;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reading parts of a recording, and reading it again. */
class SkippingTest {
    private static final byte[] SAMPLES = Samples.noise(1_500_000);

    @TempDir
    Path folder;

    @Test
    void aFileCanBeReadInPartsAndAgain() throws IOException {
        Path plain = Files.write(folder.resolve("a_1k.s8"), SAMPLES);
        Path packed = Files.write(folder.resolve("a_1k.s8.gz"), PackedFileTest.compress("gz", SAMPLES));

        for (Path file : new Path[] {plain, packed}) {
            try (Recording recording = Recording.open(file, NO_FLAGS, note -> {})) {
                assertThat(recording.canSeek()).isEqualTo(file.equals(plain));
                readParts(recording);
                readParts(recording);
            }
        }
    }

    @Test
    void aPipeCanBeReadInParts() {
        try (Recording recording = Recording.open(new ByteArrayInputStream(SAMPLES), "a_1k.s8", NO_FLAGS, note -> {})) {
            readParts(recording);
        }
    }

    @Test
    void theEndOfTenGigabytesIsReachedWithoutReadingThem() throws IOException {
        Path file = folder.resolve("a_1k.s8");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.seek(10_000_000_000L);
            sparse.write(77);
        }

        try (Recording recording = Recording.open(file, NO_FLAGS, note -> {})) {
            BlockReader blocks = blocks(recording);
            blocks.skipTo(10_000_000_000L);

            assertThat(blocks.next().bytes()[0]).isEqualTo((byte) 77);
        }
    }

    @Test
    void skippingFollowsLossesAndRetunes() throws IOException {
        Files.write(folder.resolve("a.sigmf-data"), SAMPLES);
        Path file = Files.write(
                folder.resolve("a.sigmf-meta"),
                sigmf(
                        "'datatype': 'ri8', 'sample_rate': 1000",
                        "{'sample_start': 0, 'frequency': 5}",
                        "{'sample_start': 100, 'global_index': 500, 'frequency': 6}"));

        try (Recording recording = Recording.open(file, NO_FLAGS, note -> {})) {
            BlockReader blocks = blocks(recording);
            blocks.skipTo(200);

            assertThat(blocks.next())
                    .extracting(Block::firstSample, Block::centerFrequencyHz, block -> block.bytes()[0])
                    .containsExactly(500L, 6.0, SAMPLES[100]);
        }
    }

    private static void readParts(Recording recording) {
        BlockReader blocks = blocks(recording);
        for (int first : new int[] {7, 100_000, 1_400_000}) {
            blocks.skipTo(first);
            Block block = blocks.next();

            assertThat(block.firstSample()).isEqualTo(first);
            assertThat(block.timestampNanos()).isEqualTo(first * 1_000_000L);
            assertThat(block.bytes()).isEqualTo(Arrays.copyOfRange(SAMPLES, first, first + 100));
        }
        blocks.skipTo(Long.MAX_VALUE);
        assertThat(blocks.next()).isNull();
    }

    private static BlockReader blocks(Recording recording) {
        return recording.blocks("a", 1, 100, 1000, Instant.EPOCH);
    }
}
