package io.freqtrack.recording;

import static io.freqtrack.recording.ReadResult.NO_FLAGS;
import static io.freqtrack.recording.ReadResult.assertRefused;
import static io.freqtrack.recording.ReadResult.flags;
import static io.freqtrack.recording.Samples.hex;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.recording.layout.Overrides;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RawFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = """
            # extensions,                  bytes,                              blocks,  values
            cu8 uc8 complex16u data,       00 7f 80 ff,                        cu8,     -0.99609375 -0.00390625 0.00390625 0.99609375
            cs8 sc8 c8 complex16s,         40 80,                              ci8,     0.5 -1
            cs16 sc16 c16 complex32s,      0040 0080,                          ci16_le, 0.5 -1
            cu16 complex32u,               00c0 0000,                          cu16_le, 0.5 -1
            cs32 sc32 c32,                 00000040 00000080,                  ci32_le, 0.5 -1
            cf32 fc32 cfile complex,       0000003f 000080bf,                  cf32_le, 0.5 -1
            cf64 fc64,                     000000000000e03f 000000000000f0bf,  cf64_le, 0.5 -1
            cs4,                           48 f1,                              ci8,     0.5 -1 -0.125 0.125
            cs12,                          000480 ff1f00,                      ci16_le, 0.5 -1 -0.00048828125 0.00048828125
            cs64,                          0000000000000040 0000000000000080,  cf64_le, 0.5 -1
            u8,                            00 ff,                              ru8,     -0.99609375 0.99609375
            s8,                            40,                                 ri8,     0.5
            s16,                           0040,                               ri16_le, 0.5
            f32,                           0000003f,                           rf32_le, 0.5
            f64,                           000000000000e03f,                   rf64_le, 0.5
            """)
    void extensionTellsTheFormat(String extensions, String bytes, String datatype, String values) throws IOException {
        for (String extension : extensions.split(" ", -1)) {
            for (String name : List.of("a_48k." + extension, "B_48K." + extension.toUpperCase(Locale.ROOT))) {
                ReadResult reading = ReadResult.of(write(name, hex(bytes)));

                assertThat(reading.first().format()).hasToString(datatype);
                assertThat(reading.values())
                        .isEqualTo(List.of(values.split(" ", -1)).stream()
                                .map(Double::valueOf)
                                .toList());
            }
        }
    }

    @Test
    void saysWhereEachValueCameFromAndFlagsWin() throws IOException {
        Path file = write("gqrx_20250301_101500_144800000_1800000_fc.raw", new byte[16]);
        Overrides all = new Overrides(
                SampleFormat.parse("ci8"), 2.5, 10_489_750_001.0, Instant.ofEpochSecond(60), 0, null, false);

        assertThat(ReadResult.of(file).description()).isEqualTo("""
                format  cf32_le, from the extension
                rate    1800000 Hz, from the name
                centre  144800000 Hz, from the name
                start   2025-03-01T10:15:00Z, from the name""");
        assertThat(ReadResult.of(file, all).description()).isEqualTo("""
                format  ci8, from --format
                rate    2.5 Hz, from --sample-rate
                centre  10489750001 Hz, from --center
                start   1970-01-01T00:01:00Z, from --start-time""");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            2024-03-01_10-15-00_48000SPS_437000000Hz.s8,                 ci8
            2024-03-01_10-15-00_48000SPS_437000000Hz.s16,                ci16_le
            2024-03-01_10-15-00_48000SPS_437000000Hz.f32,                cf32_le
            pass_iq_437M_48k.s16,                                        ci16_le
            sigdigger_20240301_101500Z_48000_437000000_float32_iq.raw,   cf32_le
            sigdigger_20240301_101500Z_48000_437000000_unsigned8_iq.raw, cu8
            """)
    void theNameCanTellTheFormat(String name, String datatype) throws IOException {
        ReadResult reading = ReadResult.of(write(name, new byte[16]));

        assertThat(reading.first().format()).hasToString(datatype);
        assertThat(reading.first().centerFrequencyHz()).isEqualTo(437e6);
        assertThat(reading.notes()).isEmpty();
    }

    @Test
    void realSamplesWithACentreGetAWarningWhoseFlagMakesThemIq() throws IOException {
        Path file = write("pass_437M_48k.s16", new byte[16]);

        assertThat(ReadResult.of(file).notes()).singleElement().asString().contains("give --iq");
        assertThat(ReadResult.of(file, new Overrides(null, null, null, null, null, null, true))
                        .sampleCount())
                .isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"934e554d5059, NumPy", "377abcaf271c, 7z", "5a49515f, ZIQ", "894844460d0a, HDF5"})
    void noContainerIsReadAsSamples(String magic, String kind) throws IOException {
        assertRefused(write("a_48k.cf32", Arrays.copyOf(hex(magic), 64)), flags("cf32_le", null))
                .hasMessageContaining(kind);
    }

    @Test
    void quietSamplesAreNoMpegFrames() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            double sigma = 0.0002 * (1 + trial % 100);
            byte[] bytes = Samples.pcm(1, 16, 1000, (channel, n) -> sigma * random.nextGaussian());
            bytes[0] = (byte) 0xFF;
            bytes[1] |= (byte) 0xF0;

            try (Recording recording =
                    Recording.open(new ByteArrayInputStream(bytes), "a_1k.s16", NO_FLAGS, note -> {})) {
                assertThat(recording.format()).hasToString("ri16_le");
            }
        }
    }

    @Test
    void onlyTheBaseNameCounts() throws IOException {
        Files.createDirectory(folder.resolve("868M_1024k"));

        assertRefused(write("868M_1024k/a.cu8", new byte[2]), NO_FLAGS).hasMessageContaining("give --sample-rate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a_48k.raw", "a_48k.iq", "a_48k.bin", "a_48k.dat", "a_48k", "a_48k.wav", "a_48k.fm.s16"})
    void formatIsNeverGuessed(String name) throws IOException {
        Path file = write(name, new byte[16]);

        assertRefused(file, NO_FLAGS).hasMessageContaining("--format");
        assertThat(ReadResult.of(file, flags("ci16_be", null)).sampleCount()).isEqualTo(4);
    }

    @Test
    void refusesWhatHoldsNoSample() throws IOException {
        assertRefused(write("a_48k.cf32", new byte[0]), NO_FLAGS).hasMessageContaining("it is empty");
        assertRefused(write("b_48k.cf32", new byte[7]), NO_FLAGS).hasMessageContaining("not one is whole");
        assertRefused(folder.resolve("c_48k.cf32"), NO_FLAGS).hasMessageContaining("no such file");
        assertRefused(folder, NO_FLAGS).hasMessageContaining("a directory");
    }

    @Test
    void readsUpToASampleThatIsCutShort() throws IOException {
        ReadResult reading = ReadResult.of(write("a_48k.cf32", new byte[8 * 1000 + 5]));

        assertThat(reading.sampleCount()).isEqualTo(1000);
        assertThat(reading.notes()).singleElement().asString().contains("middle of a sample", "5 bytes");
    }

    @Test
    void blocksAreBoundedInTimeAndEndWithAnEmptyLastOne() throws IOException {
        try (Recording recording = Recording.open(write("a_3sps.cs8", new byte[20]), NO_FLAGS, note -> {})) {
            BlockReader blocks = recording.blocks("a", 7, 1 << 16, 2.5, Instant.ofEpochSecond(100));

            assertThat(blocks.next().sampleCount()).isEqualTo(7);
            assertThat(blocks.next())
                    .extracting(Block::firstSample, Block::sampleCount, Block::timestampNanos, Block::last)
                    .containsExactly(7L, 3, 102_333_333_333L, false);
            assertThat(blocks.next()).isNull();
            assertThat(blocks.last())
                    .extracting(Block::firstSample, Block::sampleCount, Block::timestampNanos, Block::last)
                    .containsExactly(10L, 0, 103_333_333_333L, true);
        }
    }

    @Test
    void aPipeGivesTheFilesSamplesHoweverItsBytesArrive() throws IOException {
        byte[] bytes = new byte[100_002];
        Random random = new Random(1);
        random.nextBytes(bytes);
        InputStream trickle = new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 1 + random.nextInt(301)));
            }
        };

        ReadResult piped = ReadResult.ofPipe(trickle, flags("ci16_le", 1000.0));

        assertThat(piped.values())
                .isEqualTo(ReadResult.of(write("a_1k.cs16", bytes)).values());
        assertThat(piped.notes()).singleElement().asString().contains("2 bytes");
    }

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }
}
