package io.freqtrack.recording;

import static io.freqtrack.recording.ReadResult.NO_FLAGS;
import static io.freqtrack.recording.ReadResult.assertRefused;
import static io.freqtrack.recording.Samples.hex;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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

    /** An extended header follows the samples. */
    private static byte[] blue(String order, int type, String format, byte[] samples) {
        byte[] file = new byte[512 + samples.length + 64];
        ByteBuffer.wrap(file)
                .order(order.equals("IEEE") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .put(0, ("BLUE" + order + order).getBytes(US_ASCII))
                .putDouble(32, 512)
                .putDouble(40, samples.length)
                .putInt(48, type)
                .put(52, format.getBytes(US_ASCII))
                .putDouble(56, 631_152_060)
                .putDouble(256, 0.25)
                .putDouble(264, 1 / 49_000.0)
                .put(512, samples);
        return file;
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("a.tmp"), bytes);
    }
}
