package io.freqtrack.recording;

import static io.freqtrack.recording.ReadResult.NO_FLAGS;
import static io.freqtrack.recording.ReadResult.assertRefused;
import static io.freqtrack.recording.ReadResult.flags;
import static io.freqtrack.recording.Samples.hex;
import static io.freqtrack.recording.Samples.sdriq;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SdriqFileTest {
    private static final byte[] ONE_SAMPLE = hex("0040 0080");

    @TempDir
    Path folder;

    @Test
    void headerBeatsTheName() throws IOException {
        ReadResult reading = ReadResult.of(write(sdriq(48_000, 10_489_750_001L, 1_740_824_100_250L, 16, ONE_SAMPLE)));

        assertThat(reading.values()).containsExactly(0.5, -1.0);
        assertThat(reading.first().sampleRateHz()).isEqualTo(48_000);
        assertThat(reading.first().centerFrequencyHz()).isEqualTo(10_489_750_001.0);
        assertThat(reading.start()).isEqualTo("2025-03-01T10:15:00.250Z");
    }

    @Test
    void reads24BitWordsAndAStartInSeconds() throws IOException {
        ReadResult reading = ReadResult.of(write(sdriq(48_000, 0, 1_740_824_100L, 24, hex("01004000 000080ff"))));

        assertThat(reading.values()).containsExactly(0.5 + 0x1p-23, -1.0);
        assertThat(reading.start()).isEqualTo("2025-03-01T10:15:00Z");
    }

    @Test
    void flagsCureADamagedHeader() throws IOException {
        byte[] bytes = sdriq(48_000, 0, 0, 16, ONE_SAMPLE);
        bytes[1]++;
        Path file = write(bytes);

        assertRefused(file, NO_FLAGS).hasMessageContainingAll("checksum", "--format", "--sample-rate");
        assertThat(ReadResult.of(file, flags("ci16_le", 48e3)).values()).containsExactly(0.5, -1.0);
    }

    @Test
    void refusesImpossibleFields() throws IOException {
        assertRefused(write(sdriq(48_000, 0, 0, 12, ONE_SAMPLE)), NO_FLAGS)
                .hasMessageContainingAll("12 bits", "--format");
        assertRefused(write(sdriq(0, 0, 0, 16, ONE_SAMPLE)), NO_FLAGS).hasMessageContaining("--sample-rate");
        assertRefused(write(sdriq(1, 1L << 60, 0, 16, ONE_SAMPLE)), NO_FLAGS).hasMessageContaining("--center");
        assertRefused(write(sdriq(1, 0, 1L << 60, 16, ONE_SAMPLE)), NO_FLAGS).hasMessageContaining("--start-time");
        assertRefused(write(new byte[31]), NO_FLAGS).hasMessageContaining("ends inside");
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("a_433M_250k.SDRIQ"), bytes);
    }
}
