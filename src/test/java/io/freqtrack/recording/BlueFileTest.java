package io.freqtrack.recording;

import static io.freqtrack.recording.ReadResult.NO_FLAGS;
import static io.freqtrack.recording.ReadResult.assertRefused;
import static io.freqtrack.recording.Samples.blue;
import static io.freqtrack.recording.Samples.hex;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlueFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = """
            EEEI, CI, 0040 0080,         ci16_le
            IEEE, CI, 4000 8000,         ci16_be
            EEEI, CB, 40 80,             ci8
            IEEE, SF, 3f000000 bf800000, rf32_be
            """)
    void theHeaderTellsFormatRateAndStart(String order, String format, String bytes, String datatype)
            throws IOException {
        ReadResult reading = ReadResult.of(write(blue(order, 1000, format, hex(bytes))));

        assertThat(reading.values()).containsExactly(0.5, -1.0);
        assertThat(reading.first().format()).hasToString(datatype);
        assertThat(reading.first().sampleRateHz()).isEqualTo(49_000);
        assertThat(reading.start()).isEqualTo("1970-01-01T00:01:00.25Z");
        assertThat(reading.notes()).isEmpty();
    }

    @Test
    void whatIsNoStreamOfSamplesIsRefusedAndWhatIsCutShortIsReadInPart() throws IOException {
        byte[] whole = blue("EEEI", 1001, "SB", new byte[100]);

        assertRefused(write(blue("EEEI", 3000, "SB", new byte[4])), NO_FLAGS).hasMessageContaining("type 3000");
        assertRefused(write(blue("EEEI", 1000, "VF", new byte[4])), NO_FLAGS).hasMessageContaining("'VF'");
        assertRefused(write(Arrays.copyOf(whole, 500)), NO_FLAGS).hasMessageContaining("ends inside");
        assertThat(ReadResult.of(write(Arrays.copyOf(whole, 522))).notes())
                .singleElement()
                .asString()
                .contains("cut short; reading the 10 bytes");
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("a.tmp"), bytes);
    }
}
